import { call } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { html } from "../lit-html.js";
import { language, t } from "./words.js";

/** How a phone that is not paired gets its link. */
export class LinkRequest {
  #email = "";
  #sent = false;

  /** @param {import("./phone.js").Phone} phone */
  constructor(phone) {
    this.phone = phone;
  }

  /** @param {string} title */
  view(title) {
    /** @param {Event} event */
    const typed = (event) => {
      this.#email = field(event).value;
    };
    return html`<form class="card" @submit=${submitting(() => this.#ask())}>
      <h2>${title}</h2>
      ${
        this.phone.me?.sendsEmail
          ? html`<p>${t.linkHelp}</p>
            <label>${t.yourEmail} <input type="email" required autocomplete="email" .value=${this.#email} @input=${typed}></label>
            <button ?disabled=${this.phone.busy}>${t.sendLink}</button>
            <p role="status">${this.#sent ? t.linkSent : null}</p>`
          : html`<p>${t.refusals.NO_MAIL_SERVER}</p>`
      }
    </form>`;
  }

  #ask() {
    const here = location.pathname;
    const page = /^\/c\/[\w%.*-]+\/\d+$/.test(here) ? here : null;
    return this.phone.act(async () => {
      this.#sent = false;
      await call("POST", "/pairing-requests", { email: this.#email, language, page });
      this.#sent = true;
    });
  }
}
