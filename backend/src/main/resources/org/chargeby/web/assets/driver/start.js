import { price } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** A connector on which the viewer has no running session. */
export class Start {
  /** @param {import("./phone.js").Phone} phone */
  constructor(phone) {
    this.phone = phone;
  }

  /** @param {Connector} view */
  view(view) {
    return html`<section class="card">
      <p class="muted">${t.standardPrice}</p>
      <p class="figure">${price(view.standardPrice, view.currency)}</p>
      <p>${this.phone.me?.card ? t.plugIn : t.notPaired}</p>
    </section>`;
  }
}
