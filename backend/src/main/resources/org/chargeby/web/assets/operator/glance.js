import { get, path } from "../common/api.js";
import { kw, kwh, millis, number, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { openAlerts } from "./alerts.js";
import { words } from "./openapi.js";
import { powerChart } from "./power.js";
import { query, searchBox, section } from "./tables.js";

const SEARCHED_FROM = 24;
/** The chart is by the quarter hour and costs more than the rest, so it is asked for less often. */
const CHART_MS = 60_000;
/** @type {{site: string, power: Power} | undefined} */
let chart;
for (const event of ["changed", "hashchange"]) {
  addEventListener(event, () => {
    chart = undefined;
  });
}

/**
 * A site at a glance: what needs attention, its power, and each connector.
 * @param {string} id
 * @param {{mayChange: boolean, home?: string}} options `home` is where the operator's pages are
 */
export async function glance(id, { mayChange, home = "" }) {
  /** @type {LiveSite} */
  const site = await get(path`/sites/${id}/live`);
  if (chart?.site !== id || millis(site.time) - millis(chart.power.time) >= CHART_MS) {
    chart = { site: id, power: await get(path`/sites/${id}/power`) };
  }
  const search = query().get("search")?.toLowerCase() ?? "";
  const cars = site.connectors.filter((each) => each.session).length;
  const byUrgency = site.connectors
    .filter((each) => `${each.charger} ${each.session?.cardName ?? ""}`.toLowerCase().includes(search))
    .sort((a, b) => urgency(a) - urgency(b));
  /** @type {(look: string, some: LiveConnector[]) => View} */
  const list = (look, some) =>
    some.length > 0 && html`<ul class="connectors ${look}">${some.map((each) => tile(each, site, home))}</ul>`;
  const add = html`<p>No charger yet. <a href=${home + path`#/sites/${id}/chargers`}>Add the first one.</a></p>`;
  return html`
    ${openAlerts(site, mayChange)}
    <section class="card" aria-label="Power">
      <dl class="figures">
        <div><dt>Sun</dt><dd class="figure">${site.solarKw === null ? "–" : kw(site.solarKw)}</dd></div>
        <div><dt>Charging</dt><dd class="figure">${kw(site.loadKw)}</dd></div>
        <div><dt>From the grid</dt><dd class="figure">${kw(Math.max(0, site.loadKw - (site.solarKw ?? 0)))}</dd></div>
        <div><dt>Limit</dt><dd class="figure">${kw(site.limitKw)}</dd></div>
        <div><dt>Standard price</dt><dd class="figure">${price(site.standardPrice, site.currency).replace("/kWh", "")}</dd></div>
      </dl>
      ${powerChart(chart.power, site.timeZone)}
    </section>
    ${section(
      "Connectors",
      html`<span class="muted">${cars} of ${site.connectors.length} in use</span>`,
      site.connectors.length === 0 && add,
      site.connectors.length > SEARCHED_FROM && searchBox("Charger or card"),
      list(
        "",
        byUrgency.filter((each) => each.session),
      ),
      list(
        "idle",
        byUrgency.filter((each) => !each.session),
      ),
    )}`;
}

/** The deadline that a session is working towards, if any. @param {Session | null} session */
const deadline = (session) =>
  session?.bundle
    .map((line) => line.deadline)
    .sort()
    .at(-1);

/** Deadlines at risk, then the others by their time, then faults, then the rest. @param {LiveConnector} connector */
function urgency({ session, problem }) {
  if (session?.atRisk) return 0;
  if (session?.state === "BUNDLE") return millis(deadline(session) ?? 0);
  return 1e14 + (session ? 0 : problem ? 1 : 2);
}

/** @type {(connector: LiveConnector, site: LiveSite, home: string) => View} */
function tile({ charger, connector, state, session }, site, home) {
  const due = deadline(session);
  const bought = session?.bundle.reduce((sum, line) => sum + line.energyKwh, 0) ?? 0;
  const doing =
    session?.state === "DELIVERED"
      ? "Ready"
      : state === "CHARGING" && session?.powerKw
        ? kw(session.powerKw)
        : words(state);
  return html`<li class=${session?.atRisk ? "at-risk" : ""}>
    <div class="head">
      <a href=${home + path`#/sites/${site.id}/chargers/${charger}`}>${charger} · ${connector}</a>
      <span class="badge ${session?.state === "DELIVERED" ? "good" : state}">${doing}</span>
    </div>
    ${
      session &&
      html`<p class="muted">${session.cardName ?? session.idTag}</p>
      ${
        due
          ? html`<progress aria-label="Delivered" max=${bought} value=${session.energyKwh}></progress>
            <p class="head"><span>${number(Math.min(bought, session.energyKwh))} of ${kwh(bought)}</span>
              <strong>${session.atRisk ? "At risk: " : "by "}${when(due, site.time, site.timeZone)}</strong></p>`
          : html`<p>${kwh(session.energyKwh)} · ${session.state === "STANDARD" ? "No deadline" : words(session.state)}</p>`
      }`
    }
  </li>`;
}
