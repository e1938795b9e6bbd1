import { call } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { html } from "../lit-html.js";
import { conditions, otherBays } from "./conditions.js";
import { obeyed } from "./phone.js";
import { standardPrices } from "./standard.js";
import { language, t } from "./words.js";

/** A charger that gets no car gives up after a minute or two, and does not say so. */
const STARTS_WITHIN_MS = 120_000;

/** A connector on which the viewer has no running session. */
export class Start {
  #name = "";
  #email = "";
  /** Until when to expect the session that the charger has agreed to start. */
  #expectedUntil = 0;

  /**
   * @param {import("./phone.js").Phone} phone
   * @param {import("./link.js").LinkRequest} link
   */
  constructor(phone, link) {
    this.phone = phone;
    this.link = link;
  }

  /** @param {Connector} view */
  view(view) {
    // Whoever has held their card to the charger and then scans finds the bay in use, also on a phone that was a guest's.
    const maybeOwn = !this.#isMember && (view.state === "CHARGING" || view.state === "PAUSED");
    return html`${maybeOwn ? this.link.view(t.isItYours) : null}
      <section class="card">${standardPrices(view)} ${conditions(view)} ${this.#offer(view)}</section>
      ${this.#isMember || maybeOwn ? null : this.link.view(t.haveCard)}`;
  }

  get #isStarting() {
    return performance.now() < this.#expectedUntil;
  }

  get #isMember() {
    return this.phone.me?.card?.guest === false;
  }

  /** For a stay that waits for its driver. */
  again() {
    return this.#form(null);
  }

  /** It takes the place of a session that has just been stopped, so a second tap must not start another. @param {View} fields */
  #form(fields) {
    const ready = this.phone.bar.hasSettled(t.start) && !this.phone.busy;
    return html`<form class="stack" @submit=${submitting(() => this.#start())}>
      ${fields}
      <button class="primary" ?disabled=${!ready}>${t.start}</button>
      <p class="muted" role="status">${this.#isStarting ? t.starting : null}</p>
    </form>`;
  }

  /** The session has come, so the next start begins afresh. */
  reset() {
    this.#expectedUntil = 0;
  }

  /** @param {Connector} view */
  #offer(view) {
    const { state, guests } = view;
    const card = this.phone.me?.card;
    const member = this.#isMember;
    /** @type {Partial<Record<ConnectorState, string>>} */
    const obstacles = {
      CHARGING: t.inUse,
      PAUSED: t.inUse,
      OUT_OF_ORDER: t.outOfOrder,
      OFFLINE: t.refusals.CHARGER_OFFLINE,
    };
    const obstacle = card && !view.conditions.allowed ? t.refusals.CARD_NOT_ALLOWED_HERE : obstacles[state];
    if (obstacle) return html`<p>${obstacle}</p>${otherBays(this.phone, view)}`;
    if (!member && !guests) return html`<p>${t.refusals.NO_GUESTS}</p>`;
    const pay = !member && view.help.payText ? html`<p>${view.help.payText}</p>` : null;
    if (!member && state !== "PLUGGED_IN") return html`<p>${t.guestPlugIn}</p>${pay}`;
    const intro = member ? html`<p>${t.plugIn}</p>` : html`<h2>${t.guest}</h2>${pay}`;
    const mayWait = view.waiting?.free.length === 0 && !this.#isStarting;
    return html`${this.#form([intro, card ? null : this.#guestFields()])}${mayWait ? otherBays(this.phone, view) : null}`;
  }

  #guestFields() {
    /** @param {Event} event */
    const named = (event) => {
      this.#name = field(event).value;
    };
    /** @param {Event} event */
    const addressed = (event) => {
      this.#email = field(event).value;
    };
    return html`<label>${t.guestName} <input required maxlength="100" autocomplete="name" .value=${this.#name} @input=${named}></label>
      <label>${t.guestEmail} <input type="email" autocomplete="email" .value=${this.#email} @input=${addressed}></label>`;
  }

  #start() {
    const guest = { name: this.#name, email: this.#email || null, language };
    return this.phone.act(async () => {
      // A guest's phone is paired by this call, even if the charger then refuses.
      /** @type {Promise<Reply>} */
      const reply = call("POST", `${this.phone.route}/sessions`, guest);
      obeyed(await reply.finally(() => this.phone.forgetMe()));
      this.#expectedUntil = performance.now() + STARTS_WITHIN_MS;
    });
  }
}
