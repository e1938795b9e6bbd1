import { call } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { html } from "../lit-html.js";
import { conditions, otherBays } from "./conditions.js";
import { obeyed } from "./phone.js";
import { standardPrices } from "./standard.js";
import { language, t } from "./words.js";

/** A connector on which the viewer has no running session. */
export class Start {
  #name = "";
  #email = "";
  /** Whether the charger has agreed to start, and has yet to say that it has. */
  #asked = false;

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
    const card = this.phone.me?.card;
    // Whoever has held their card to the charger and then scans finds the bay in use.
    const maybeOwn = !card && (view.state === "CHARGING" || view.state === "PAUSED");
    return html`${maybeOwn ? this.link.view(t.isItYours) : null}
      <section class="card">${standardPrices(view)} ${conditions(view)} ${this.#offer(view)}</section>
      ${card || maybeOwn ? null : this.link.view(t.haveCard)}`;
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
      <p class="muted" role="status">${this.#asked ? t.starting : null}</p>
    </form>`;
  }

  /** The session has come, so the next start begins afresh. */
  reset() {
    this.#asked = false;
  }

  /** @param {Connector} view */
  #offer(view) {
    const { state, guests } = view;
    const card = this.phone.me?.card;
    const member = card && !card.guest;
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
    return html`${this.#form([intro, card ? null : this.#guestFields()])}${view.waiting?.free.length === 0 ? otherBays(this.phone, view) : null}`;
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
      this.#asked = true;
    });
  }
}
