import { path } from "../common/api.js";
import { dateTime, kwh, money, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { openDialog, remaining } from "./actions.js";
import { words } from "./openapi.js";
import { describe, pagedTable, section } from "./tables.js";

/** @import { Place } from "./sites.js" */

/** The operations that need a running session. */
const WHILE_RUNNING = /\/(menu|bundle|carry-on|stop|end|bill-if-stopped)/;
/** The same but for ending it, which an interrupted stay still can be. */
const NOT_WHILE_WAITING = /\/(menu|bundle|carry-on|stop|bill-if-stopped)/;
const WAITING = ["INTERRUPTED", "AWAITING_DRIVER"];
const ONCE_ENDED = /\/(corrections|entries)$/;

/** @type {(place: Place, session: Session) => void} */
function open({ site, mayChange }, session) {
  const { idTag, charger, connector, startedAt, stoppedAt, energyKwh, bundle, items, timeZone } = session;
  const facts = {
    card: `${session.cardName ?? "Unknown"} (${idTag})`,
    connector: `${charger} · ${connector}`,
    state: words(session.stoppedAt ? session.stay : session.state),
    trouble: session.trouble && words(session.trouble),
    continuesSession: session.continues,
    startedAt,
    stoppedAt,
    energyKwh,
    cost: money(session.cost, session.currency),
    correction: money(session.correction, session.currency),
    atEstimatedPricesKwh: session.estimatedKwh,
    bundle: bundle.map((line) => ({ ...line, outcome: line.outcome && words(line.outcome) })),
    bill: items.map((item) => ({ ...item, kind: words(item.kind) })),
  };
  const ended = WAITING.includes(session.stay) ? NOT_WHILE_WAITING : WHILE_RUNNING;
  const placed = session.stoppedAt ? ended : mayChange ? ONCE_ENDED : /\/(menu|entries)$/;
  openDialog(`Session ${session.id}`)([
    remaining("/sessions/{id}/", placed, { given: { id: session.id }, zone: site.timeZone, mayChange }),
    session.warning && html`<p class="notice warning">${session.warning}</p>`,
    describe(facts, timeZone),
  ]);
}

/** @param {Session} session */
function outcome(session) {
  if (WAITING.includes(session.stay)) return html`<span class="badge bad">Interrupted</span>`;
  if (session.atRisk) return html`<span class="badge bad">At risk</span>`;
  if (session.warning) return html`<span class="badge bad">Check the bill</span>`;
  if (session.bundle.some((line) => line.shortKwh && line.outcome !== "CAR_FULL"))
    return html`<span class="badge bad">Missed</span>`;
  return session.stoppedAt
    ? session.stay === "CONTINUED"
      ? "Carried on"
      : "Ended"
    : html`<span class="badge good">${session.state === "BUNDLE" ? "Running" : words(session.state)}</span>`;
}

/** @type {(place: Place, route: string) => Promise<View>} */
export const sessionTable = (place, route) =>
  pagedTable(
    "Sessions",
    route,
    /** @type {import("./tables.js").Columns<Session>} */ ({
      Started: (each) => dateTime(each.startedAt, each.timeZone),
      Connector: (each) => `${each.charger} · ${each.connector}`,
      Card: (each) => each.cardName ?? each.idTag,
      Bought: (each) =>
        each.bundle.map(
          (line) => html`<p>${kwh(line.energyKwh)} by ${when(line.deadline, each.startedAt, each.timeZone)}</p>`,
        ),
      State: outcome,
      "#Energy": (each) => kwh(each.energyKwh),
      "#Cost": (each) => money(each.cost + each.correction, each.currency),
      "": (each) => html`<button aria-label="Open session ${each.id}" @click=${() => open(place, each)}>Open</button>`,
    }),
    "No car has charged here yet.",
  );

/** @param {Place} place */
export const sessions = async (place) =>
  section(
    "Sessions",
    html`<a class="button" href=${path`/api/v1/sessions.csv?site=${place.site.id}`}>Download CSV</a>`,
    await sessionTable(place, path`/sessions?site=${place.site.id}`),
  );
