import { call, path } from "../common/api.js";
import { kw, kwh, millis, money, number, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { changeTime, stopNow } from "./changes.js";
import { idleWarning } from "./conditions.js";
import { Order } from "./order.js";
import { misses } from "./receipt.js";
import { trouble } from "./trouble.js";
import { t } from "./words.js";

/** @import { Panel } from "./changes.js" */
/** @import { Phone } from "./phone.js" */

const MOST_PERIODS = 3;

/** A running session: the order until something is bought, and then its progress and what can still be changed. */
export class Stay {
  /** @type {Panel | null} */ #panel = null;
  /** @type {Order | null} */ #order = null;
  #car = "";

  /**
   * @param {Phone} phone
   * @param {number} id
   */
  constructor(phone, id) {
    this.phone = phone;
    this.id = id;
  }

  #close = () => {
    this.#panel = null;
    this.phone.redraw();
  };

  /** @param {() => Panel | Promise<Panel>} make */
  #open(make) {
    return () =>
      this.phone.act(async () => {
        this.#panel = await make();
      });
  }

  #carryOn = () => this.phone.act(() => call("POST", path`/sessions/${this.id}/carry-on`));

  /** @type {(view: Connector, session: Session) => View} */
  view(view, session) {
    if (session.state === "REFUSED") return html`<p class="notice alarm">${t.refused}</p>`;
    if (this.#panel) return html`${this.#panel.view(view)}<button @click=${this.#close}>${t.cancel}</button>`;
    const stop = html`<button ?disabled=${this.phone.busy} @click=${this.#open(() => stopNow(this.phone, session, this.#close))}>${t.stop}</button>`;
    return session.bundle.length === 0 ? this.#choosing(view, session, stop) : this.#progress(view, session, stop);
  }

  /** @type {(view: Connector, session: Session, stop: View) => View} */
  #choosing(view, session, stop) {
    // Its units depend on the car, which may have been saved since.
    const car = JSON.stringify(this.phone.me?.car);
    if (!this.#order || car !== this.#car) this.#order = new Order(this.phone, view, session, this.#close);
    this.#car = car;
    const standard = price(view.standardPrice, view.currency);
    const waiting = session.state === "CHOOSING";
    return html`
      ${trouble(session)} ${idleWarning(view, session)}
      ${session.overPriceCap ? html`<p class="notice warning">${t.overCap}</p>` : null}
      ${
        waiting
          ? null
          : html`<p class="notice">${session.state === "CAR_FULL" ? `${t.carFull}.` : t.atStandard(standard)}
        <strong>${kwh(session.energyKwh)} · ${money(session.cost, view.currency)}</strong></p>`
      }
      ${this.#order.view(view)}
      ${waiting ? html`<button ?disabled=${this.phone.busy} @click=${this.#carryOn}>${t.withoutChoice(standard)}</button>` : null}
      ${stop}`;
  }

  /** @type {(view: Connector, session: Session, stop: View) => View} */
  #progress(view, session, stop) {
    /** @param {string} time */
    const local = (time) => when(time, view.time, view.timeZone);
    const bought = session.bundle.reduce((sum, line) => sum + line.energyKwh, 0);
    const got = session.items.filter((item) => item.line).reduce((sum, item) => sum + item.energyKwh, 0);
    const last =
      session.bundle
        .map((line) => line.deadline)
        .sort()
        .at(-1) ?? view.time;
    const owed = session.state === "BUNDLE";
    const promised = owed && !session.atRisk && millis(last) > millis(view.time);
    const standard = price(view.standardPrice, view.currency);
    const periods = plannedPeriods(session, local);
    const lines = session.bundle.map(
      (line, index) => html`<div>
        <dt>${t.line(kwh(line.energyKwh, 2), local(line.deadline))}
          <span class="muted">${money(line.energyKwh * line.pricePerKwh, view.currency)} · ${price(line.pricePerKwh, view.currency)}</span>
        </dt>
        <dd>${
          owed && millis(line.deadline) > millis(view.time)
            ? html`<button ?disabled=${this.phone.busy} @click=${this.#open(() => changeTime(this.phone, session, index, this.#close))}>${t.changeTime}</button>`
            : null
        }</dd>
      </div>`,
    );
    return html`
      ${view.state === "OFFLINE" && !session.trouble ? html`<p class="notice warning">${t.offline}</p>` : null}
      ${trouble(session)} ${idleWarning(view, session)}
      ${session.continues ? html`<p class="notice">${t.resumed}</p>` : null}
      ${misses(session)}
      <section class="card">
        <h2 aria-live="polite">${headline(view, session)}${promised ? `; ${t.readyBy(local(last))}` : null}</h2>
        <p class="figure" id="progress">${t.progress(number(got), kwh(bought))}</p>
        <progress aria-labelledby="progress" max=${bought} value=${got}></progress>
        ${promised && session.early && got < session.early.energyKwh && millis(session.early.by) > millis(view.time) && millis(session.early.by) < millis(last) ? html`<p>${t.early(kwh(session.early.energyKwh, 2), local(session.early.by))}</p>` : null}
        <dl class="facts">
          <div><dt>${t.power}</dt><dd>${session.powerKw === null ? "–" : kw(view.pause ? 0 : session.powerKw)}</dd></div>
          <div><dt>${t.costSoFar}</dt><dd>${money(session.cost, view.currency)}</dd></div>
          ${owed && periods.length > 0 ? html`<div><dt>${t.plan}</dt><dd>${periods.map((period) => html`<p>${period}</p>`)}</dd></div>` : null}
          ${lines}
        </dl>
      </section>
      <div class="row actions">
        <button ?disabled=${this.phone.busy} @click=${this.#open(() => new Order(this.phone, view, session, this.#close))}>${t.topUp}</button>
        ${stop}
      </div>
      ${session.carryOn ? html`<p class="muted">${t.carryingOn(standard)}</p>` : html`<button class="link" ?disabled=${this.phone.busy} @click=${this.#carryOn}>${t.carryOn(standard)}</button>`}`;
  }
}

/** @type {(view: Connector, session: Session) => string} */
function headline(view, session) {
  if (session.state === "DELIVERED") return t.delivered;
  if (session.state === "CAR_FULL") return t.carFull;
  if (session.trouble === "NO_READINGS" || session.trouble === "CHARGER_OFFLINE") return t.noNews;
  if (session.trouble && (!session.powerKw || view.state === "OUT_OF_ORDER")) return t.notCharging;
  return view.pause ? t.pauses[view.pause] : t.charging;
}

/** The first stretches of the plan in which the car may charge. @type {(session: Session, local: (time: string) => string) => string[]} */
function plannedPeriods({ plan }, local) {
  const switches = plan.filter((step, n) => step.currentA > 0 !== plan[n - 1]?.currentA > 0);
  return switches
    .flatMap((step, n) => {
      if (step.currentA === 0) return [];
      return switches[n + 1] ? `${local(step.from)}–${local(switches[n + 1].from)}` : t.from(local(step.from));
    })
    .slice(0, MOST_PERIODS);
}
