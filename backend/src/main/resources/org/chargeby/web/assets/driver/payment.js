import { money } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** How a guest pays for their stay. @type {(payment: Payment, currency: string) => View} */
export const howToPay = ({ amount, reference, text, link, bank, bankCode }, currency) => html`<div class="pay stack">
  <h3>${t.pleasePay(money(amount, currency))}</h3>
  ${text || link || bank ? null : html`<p>${t.askHowToPay}</p>`}
  ${text && html`<p>${text}</p>`}
  ${link && html`<a class="button primary" href=${link} rel="noreferrer" target="_blank">${t.payAt(new URL(link).host)}</a>`}
  ${
    bankCode &&
    html`<svg class="code" viewBox="0 0 ${bankCode.size} ${bankCode.size}" role="img" aria-label=${t.bankCode}><path d=${bankCode.path} /></svg>
    <p class="muted">${t.bankCodeHelp}</p>`
  }
  <dl class="facts copy">
    ${bank && html`<div><dt>${t.holder}</dt><dd>${bank.holder}</dd></div><div><dt>IBAN</dt><dd>${bank.iban.replace(/.{4}(?=.)/g, "$& ")}</dd></div>`}
    ${bank?.bic && html`<div><dt>BIC</dt><dd>${bank.bic}</dd></div>`}
    <div><dt>${t.reference}</dt><dd>${reference}</dd></div>
  </dl>
</div>`;
