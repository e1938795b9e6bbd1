import { html } from "../lit-html.js";
import { t } from "./words.js";

/** What has gone wrong. A fault shows at once, and also where nothing is at risk. @type {(view: Connector, session: Session) => Trouble | null} */
export const causeOf = (view, session) => (view.state === "OUT_OF_ORDER" ? "CHARGER_FAULT" : session.trouble);

/** @param {Session} session */
export const isInterrupted = ({ stay }) => stay === "INTERRUPTED" || stay === "AWAITING_DRIVER";

/** One notice: what has gone wrong, what that means for the order, and what to do. @type {(view: Connector, session: Session) => View} */
export function trouble(view, session) {
  const cause = causeOf(view, session);
  const { atRisk, stay, state } = session;
  const wantsMore = state !== "DELIVERED" && state !== "CAR_FULL";
  const sentences = [
    cause ? t.troubles[cause] : view.state === "OFFLINE" && t.offline,
    atRisk && t.atRisk,
    stay === "AWAITING_DRIVER" && t.waits.AWAITING_DRIVER,
    (stay === "INTERRUPTED" || (stay === "RUNNING" && cause === "CHARGER_FAULT" && wantsMore)) && t.waits.INTERRUPTED,
  ].filter(Boolean);
  if (sentences.length === 0) return session.continues ? html`<p class="notice">${t.resumed}</p>` : null;
  return html`<div class="notice stack ${atRisk || cause === "CHARGER_FAULT" ? "alarm" : "warning"}" role="alert">
    <p><strong>${sentences[0]}</strong></p>${sentences.slice(1).map((sentence) => html`<p>${sentence}</p>`)}
    ${help(view)}
  </div>`;
}

/** Whom to call. @param {Connector} view */
export const help = ({ help: { contact, phone } }) =>
  contact || phone
    ? html`<p class="help"><span>${t.help}${contact && html` ${contact}`}</span>
        ${phone && html`<a class="button" href="tel:${phone.replace("(0)", "").replace(/[^\d+]/g, "")}">${phone}</a>`}</p>`
    : null;
