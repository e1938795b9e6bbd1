import { call, path } from "../common/api.js";
import { money, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** What holds for this driver beside the price. @param {Connector} view */
export function conditions({ conditions: { priceGroup, freeAfterHours, allowanceLeft, idleFee }, currency }) {
  const sentences = [
    priceGroup && t.priceGroup(priceGroup),
    freeAfterHours && t.hurryOnly(String(freeAfterHours)),
    allowanceLeft !== null && t.allowanceLeft(money(allowanceLeft, currency)),
    idleFee && t.idleFee(money(idleFee.pricePerHour, currency), String(idleFee.graceMinutes)),
    idleFee?.most && t.idleFeeAtMost(money(idleFee.most, currency)),
  ].filter(Boolean);
  return sentences.length > 0 ? html`<p class="muted">${sentences.join(" ")}</p>` : null;
}

/** @type {(view: Connector, session: Session) => View} */
export const idleWarning = ({ conditions: { idleFee }, currency, time, timeZone }, { idleFeeFrom }) =>
  idleFee && idleFeeFrom
    ? html`<p class="notice warning" role="alert">${t.moveYourCar(when(idleFeeFrom, time, timeZone), money(idleFee.pricePerHour, currency))}</p>`
    : null;

/** Where else to charge, or the way to be told when there is room. @type {(phone: import("./phone.js").Phone, view: Connector) => View} */
export function otherBays(phone, { waiting, charger }) {
  if (!waiting) return null;
  if (waiting.free.length > 0) {
    return html`<p>${t.freeBays}</p>
      ${waiting.free.map((bay) => html`<a class="button" href=${path`/c/${bay.charger}/${bay.connector}`}>${bay.bay}</a>`)}`;
  }
  if (!phone.me?.sendsEmail && !phone.push.supported) return null;
  const toggle = () =>
    phone.act(() => (waiting.asked ? call("DELETE", "/me/waiting") : call("PUT", "/me/waiting", { charger })));
  return html`<p role="status">${waiting.asked ? t.onTheList : t.noBayFree}</p>
    <button ?disabled=${phone.busy} @click=${toggle}>${waiting.asked ? t.leaveList : t.joinList}</button>
    ${phone.push.on ? null : phone.push.view()}`;
}
