import { call } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { price } from "../common/format.js";
import { html } from "../lit-html.js";
import { conditions, otherBays } from "./conditions.js";
import { obeyed } from "./phone.js";
import { t } from "./words.js";

/** A connector on which the viewer has no running session. */
export class Start {
  #name = "";
  #email = "";
  /** Whether the charger has agreed to start, and has yet to say that it has. */
  #asked = false;

  /** @param {import("./phone.js").Phone} phone */
  constructor(phone) {
    this.phone = phone;
  }

  /** @param {Connector} view */
  view(view) {
    return html`<section class="card">
      <p class="muted">${t.standardPrice}</p>
      <p class="figure">${price(view.standardPrice, view.currency)}</p>
      ${conditions(view)} ${this.#offer(view)}
    </section>`;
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
    if (!member && !guests) return html`<p>${t.notPaired}</p>`;
    if (!view.conditions.allowed) return html`<p>${t.notAllowed}</p>${otherBays(this.phone, view)}`;
    if (!["AVAILABLE", "PLUGGED_IN", "RESERVED"].includes(state))
      return html`<p>${t.inUse}</p>${otherBays(this.phone, view)}`;
    if (!member && state !== "PLUGGED_IN") return html`<p>${t.guestPlugIn}</p><p class="muted">${t.notPaired}</p>`;
    return html`<form class="stack" @submit=${submitting(() => this.#start())}>
      ${member ? html`<p>${t.plugIn}</p>` : html`<h2>${t.guest}</h2>`}
      ${card ? null : this.#guestFields()}
      <button class="primary" ?disabled=${this.phone.busy}>${t.start}</button>
      <p class="muted" role="status">${this.#asked ? t.starting : null}</p>
    </form>${view.waiting?.free.length === 0 ? otherBays(this.phone, view) : null}`;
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
    const guest = { name: this.#name, email: this.#email || null, language: document.documentElement.lang };
    return this.phone.act(async () => {
      // A guest's phone is paired by this call, even if the charger then refuses.
      /** @type {Promise<Reply>} */
      const reply = call("POST", `${this.phone.route}/sessions`, guest);
      obeyed(await reply.finally(() => this.phone.forgetMe()));
      this.#asked = true;
    });
  }
}
