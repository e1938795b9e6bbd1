import { clock, kw, kwh, millis, money, number, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { Change } from "./changes.js";
import { idleWarning } from "./conditions.js";
import { Order } from "./order.js";
import { carryOn, everyWeekday, giveUp, isRoutine, stopNow } from "./panels.js";
import { misses } from "./receipt.js";
import { standardPrices } from "./standard.js";
import { causeOf, isInterrupted, trouble } from "./trouble.js";
import { t } from "./words.js";

/** @import { Opening, Panel } from "./panels.js" */
/** @import { Phone } from "./phone.js" */

const MOST_PERIODS = 3;

/** A stay that goes on: the order until something is chosen, and then its progress and what can still be changed. */
export class Stay {
  /** @type {Panel | null} */ #panel = null;
  /** @type {Order | null} */ #order = null;
  #car = "";
  /** The menu stays when the time to choose runs out, and goes only when the driver has declined it. */
  #declined = false;

  /**
   * @param {Phone} phone
   * @param {string} key tells this stay from the next
   */
  constructor(phone, key) {
    this.phone = phone;
    this.key = key;
  }

  get hasPanel() {
    return this.#panel !== null;
  }

  #close = () => {
    this.#panel = null;
    this.phone.redraw();
    scrollTo(0, 0);
  };

  #chosen = () => {
    this.#declined = true;
    this.#close();
  };

  /** A button that shows what it would do, and itself changes nothing. @type {(label: string, session: Session, open: Opening) => View} */
  #button(label, session, open) {
    const show = () =>
      this.phone.act(async () => {
        this.#panel = await open(this.phone, session, this.#close);
        scrollTo(0, 0);
      });
    return html`<button ?disabled=${this.phone.busy} @click=${show}>${label}</button>`;
  }

  /** @type {(view: Connector, session: Session) => View} */
  view(view, session) {
    if (session.state === "REFUSED") return html`<p class="notice alarm">${t.refusals.CARD_REFUSED}</p>`;
    if (this.#panel)
      return html`<button class="link back" @click=${this.#close}>${t.back}</button>${this.#panel.view(view)}`;
    if (isInterrupted(session)) return html`${trouble(view, session)}${this.#button(t.stop, session, giveUp)}`;
    const main =
      session.bundle.length > 0
        ? this.#progress(view, session)
        : this.#declined || session.continues || causeOf(view, session) === "CHARGER_FAULT"
          ? this.#unpromised(view, session)
          : this.#choosing(view, session);
    return html`${trouble(view, session)} ${idleWarning(view, session)} ${main}`;
  }

  /** @type {(view: Connector, session: Session) => View} */
  #choosing(view, session) {
    // Its units depend on the car, which may have been saved since.
    const car = JSON.stringify(this.phone.me?.car);
    if (!this.#order || car !== this.#car) this.#order = new Order(this.phone, view, session, this.#chosen);
    this.#car = car;
    return html`<p class="notice status ${session.overPriceCap ? "warning" : ""}">${whileChoosing(view, session)}</p>
      ${this.#order.view(view)} ${this.#button(t.stop, session, stopNow)}`;
  }

  /** @type {(view: Connector, session: Session) => View} */
  #unpromised(view, session) {
    return html`<section class="card">
        <h2 aria-live="polite">${headline(view, session)}; ${t.noPromise}</h2>
        <p class="figure">${kwh(session.energyKwh)} · ${money(session.cost, view.currency)}</p>
        <div class="row actions">
          ${causeOf(view, session) === "CHARGER_FAULT" ? null : this.#orderButton(t.chooseTime, view, session)}
          ${this.#button(t.stop, session, stopNow)}
        </div>
      </section>
      <section class="card">${standardPrices(view)}</section>`;
  }

  /** @type {(view: Connector, session: Session) => View} */
  #progress(view, session) {
    /** @param {string} time */
    const local = (time) => when(time, view.time, view.timeZone);
    /** @param {string} time */
    const ahead = (time) => millis(time) > millis(view.time);
    const { bundle, early, savingOnStandard } = session;
    const bought = bundle.reduce((sum, line) => sum + line.energyKwh, 0);
    const got = session.items.filter((item) => item.line).reduce((sum, item) => sum + item.energyKwh, 0);
    const last = bundle.map((line) => line.deadline).sort()[bundle.length - 1];
    const owed = session.state === "BUNDLE";
    const promised = owed && !session.atRisk && !causeOf(view, session) && ahead(last);
    // Nothing can be sold on a charger with a fault, so nothing is offered.
    const sound = causeOf(view, session) !== "CHARGER_FAULT";
    const periods = promised ? plannedPeriods(session, local) : [];
    const open = bundle.map(
      (line, n) =>
        sound &&
        owed &&
        ahead(line.deadline) &&
        (session.items.find((item) => item.line === n + 1)?.energyKwh ?? 0) < line.energyKwh,
    );
    /** @type {(label: string, index: number, now: boolean) => View} */
    const change = (label, index, now) =>
      this.#button(label, session, (phone, own, done) => new Change(phone, own, index, now, done));
    return html`${misses(session)}
      <section class="card">
        <h2 aria-live="polite">${headline(view, session)}${promised ? `; ${t.readyBy(local(last))}` : null}</h2>
        <p class="figure" id="progress">${t.progress(number(got), kwh(bought))}</p>
        <progress aria-labelledby="progress" max=${bought} value=${got}></progress>
        ${promised && early && got < early.energyKwh && ahead(early.by) && millis(early.by) < millis(last) ? html`<p>${t.early(kwh(early.energyKwh, 2), local(early.by))}</p>` : null}
        <dl class="facts">
          ${bundle.map(
            (line, index) => html`<div>
              <dt>${t.line(kwh(line.energyKwh, 2), local(line.deadline))}
                <span class="muted">${money(line.energyKwh * line.pricePerKwh, view.currency)} · ${price(line.pricePerKwh, view.currency)}</span>
              </dt>
              <dd>${open[index] ? change(t.change, index, false) : null}</dd>
            </div>`,
          )}
          <div><dt>${t.power}</dt><dd>${session.powerKw === null ? "–" : kw(view.pause || view.state === "OUT_OF_ORDER" ? 0 : session.powerKw)}</dd></div>
          <div>
            <dt>${t.costSoFar}</dt>
            <dd>${money(session.cost, view.currency)}${savingOnStandard > 0 ? html`<span class="muted">${t.saving(money(savingOnStandard, view.currency))}</span>` : null}</dd>
          </div>
          ${periods.length > 0 ? html`<div><dt>${t.plan}</dt><dd>${periods.map((period) => html`<p>${period}</p>`)}</dd></div>` : null}
        </dl>
      </section>
      <div class="row actions">
        ${promised && open.includes(true) ? change(t.chargeNow, open.indexOf(true), true) : null}
        ${sound ? this.#orderButton(t.topUp, view, session) : null}
        ${this.#button(t.stop, session, stopNow)}
      </div>
      ${session.carryOn ? html`<section class="card"><p>${t.carryingOn}</p>${standardPrices(view)}</section>` : sound ? this.#button(t.carryOn, session, carryOn) : null}
      ${sound ? this.#routine(session) : null} ${this.phone.push.on ? null : this.phone.push.view()}`;
  }

  /** @type {(label: string, view: Connector, session: Session) => View} */
  #orderButton(label, view, session) {
    return this.#button(label, session, (phone, own, done) => new Order(phone, view, own, done));
  }

  /** The rest of an interrupted order is nobody's usual day. @param {Session} session */
  #routine(session) {
    const card = this.phone.me?.card;
    if (!card || card.guest || session.continues) return null;
    return isRoutine(this.phone, session)
      ? html`<p class="notice status">${t.isRoutine}</p>`
      : this.#button(t.everyWeekday, session, everyWeekday);
  }
}

/** @type {(view: Connector, session: Session) => string} */
function whileChoosing(view, session) {
  if (session.overPriceCap) return t.overCap;
  const soFar = `${kwh(session.energyKwh)} · ${money(session.cost, view.currency)}`;
  if (session.state === "CAR_FULL") return `${t.carFull}. ${soFar}`;
  if (session.state !== "CHOOSING") return t.atStandard(soFar);
  const minutes = Math.ceil((millis(session.choosingUntil) - millis(view.time)) / 60_000);
  return minutes > 0 ? t.timeToChoose(String(minutes), clock(session.choosingUntil, view.timeZone)) : t.waitsForChoice;
}

/** @type {(view: Connector, session: Session) => string} */
function headline(view, session) {
  const cause = causeOf(view, session);
  if (cause === "CHARGER_FAULT") return t.notCharging;
  if (session.state === "DELIVERED") return t.delivered;
  if (session.state === "CAR_FULL") return t.carFull;
  if (cause === "NO_READINGS" || view.state === "OFFLINE") return t.noNews;
  if (cause && !session.powerKw) return t.notCharging;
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
