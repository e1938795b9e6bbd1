import { dateTime, kwh, millis, money, number, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { howToPay } from "./payment.js";
import { t } from "./words.js";

/** @import { Phone } from "./phone.js" */

/** @type {(bill: Bill, currency: string, correction?: number) => View} */
export const billItems = ({ items, total, allowance, idle }, currency, correction) => html`<dl class="facts">
  ${items.map(
    (item) => html`<div>
      <dt>${t.items[item.kind]}<span class="muted">${kwh(item.energyKwh, 3)} × ${price(item.pricePerKwh, currency)}</span></dt>
      <dd>${money(item.energyKwh * item.pricePerKwh, currency)}</dd>
    </div>`,
  )}
  ${allowance ? html`<div><dt>${t.allowance}</dt><dd>${money(-allowance, currency)}</dd></div>` : null}
  ${idle ? html`<div><dt>${t.idle(String(idle.minutes))}</dt><dd>${money(idle.fee, currency)}</dd></div>` : null}
  ${correction ? html`<div><dt>${t.corrected}</dt><dd>${money(correction, currency)}</dd></div>` : null}
  <div><dt><strong>${t.total}</strong></dt><dd>${money(total, currency)}</dd></div>
</dl>`;

/** What the site did not deliver. A stay that was cut off ends before its deadline. @param {Session} session */
export const misses = ({ bundle, startedAt, stoppedAt, timeZone }) =>
  bundle
    .filter((line) => line.shortKwh && line.outcome !== "CAR_FULL")
    .map(({ shortKwh, deadline }) => {
      const missing = kwh(shortKwh ?? 0);
      const early = stoppedAt && millis(stoppedAt) < millis(deadline);
      return html`<p class="notice alarm">${early ? t.cutShort(missing) : t.missed(missing, when(deadline, startedAt, timeZone))}</p>`;
    });

/** @type {(session: Session, more: ReceiptDetails | undefined) => View} */
function details(session, more) {
  const { currency, correction, savingOnStandard, startedAt, stoppedAt, timeZone } = session;
  return html`${misses(session)} ${more?.payment && howToPay(more.payment, currency)}
    ${savingOnStandard > 0 ? html`<p class="notice">${t.saved(money(savingOnStandard, currency))}</p>` : null}
    <p class="muted">${session.bay}<br>${dateTime(startedAt, timeZone)} – ${stoppedAt && when(stoppedAt, startedAt, timeZone)}</p>
    ${billItems({ ...session, total: session.cost + correction }, currency, correction)}
    ${more && html`<p class="muted">${more.taxPercent > 0 ? html`${t.tax(number(more.taxPercent, 2), money(more.tax, currency))}<br>` : null}${t.issuer(more.issuer)}</p>`}
    ${session.estimatedKwh ? html`<p class="notice">${t.estimated(kwh(session.estimatedKwh))}</p>` : null}
    ${session.warning && html`<p class="notice warning">${t.provisional}</p>`}`;
}

/** @type {(phone: Phone, session: Session) => View} */
export const receipt = (phone, session) => html`<section class="card">
  <h2>${t.receipt}</h2>
  <p class="figure">${kwh(session.energyKwh)} · ${money(session.cost + session.correction, session.currency)}</p>
  ${details(session, phone.detailsOf(session))}
</section>`;

/** @param {Phone} phone */
export function history(phone) {
  const ended = phone.history.items.filter((session) => session.stoppedAt);
  if (ended.length === 0) return html`<p class="card">${t.noHistory}</p>`;
  const saving = ended.filter((session) => session.savingOnStandard > 0);
  const savings = [...new Set(saving.map((session) => session.currency))].map((currency) =>
    money(
      saving
        .filter((session) => session.currency === currency)
        .reduce((sum, session) => sum + session.savingOnStandard, 0),
      currency,
    ),
  );
  return html`
    ${savings.length > 0 ? html`<p class="notice">${t.saved(savings.join(" + "))}</p>` : null}
    ${ended.map(
      (session) => html`<details class="card" @toggle=${() => phone.loadDetails(session).then(phone.redraw)}>
        <summary>
          <span>${dateTime(session.startedAt, session.timeZone)}<span class="muted">${session.bay} · ${kwh(session.energyKwh)}</span></span>
          <span class="number">${money(session.cost + session.correction, session.currency)}
            <span class="muted">${session.savingOnStandard > 0 ? t.saving(money(session.savingOnStandard, session.currency)) : null}</span>
          </span>
        </summary>
        <div class="stack">${details(session, phone.detailsOf(session))}</div>
      </details>`,
    )}
    ${phone.history.next && html`<button @click=${() => phone.act(() => phone.loadOlder())}>${t.older}</button>`}`;
}
