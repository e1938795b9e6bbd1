import { dateTime, kwh, money, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** @type {(bill: Bill, currency: string) => View} */
export const billItems = ({ items, total, allowance, idle }, currency) => html`<dl class="facts">
  ${items.map(
    (item) => html`<div>
      <dt>${t.items[item.kind]}<span class="muted">${kwh(item.energyKwh, 3)} × ${price(item.pricePerKwh, currency)}</span></dt>
      <dd>${money(item.energyKwh * item.pricePerKwh, currency)}</dd>
    </div>`,
  )}
  ${allowance ? html`<div><dt>${t.allowance}</dt><dd>${money(-allowance, currency)}</dd></div>` : null}
  ${idle ? html`<div><dt>${t.idle(String(idle.minutes))}</dt><dd>${money(idle.fee, currency)}</dd></div>` : null}
  <div><dt><strong>${t.total}</strong></dt><dd>${money(total, currency)}</dd></div>
</dl>`;

/** The deadlines that the site did not keep. @param {Session} session */
export const misses = (session) =>
  session.bundle
    .filter((line) => line.shortKwh && line.outcome !== "CAR_FULL")
    .map(
      (line) =>
        html`<p class="notice alarm">${t.missed(kwh(line.shortKwh ?? 0), when(line.deadline, session.startedAt, session.timeZone))}</p>`,
    );

/** @param {Session} session */
const details = (session) => html`
  <p class="muted">
    ${t.connector(session.charger, String(session.connector))}<br>
    ${dateTime(session.startedAt, session.timeZone)} – ${session.stoppedAt && when(session.stoppedAt, session.startedAt, session.timeZone)}
  </p>
  ${billItems({ ...session, total: session.cost }, session.currency)}
  ${session.correction === 0 ? null : html`<p class="notice">${t.corrected(money(session.correction, session.currency))}</p>`}
  ${session.saving > 0 ? html`<p class="notice">${t.saved(money(session.saving, session.currency))}</p>` : null}
  ${session.estimatedKwh ? html`<p class="notice">${t.estimated(kwh(session.estimatedKwh))}</p>` : null}
  ${misses(session)}
  ${session.warning && html`<p class="notice warning">${t.provisional}</p>`}`;

/** @param {Session} session */
export const receipt = (session) => html`<section class="card">
  <h2>${t.receipt}</h2>
  <p class="figure">${kwh(session.energyKwh)} · ${money(session.cost + session.correction, session.currency)}</p>
  ${details(session)}
</section>`;

/** @param {import("./phone.js").Phone} phone */
export function history(phone) {
  const ended = phone.history.items.filter((session) => session.stoppedAt);
  if (ended.length === 0) return html`<p class="card">${t.noHistory}</p>`;
  const savings = [...new Set(ended.map((session) => session.currency))].map((currency) =>
    money(
      ended.filter((session) => session.currency === currency).reduce((sum, session) => sum + session.saving, 0),
      currency,
    ),
  );
  return html`
    <p class="notice">${t.savedInAll(savings.join(" + "), kwh(ended.reduce((sum, session) => sum + session.energyKwh, 0)))}</p>
    ${ended.map(
      (session) => html`<details class="card">
        <summary>
          <span>${dateTime(session.startedAt, session.timeZone)}<span class="muted">${kwh(session.energyKwh)}</span></span>
          <span class="number">${money(session.cost + session.correction, session.currency)}
            <span class="muted">${session.saving > 0 ? t.saving(money(session.saving, session.currency)) : null}</span>
          </span>
        </summary>
        <div class="stack">${details(session)}</div>
      </details>`,
    )}
    ${phone.history.next && html`<button @click=${() => phone.act(() => phone.loadOlder())}>${t.older}</button>`}`;
}
