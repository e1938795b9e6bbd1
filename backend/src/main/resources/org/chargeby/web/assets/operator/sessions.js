import { call, get, Problem, path } from "../common/api.js";
import { dateTime, kwh, money, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { openDialog, remaining } from "./actions.js";
import { describe, pagedTable, section, table } from "./tables.js";
import { action, advanced, closeDialogs, confirmFirst, livePart, numberField, taskDialog, textField } from "./tasks.js";
import { retell, t } from "./words.js";

const WAITING = ["INTERRUPTED", "AWAITING_DRIVER"];

/** The operations that the page has a better way for. */
const PLACED = /\/(menu|bundle|carry-on|stop|end|bill-if-stopped|corrections)/;

/** Sends a command. A charger's no is a failure like any other. @type {(route: string, body?: JsonObject) => Promise<void>} */
export async function order(route, body) {
  const { accepted, status } = /** @type {Reply} */ (await call("POST", route, body));
  if (!accepted) throw new Problem(409, { detail: `The charger answered ${status}` });
}

/** @type {(place: Place, session: Session) => View} */
export function sessionActions({ mayChange }, session) {
  if (!mayChange) return null;
  const route = path`/sessions/${session.id}`;
  /** @type {(title: string, consequence: string, send: () => Promise<unknown>) => View} */
  const ending = (title, consequence, send) =>
    action(title, () => confirmFirst(title, consequence, () => send().then(closeDialogs)));
  const end = () => call("POST", `${route}/end`);
  if (WAITING.includes(session.stay))
    return ending(t`Give it up`, t`Charging is not started again. The driver pays for what they have had.`, end);
  if (session.stoppedAt) return action(t`Correct the bill`, () => correct(session));
  const page = `${path`/c/${session.charger}/${session.connector}`}?forDriver=true`;
  const choose = () =>
    openDialog(t`Choose for ${session.cardName ?? session.bay}`)(
      html`<iframe class="phone" title=${t`The driver’s page`} src=${page}></iframe>`,
    );
  return [
    session.cardName ? action(t`Choose for the driver`, choose) : null,
    ending(t`Stop charging`, t`The driver is told, and pays the agreed price for what they have had.`, () =>
      order(`${route}/stop`),
    ),
    session.trouble
      ? ending(
          t`End it without the charger`,
          t`For a charger that is dead or does not stop. Its last reading is billed.`,
          end,
        )
      : null,
  ];
}

/** @param {Session} session */
function correct({ id, currency }) {
  taskDialog(t`Correct the bill`, {
    above: t`The correction goes on this month’s statement. What has been booked stays as it is.`,
    fields: {
      amount: numberField(t`Amount to add (${currency})`, { description: t`With tax. Negative for a refund.` }),
      energyKwh: numberField(t`Energy to add (kWh)`),
      reason: textField(t`Reason`, { description: t`It is printed on the statement.` }),
    },
    required: ["amount", "reason"],
    send: (typed) => call("POST", path`/sessions/${id}/corrections`, typed),
  });
}

/** @type {(place: Place, session: Session) => View} */
function details(place, session) {
  const { currency, timeZone } = session;
  const kinds = {
    BUNDLE: t`As agreed`,
    REPRICED: t`Repriced: sooner or less than agreed`,
    STANDARD: t`Standard price`,
    OVERRUN: t`Beyond the order, free`,
  };
  /** @type {{what: string, amount: number}[]} */
  const rows = [
    ...session.items.map((item) => ({
      what: `${kinds[item.kind]}: ${kwh(item.energyKwh, 3)} × ${price(item.pricePerKwh, currency)}`,
      amount: item.energyKwh * item.pricePerKwh,
    })),
    ...(session.allowance ? [{ what: t`Paid from the monthly allowance`, amount: -session.allowance }] : []),
    ...(session.idle
      ? [{ what: t`Blocking the bay for ${session.idle.minutes} minutes`, amount: session.idle.fee }]
      : []),
    ...(session.correction ? [{ what: t`Corrections`, amount: session.correction }] : []),
    { what: t`Total`, amount: session.cost + session.correction },
  ];
  return html`<p class="row">${outcome(session)} ${dateTime(session.startedAt, timeZone)} – ${session.stoppedAt && when(session.stoppedAt, session.startedAt, timeZone)}</p>
    ${session.warning && html`<p class="notice warning">${retell(session.warning)}</p>`}
    ${session.bundle.map(
      (line) =>
        html`<p>${t`Ordered: ${kwh(line.energyKwh)} by ${when(line.deadline, session.startedAt, timeZone)}.`} ${isMissed(line) ? t`${kwh(line.shortKwh ?? 0)} of it did not come.` : null}</p>`,
    )}
    ${table(t`The bill`, rows, { [t`For`]: (row) => row.what, [`#${t`Amount`}`]: (row) => money(row.amount, currency) })}
    <div class="row">${sessionActions(place, session)}</div>`;
}

/** @type {(place: Place, session: Session) => void} */
function open(place, session) {
  const { site, mayChange } = place;
  openDialog(`${session.cardName ?? t`Unknown card`}, ${session.bay}`)([
    livePart(async () => details(place, await get(path`/sessions/${session.id}`))),
    advanced(
      describe({ session: session.id, card: session.idTag, continues: session.continues }, site.timeZone),
      remaining("/sessions/{id}/", PLACED, { given: { id: session.id }, zone: site.timeZone, mayChange }),
    ),
  ]);
}

/** @param {Line} line */
const isMissed = (line) => Boolean(line.shortKwh) && line.outcome !== "CAR_FULL";

/** @param {Session} session */
function outcome(session) {
  /** @param {string} text */
  const bad = (text) => html`<span class="badge bad">${text}</span>`;
  if (WAITING.includes(session.stay)) return bad(t`Interrupted`);
  if (session.atRisk) return bad(t`At risk`);
  if (session.warning) return bad(t`Check the bill`);
  if (session.bundle.some(isMissed)) return bad(t`Missed`);
  if (session.state === "REFUSED") return bad(t`Card refused`);
  if (session.stoppedAt)
    return html`<span class="badge">${session.stay === "CONTINUED" ? t`Carried on` : t`Ended`}</span>`;
  return html`<span class="badge good">${session.state === "DELIVERED" || session.state === "CAR_FULL" ? t`Ready` : t`Running`}</span>`;
}

/** @type {(place: Place, route: string) => Promise<View>} */
export const sessionTable = (place, route) =>
  pagedTable(
    t`Sessions`,
    route,
    /** @type {import("./tables.js").Columns<Session>} */ ({
      [t`Started`]: (each) => dateTime(each.startedAt, each.timeZone),
      [t`Bay`]: (each) => each.bay,
      [t`Who`]: (each) => each.cardName ?? each.idTag,
      [t`Ordered`]: (each) =>
        each.bundle.map(
          (line) => html`<p>${t`${kwh(line.energyKwh)} by ${when(line.deadline, each.startedAt, each.timeZone)}`}</p>`,
        ),
      [t`State`]: outcome,
      [`#${t`Energy`}`]: (each) => kwh(each.energyKwh),
      [`#${t`Cost`}`]: (each) => money(each.cost + each.correction, each.currency),
      "": (each) =>
        html`<button aria-label=${t`Open session ${each.id}`} @click=${() => open(place, each)}>${t`Open`}</button>`,
    }),
    t`No car has charged here yet.`,
  );

/** @param {Place} place */
export const sessions = async (place) =>
  section(
    t`Sessions`,
    html`<a class="button" href=${path`/api/v1/sessions.csv?site=${place.site.id}`}>${t`Download as a spreadsheet`}</a>`,
    await sessionTable(place, path`/sessions?site=${place.site.id}`),
  );
