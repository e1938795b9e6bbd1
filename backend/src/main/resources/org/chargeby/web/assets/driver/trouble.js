import { call, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** What has gone wrong with a session, and what that means for its bundle. @param {Session} session */
export const trouble = ({ trouble, atRisk }) =>
  trouble || atRisk
    ? html`<p class="notice ${atRisk ? "alarm" : "warning"}" role="alert">${trouble && t.troubles[trouble]} ${atRisk ? t.atRisk : null}</p>`
    : null;

/** A session that has ended while its stay goes on. @type {(phone: import("./phone.js").Phone, session: Session) => View} */
export function interruption(phone, session) {
  if (session.stay !== "INTERRUPTED" && session.stay !== "AWAITING_DRIVER") return null;
  const giveUp = () => phone.act(() => call("POST", path`/sessions/${session.id}/stop`));
  return html`${trouble(session)}
    <p class="notice">${t.waits[session.stay]}</p>
    <button ?disabled=${phone.busy} @click=${giveUp}>${t.giveUp}</button>`;
}
