import { call, get, Problem, path } from "../common/api.js";
import { clock, kwh, money, wallClock } from "../common/format.js";
import { html } from "../lit-html.js";
import { WEEK } from "./choices.js";
import { obeyed } from "./phone.js";
import { billItems } from "./receipt.js";
import { standardPrices } from "./standard.js";
import { t } from "./words.js";

/** @import { Phone } from "./phone.js" */
/** @typedef {{view: (view: Connector) => View}} Panel Something that is open in place of a session's progress. */
/** @typedef {(phone: Phone, session: Session, done: () => void) => Panel | Promise<Panel>} Opening */

const WEEKDAYS = WEEK.slice(0, 5);

/** @type {(phone: Phone, action: () => Promise<unknown>, done: () => void) => (() => unknown) | null} */
const unlessBusy = (phone, action, done) => (phone.busy ? null : () => phone.act(action, done));

/** Stops the session, with its bill shown first. @type {Opening} */
export const stopNow = async (phone, session, done) => {
  const route = path`/sessions/${session.id}`;
  /** @type {Bill} */
  let bill = await get(`${route}/bill-if-stopped`);
  let billed = session;
  /** The car goes on charging, or an idle fee runs, while its driver thinks. @param {Connector} view */
  async function follow({ session: now }) {
    if (!now || (now.energyKwh === billed.energyKwh && now.cost === billed.cost)) return;
    billed = now;
    bill = await get(`${route}/bill-if-stopped`);
    phone.redraw();
  }
  const stop = async () => obeyed(await call("POST", `${route}/stop`));
  return {
    view(view) {
      follow(view).catch(Problem.of);
      return html`<section class="card"><h2>${t.stopTitle}</h2>${billItems(bill, session.currency)}</section>
        ${phone.bar.view(t.stopFor(money(bill.total, session.currency)), unlessBusy(phone, stop, done), null, "danger")}`;
    },
  };
};

/** Ends a stay that waits to be started again. @type {Opening} */
export const giveUp = (phone, session, done) => {
  const end = () => call("POST", path`/sessions/${session.id}/stop`);
  return {
    view: () => html`<section class="card"><h2>${t.stopTitle}</h2><p>${t.giveUpHelp}</p></section>
      ${phone.bar.view(t.giveUp, unlessBusy(phone, end, done), null, "danger")}`,
  };
};

/** Goes on at the standard price once the order is complete, with that price shown for every hour. @type {Opening} */
export const carryOn = (phone, session, done) => {
  const agree = () => call("POST", path`/sessions/${session.id}/carry-on`);
  return {
    view: (view) => html`<section class="card">
        <h2>${t.carryOn}</h2>
        <p>${t.carryOnHelp}</p>
        ${standardPrices(view)}
      </section>
      ${phone.bar.view(t.carryOnAgree, unlessBusy(phone, agree, done))}`,
  };
};

/** Today's order as the days of a routine. @param {Session} session */
function asWeekdays({ bundle, timeZone }) {
  const deadline = bundle.map((line) => line.deadline).sort()[bundle.length - 1];
  const energyKwh = Math.max(0.1, Math.round(bundle.reduce((sum, line) => sum + line.energyKwh, 0) * 10) / 10);
  const readyBy = wallClock(deadline, timeZone).slice(11);
  return {
    days: WEEKDAYS.map((day) => ({ day, readyBy, energyKwh })),
    words: t.line(kwh(energyKwh), clock(deadline, timeZone)),
  };
}

/** @type {(phone: Phone, session: Session) => boolean} */
export function isRoutine(phone, session) {
  const saved = phone.me?.preferences?.routine?.days ?? [];
  return asWeekdays(session).days.every(({ day, readyBy, energyKwh }) =>
    saved.some((each) => each.day === day && each.readyBy === readyBy && each.energyKwh === energyKwh),
  );
}

/** Makes today's order the routine from Monday to Friday, and leaves the weekend and the price limit. @type {Opening} */
export const everyWeekday = (phone, session, done) => {
  const { days, words } = asWeekdays(session);
  const routine = phone.me?.preferences?.routine;
  const weekend = (routine?.days ?? []).filter(({ day }) => !WEEKDAYS.includes(day));
  const save = () =>
    phone.prefer({ routine: { days: [...days, ...weekend], maxPricePerKwh: routine?.maxPricePerKwh ?? null } });
  return {
    view: () => html`<section class="card">
        <h2>${t.everyWeekday}</h2>
        <p class="figure">${words}</p>
        <p>${t.everyWeekdayHelp}</p>
        ${weekend.length < (routine?.days.length ?? 0) ? html`<p class="notice warning">${t.replacesRoutine}</p>` : null}
      </section>
      ${phone.bar.view(t.saveRoutine, unlessBusy(phone, save, done))}`,
  };
};
