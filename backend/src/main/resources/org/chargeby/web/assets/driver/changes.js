import { call, get, Problem, path } from "../common/api.js";
import { kwh, millis, money, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { Leaving } from "./leaving.js";
import { obeyed } from "./phone.js";
import { billItems } from "./receipt.js";
import { t } from "./words.js";

/** @import { Phone } from "./phone.js" */
/** @typedef {{view: (view: Connector) => View}} Panel Something that is open in place of a session's progress. */

const QUARTER = 900_000;

/**
 * Moves one line's deadline, with the price shown first.
 * @param {Phone} phone
 * @param {Session} session
 * @param {number} index of the line
 * @param {() => void} done
 * @returns {Promise<Panel>}
 */
export async function changeTime(phone, session, index, done) {
  const line = session.bundle[index];
  const route = path`/sessions/${session.id}/bundle/${index + 1}`;
  /** @type {{options: Offer[]}} */
  const earlier = await get(`${route}/earlier`);
  const leaving = new Leaving(millis(line.deadline), session.timeZone);
  /** @param {number} deadline */
  const move = (deadline) =>
    phone.act(() =>
      call("PUT", route, { deadline: new Date(deadline) })
        .then(() => phone.refresh())
        .then(done),
    );

  /** @param {Connector} view */
  function offer({ currency, time, timeZone }) {
    /** @param {string | number} at */
    const local = (at) => when(at, time, timeZone);
    if (!(leaving.at > millis(time))) return null;
    // Deadlines are quarter hours for a day, and full hours after that.
    const step = leaving.at - millis(time) > 96 * QUARTER ? 4 * QUARTER : QUARTER;
    const later = Math.floor(leaving.at / step) * step;
    if (leaving.at >= millis(line.deadline)) {
      return html`<button class="primary" ?disabled=${phone.busy || later <= millis(line.deadline)} @click=${() => move(later)}>
        ${t.moveFree(local(Math.max(later, millis(line.deadline))))}
      </button>`;
    }
    const option = earlier.options.findLast((each) => millis(each.deadline) <= leaving.at);
    if (!option) {
      return html`<p class="notice warning" role="status">${t.earliest(local(earlier.options[0]?.deadline ?? line.deadline))}</p>`;
    }
    return html`<button class="primary" ?disabled=${phone.busy} @click=${() => move(millis(option.deadline))}>
      ${t.move(local(option.deadline), money(option.total, currency), money(line.pricePerKwh * line.energyKwh, currency))}
    </button>`;
  }

  return {
    view: (view) => html`<section class="card">
      <h2>${t.line(kwh(line.energyKwh, 2), when(line.deadline, view.time, view.timeZone))}</h2>
      ${leaving.view(view.time, phone.redraw)} ${offer(view)}
    </section>`,
  };
}

/**
 * Stops the session, with its bill shown first.
 * @param {Phone} phone
 * @param {Session} session
 * @param {() => void} done
 * @returns {Promise<Panel>}
 */
export async function stopNow(phone, session, done) {
  const route = path`/sessions/${session.id}`;
  /** @type {Bill} */
  let bill = await get(`${route}/bill-if-stopped`);
  let billedKwh = session.energyKwh;
  /** The car goes on charging while its driver thinks. @param {Connector} view */
  async function follow({ session: now }) {
    if (!now || now.energyKwh === billedKwh) return;
    billedKwh = now.energyKwh;
    bill = await get(`${route}/bill-if-stopped`);
    phone.redraw();
  }
  const stop = () =>
    phone.act(async () => {
      obeyed(await call("POST", `${route}/stop`));
      done();
    });
  return {
    view(view) {
      follow(view).catch(Problem.of);
      return html`<section class="card">
        <h2>${t.stopTitle}</h2>
        ${billItems(bill, session.currency)}
        <button class="danger" ?disabled=${phone.busy} @click=${stop}>${t.stopFor(money(bill.total, session.currency))}</button>
      </section>`;
    },
  };
}
