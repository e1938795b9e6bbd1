import { call, get, Problem, path } from "../common/api.js";
import { kwh, millis, money, percent, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { Amount } from "./amount.js";
import { usualDay, worthOffering } from "./choices.js";
import { conditions } from "./conditions.js";
import { Leaving } from "./leaving.js";
import { priceChart } from "./prices.js";
import { standardInShort } from "./standard.js";
import { choiceRow } from "./steady.js";
import { explain, t } from "./words.js";

/** @import { Choice } from "./choices.js" */
/** @import { Phone } from "./phone.js" */
/** @typedef {Choice & {menu: Menu}} Row */

const TYPING_MS = 300;
const RETRY_MS = 5000;
const TOP_UP_KWH = 10;
/** A menu is renewed this long before it expires, so that the one on the screen can always be bought from. */
const RENEW_MS = 20_000;

/** The two questions, the menu that answers them, and the purchase. */
export class Order {
  /** For the whole amount. @type {Menu | null} */ #menu = null;
  /** For the most that can be had in time, if that is less. @type {Menu | null} */ #most = null;
  /** The time of leaving that they answer. */ #leaving = Number.NaN;
  /** @type {Problem | null} */ #problem = null;
  /** @type {Choice["kind"] | "standard"} */ #picked = "leaving";
  /** @type {number | undefined} */ #timer;
  #loading = false;
  #changes = 0;
  #answered = -1;
  #retryAt = 0;

  /**
   * @param {Phone} phone
   * @param {Connector} view
   * @param {Session} session
   * @param {() => void} done called when something has been bought, or the standard price chosen
   */
  constructor(phone, view, session, done) {
    const usual = usualDay(phone.me?.preferences?.routine, phone.history.items, view);
    const standing = session.bundle.map((line) => millis(line.deadline)).findLast((time) => time > millis(view.time));
    this.phone = phone;
    this.route = path`/sessions/${session.id}`;
    this.done = done;
    this.topUp = session.bundle.length > 0;
    this.leaving = new Leaving(standing ?? usual.leaving, view.timeZone);
    this.amount = new Amount(this.topUp ? TOP_UP_KWH : usual.energyKwh, phone.me?.car ?? null);
  }

  /** @param {Connector} view */
  view(view) {
    this.#keepFresh(millis(view.time));
    const rows = this.#rows(millis(view.time));
    const chosen = this.#picked === "standard" ? undefined : this.#chosen(rows, millis(view.time));
    const falls = this.#menu?.options.some((offer, _, all) => offer.total < all[0].total);
    const charted = falls && chosen?.menu === this.#menu ? chosen : undefined;
    const changed = () => this.#changed();
    return html`<section class="card">
        ${this.leaving.view(view.time, changed)}
        ${this.amount.view(this.topUp ? t.howMuchMore : t.howMuch, changed)}
      </section>
      ${this.#problem && html`<p class="notice warning" role="alert">${explain(this.#problem)}</p>`}
      <fieldset class="choices">
        <legend class="unseen">${t.choices}</legend>
        ${rows.map((row) => this.#row(row, row === chosen, view))}
        ${this.topUp || this.#answered < 0 ? null : this.#standardRow(view)}
      </fieldset>
      ${this.#early(chosen, view)} ${conditions(view)}
      ${charted && html`<section class="card">${priceChart(charted.menu.options, charted.offer, rows[rows.length - 1].offer, view)}</section>`}
      ${this.#picked === "standard" ? this.#withoutPromise(view) : this.#purchase(chosen, view)}`;
  }

  /** @type {(now: number) => Row[]} */
  #rows(now) {
    const [menu, most] = [this.#menu, this.#most];
    const whole = menu ? worthOffering(menu.options, this.#leaving).map((choice) => ({ ...choice, menu })) : [];
    const offer = most?.options.findLast((each) => millis(each.deadline) <= this.#leaving);
    return most && offer && this.#leaving > now ? [{ kind: "most", offer, menu: most }, ...whole] : whole;
  }

  /** Nothing is chosen for the driver that would not be ready when they leave. @type {(rows: Row[], now: number) => Row | undefined} */
  #chosen(rows, now) {
    const inTime = (/** @type {Row} */ row) => this.#leaving > now && millis(row.offer.deadline) <= this.#leaving;
    const picked = this.#picked === "leaving" ? undefined : rows.find((row) => row.kind === this.#picked);
    return picked ?? rows.findLast(inTime);
  }

  /** @type {(row: Row, checked: boolean, view: Connector) => View} */
  #row({ kind, offer, menu }, checked, view) {
    const time = when(offer.deadline, view.time, view.timeZone);
    const saving = menu.standardTotal - offer.total;
    const whats = { fastest: t.chargeNow, most: t.line(kwh(menu.energyKwh), time), sooner: "", leaving: "", later: "" };
    const notes = [
      kind === "most" && t.mostByThen,
      kind === "fastest" && (this.#most ? t.allBy(kwh(menu.energyKwh), time) : t.readyBy(time)),
      kind === "later" && t.afterLeaving,
      saving > 0.001 && t.save(money(saving, view.currency)),
      offer.solarShare && t.solar(percent(offer.solarShare)),
    ];
    return choiceRow(
      checked,
      () => this.#pick(kind),
      whats[kind] || t.by(time),
      notes,
      money(offer.total, view.currency),
    );
  }

  /** @param {Connector} view */
  #standardRow(view) {
    const menu = this.#menu;
    return choiceRow(
      this.#picked === "standard",
      () => this.#pick("standard"),
      t.standardPrice,
      [t.noPromise],
      menu ? t.about(money(menu.standardTotal, view.currency)) : "",
    );
  }

  /** @type {(row: Row | undefined, view: Connector) => View} */
  #early(row, { time, timeZone }) {
    const early = row?.menu.early;
    if (!early || millis(early.by) >= millis(row.offer.deadline)) return null;
    return html`<p>${t.early(kwh(early.energyKwh, 2), when(early.by, time, timeZone))}</p>`;
  }

  /** @type {(row: Row | undefined, view: Connector) => View} */
  #purchase(row, { currency, repriceEarlyLeave, time, timeZone }) {
    const { bar, busy } = this.phone;
    if (this.#answered !== this.#changes) return bar.view(t.pricing, null);
    if (!row) return bar.view(t.chooseAbove, null);
    const { menu, offer } = row;
    return bar.view(
      t.buy(kwh(menu.energyKwh, 2), when(offer.deadline, time, timeZone), money(offer.total, currency)),
      busy ? null : () => this.#buy(menu, offer),
      repriceEarlyLeave ? t.repricing(money(menu.maxTotal, currency)) : t.noRepricing(money(offer.total, currency)),
    );
  }

  /** @param {Connector} view */
  #withoutPromise(view) {
    const decline = () => this.phone.act(() => call("POST", `${this.route}/carry-on`), this.done);
    return this.phone.bar.view(
      t.withoutChoice,
      this.phone.busy ? null : decline,
      t.standardTerms(standardInShort(view)),
    );
  }

  /** @param {Choice["kind"] | "standard"} kind */
  #pick(kind) {
    this.#picked = kind;
    this.phone.redraw();
  }

  #changed() {
    this.#changes++;
    this.#loading = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#load(), TYPING_MS);
    this.phone.redraw();
  }

  /** @param {number} now */
  #keepFresh(now) {
    const menus = [this.#menu, this.#most].filter((menu) => menu !== null);
    const old =
      menus.length === 0 ||
      menus.some((menu) => now > millis(menu.expiresAt) - RENEW_MS || now >= millis(menu.options[0].deadline));
    if (old && !this.#loading && !this.phone.busy && performance.now() >= this.#retryAt) this.#load();
  }

  async #load() {
    const changes = this.#changes;
    const [energyKwh, leaving] = [this.amount.energyKwh, this.leaving.at];
    this.#loading = true;
    this.#retryAt = performance.now() + RETRY_MS;
    const answer = energyKwh ? await this.#ask(energyKwh, "solarShare=true") : null;
    const menu = answer instanceof Problem ? null : answer;
    const tooMuch = answer instanceof Problem && answer.facts.mostKwh !== undefined;
    const late = menu ? millis(menu.options[0].deadline) > leaving : tooMuch;
    const most = late && leaving ? await this.#mostBy(energyKwh, leaving) : null;
    if (changes !== this.#changes) return;
    [this.#menu, this.#most, this.#leaving, this.#answered] = [menu, most, leaving, changes];
    this.#problem = answer instanceof Problem && !most ? answer : null;
    this.#loading = false;
    this.phone.redraw();
  }

  /** Asked for a time that cannot be met, the server says how much can. @type {(energyKwh: number, leaving: number) => Promise<Menu | null>} */
  async #mostBy(energyKwh, leaving) {
    const refusal = await this.#ask(energyKwh, `deadline=${new Date(leaving).toISOString()}`);
    const mostKwh = refusal instanceof Problem ? Math.floor((refusal.facts.mostKwh ?? 0) * 10) / 10 : 0;
    const answer = mostKwh > 0 ? await this.#ask(mostKwh, "solarShare=true") : null;
    return answer instanceof Problem ? null : answer;
  }

  /** @type {(energyKwh: number, query: string) => Promise<Menu | Problem>} */
  #ask(energyKwh, query) {
    return /** @type {Promise<Menu>} */ (get(`${this.route}/menu?energyKwh=${energyKwh}&${query}`)).catch(Problem.of);
  }

  /** @type {(menu: Menu, offer: Offer) => Promise<void>} */
  #buy(menu, offer) {
    return this.phone.act(async () => {
      try {
        await call("POST", `${this.route}/bundle`, { menuId: menu.id, deadline: offer.deadline });
      } catch (failure) {
        if (Problem.of(failure).status !== 0) await this.#load();
        throw failure;
      }
    }, this.done);
  }
}
