import { call, get, Problem, path } from "../common/api.js";
import { submitting } from "../common/dom.js";
import { kwh, millis, money, percent, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { Amount } from "./amount.js";
import { usualDay, worthOffering } from "./choices.js";
import { conditions } from "./conditions.js";
import { Leaving } from "./leaving.js";
import { priceChart } from "./prices.js";
import { complaint, t } from "./words.js";

/** @import { Choice } from "./choices.js" */
/** @import { Phone } from "./phone.js" */

const TYPING_MS = 300;
const RETRY_MS = 5000;
const TOP_UP_KWH = 10;
/** A menu is renewed this long before it expires, so that the one on the screen can always be bought from. */
const RENEW_MS = 20_000;

/** The two questions, the menu that answers them, and the purchase. */
export class Order {
  /** @type {Menu | null} */ #menu = null;
  /** The most that can be had, if that is less than was asked for. @type {number | undefined} */ #mostKwh;
  /** @type {Problem | null} */ #problem = null;
  /** @type {Choice["kind"]} */ #picked = "leaving";
  /** @type {number | undefined} */ #timer;
  #loading = false;
  #changes = 0;
  #retryAt = 0;
  #outdated = false;

  /**
   * @param {Phone} phone
   * @param {Connector} view
   * @param {Session} session
   * @param {() => void} bought
   */
  constructor(phone, view, session, bought) {
    const usual = usualDay(phone.me?.preferences?.routine, phone.history.items, view);
    const standing = session.bundle.map((line) => millis(line.deadline)).findLast((time) => time > millis(view.time));
    this.phone = phone;
    this.route = path`/sessions/${session.id}`;
    this.bought = bought;
    this.topUp = session.bundle.length > 0;
    this.leaving = new Leaving(standing ?? usual.leaving, view.timeZone);
    this.amount = new Amount(this.topUp ? TOP_UP_KWH : usual.energyKwh, phone.me?.car ?? null);
  }

  /** @param {Connector} view */
  view(view) {
    this.#keepFresh(millis(view.time));
    const menu = this.#menu;
    const choices = menu ? worthOffering(menu.options, this.leaving.at) : [];
    const chosen =
      choices.find((choice) => choice.kind === this.#picked) ??
      choices.find((choice) => choice.kind === "leaving") ??
      choices[0];
    const changed = () => this.#changed();
    return html`<form class="stack" @submit=${submitting(() => menu && this.#buy(menu, chosen.offer))}>
      <section class="card">
        ${this.leaving.view(view.time, changed)}
        ${this.amount.view(this.topUp ? t.howMuchMore : t.howMuch, changed)}
        ${this.#shortfall(view)}
        ${menu && priceChart(menu.options, chosen.offer, choices[choices.length - 1].offer, view)}
        ${!menu && this.#loading ? html`<p class="muted" role="status">${t.pricing}</p>` : null}
      </section>
      ${conditions(view)}
      ${complaint(this.#problem)}
      ${this.#outdated ? html`<p class="notice warning" role="alert">${t.pricesChanged}</p>` : null}
      ${
        menu &&
        html`<fieldset class="choices">
          <legend class="unseen">${t.choices}</legend>
          ${choices.map((choice) => this.#row(choice, choice === chosen, menu, view))}
        </fieldset>
        ${this.#purchase(menu, chosen.offer, view)}`
      }
    </form>`;
  }

  /** @type {(choice: Choice, checked: boolean, menu: Menu, view: Connector) => View} */
  #row({ kind, offer }, checked, menu, view) {
    const time = when(offer.deadline, view.time, view.timeZone);
    const saving = menu.options[0].total - offer.total;
    const notes = [
      kind === "fastest" && t.readyBy(time),
      kind === "later" && t.afterLeaving,
      saving > 0 && t.save(money(saving, view.currency)),
      offer.solarShare && t.solar(percent(offer.solarShare)),
    ];
    const pick = () => {
      this.#picked = kind;
      this.phone.redraw();
    };
    return html`<label class="choice">
      <input type="radio" name="choice" .checked=${checked} @change=${pick}>
      <span class="what">
        ${kind === "fastest" ? t.fastest : t.by(time)}
        <span class="muted">${notes.filter(Boolean).join(" · ")}</span>
      </span>
      <span class="total">${money(offer.total, view.currency)}</span>
    </label>`;
  }

  /** @type {(menu: Menu, offer: Offer, view: Connector) => View} */
  #purchase(menu, offer, { currency, repriceEarlyLeave, time, timeZone }) {
    const ready = menu.energyKwh === this.amount.energyKwh && this.leaving.at > millis(time) && !this.phone.busy;
    const { early } = menu;
    return html`<div class="buy">
      ${early && millis(early.by) < millis(offer.deadline) ? html`<p>${t.early(kwh(early.energyKwh, 2), when(early.by, time, timeZone))}</p>` : null}
      <p class="muted">
        ${repriceEarlyLeave ? t.repricing(money(menu.maxTotal, currency)) : t.noRepricing(money(offer.total, currency))}
      </p>
      <button class="primary" ?disabled=${!ready}>
        ${t.buy(kwh(menu.energyKwh, 2), when(offer.deadline, time, timeZone), money(offer.total, currency))}
      </button>
    </div>`;
  }

  /** @param {Connector} view */
  #shortfall(view) {
    const most = this.#mostKwh;
    if (most === undefined || !(this.leaving.at > millis(view.time))) return null;
    const take = () => {
      this.amount.set(most, "kWh");
      this.#changed();
    };
    return html`<div class="notice warning stack" role="status">
      ${t.atMost(kwh(most), when(this.leaving.at, view.time, view.timeZone))}
      ${most > 0 ? html`<button type="button" @click=${take}>${t.take(kwh(most))}</button>` : null}
    </div>`;
  }

  #changed() {
    this.#changes++;
    this.#mostKwh = undefined;
    this.#outdated = false;
    this.#loading = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#load(), TYPING_MS);
    this.phone.redraw();
  }

  /** @param {number} now */
  #keepFresh(now) {
    const menu = this.#menu;
    const old = !menu || now > millis(menu.expiresAt) - RENEW_MS || now >= millis(menu.options[0].deadline);
    if (old && !this.#loading && !this.phone.busy && performance.now() >= this.#retryAt) this.#load();
  }

  async #load() {
    const changes = this.#changes;
    this.#loading = true;
    this.#retryAt = performance.now() + RETRY_MS;
    const energyKwh = this.amount.energyKwh;
    const route = `${this.route}/menu?energyKwh=${energyKwh}`;
    /** @type {Promise<Menu | null>} */
    const asked = energyKwh ? get(`${route}&solarShare=true`) : Promise.resolve(null);
    const answer = await asked.catch(Problem.of);
    const menu = answer instanceof Problem ? null : answer;
    const tooMuch = answer instanceof Problem && answer.facts.mostKwh !== undefined;
    // Asked for a time that cannot be met, the server says how much can.
    const refusal =
      this.leaving.at && (tooMuch || (menu && millis(menu.options[0].deadline) > this.leaving.at))
        ? await get(`${route}&deadline=${new Date(this.leaving.at).toISOString()}`).then(() => null, Problem.of)
        : null;
    if (changes !== this.#changes) return;
    const most = refusal?.facts.mostKwh;
    this.#menu = menu;
    this.#mostKwh = most === undefined ? undefined : Math.floor(most * 10) / 10;
    this.#problem = answer instanceof Problem && !tooMuch ? answer : null;
    this.#loading = false;
    this.phone.redraw();
  }

  /** @type {(menu: Menu, offer: Offer) => Promise<void>} */
  #buy(menu, offer) {
    return this.phone.act(async () => {
      try {
        await call("POST", `${this.route}/bundle`, { menuId: menu.id, deadline: offer.deadline });
        await this.phone.refresh();
        this.bought();
      } catch (failure) {
        if (Problem.of(failure).status !== 409) throw failure;
        await this.#load();
        this.#outdated = this.#menu !== null;
      }
    });
  }
}
