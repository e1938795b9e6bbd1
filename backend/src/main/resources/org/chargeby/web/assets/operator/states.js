import { kw, kwh, number, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

// How a bay and its car stand, in the same words on every page.

/** The deadline that a session is working towards, if any. @param {Session | null} session */
export const deadlineOf = (session) =>
  session?.bundle
    .map((line) => line.deadline)
    .sort()
    .at(-1);

/** What is wrong with the charger goes before whatever its car seems to do. @param {LiveConnector} bay */
export function stateBadge({ state, session, faultCode }) {
  /** @type {(look: string, text: string) => View} */
  const badge = (look, text) => html`<span class="badge ${look}">${text}</span>`;
  if (state === "OFFLINE") return badge("bad", t`Offline`);
  if (state === "OUT_OF_ORDER" || faultCode) return badge("bad", faultCode ? t`Fault` : t`Out of service`);
  if (session?.state === "REFUSED") return badge("bad", t`Card refused`);
  if (session?.state === "DELIVERED" || session?.state === "CAR_FULL") return badge("good", t`Ready`);
  if (session?.state === "CHOOSING") return badge("PLUGGED_IN", t`Choosing`);
  if (state === "CHARGING") return badge("good", session?.powerKw ? kw(session.powerKw) : t`Charging`);
  return badge(
    state,
    { AVAILABLE: t`Free`, PLUGGED_IN: t`Plugged in`, PAUSED: t`Waiting`, RESERVED: t`Reserved` }[state],
  );
}

/** Who charges, and how far they have come. @type {(session: Session, site: LiveSite) => View} */
export function carProgress(session, site) {
  const due = deadlineOf(session);
  const bought = session.bundle.reduce((sum, line) => sum + line.energyKwh, 0);
  const by = due && when(due, site.time, site.timeZone);
  return html`<p class="muted">${session.cardName ?? t`Unknown card`}</p>
    ${
      by
        ? html`<progress aria-label=${t`Delivered`} max=${bought} value=${session.energyKwh}></progress>
          <p class="head"><span>${t`${number(Math.min(bought, session.energyKwh))} of ${kwh(bought)}`}</span>
            <strong>${session.atRisk ? t`At risk: ${by}` : t`by ${by}`}</strong></p>`
        : html`<p>${kwh(session.energyKwh)} · ${t`No deadline`}</p>`
    }`;
}
