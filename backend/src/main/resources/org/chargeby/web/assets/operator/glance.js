import { get, path } from "../common/api.js";
import { kw, millis, price } from "../common/format.js";
import { html } from "../lit-html.js";
import { openAlerts } from "./alerts.js";
import { figure } from "./figure.js";
import { powerChart } from "./power.js";
import { carProgress, deadlineOf, stateBadge } from "./states.js";
import { query, searchBox, section } from "./tables.js";
import { t } from "./words.js";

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
 * @param {{mayChange: boolean}} options
 */
export async function glance(id, { mayChange }) {
  /** @type {LiveSite} */
  const site = await get(path`/sites/${id}/live`);
  if (chart?.site !== id || millis(site.time) - millis(chart.power.time) >= CHART_MS) {
    chart = { site: id, power: await get(path`/sites/${id}/power`) };
  }
  const search = query().get("search")?.toLowerCase() ?? "";
  const cars = site.connectors.filter(
    (each) => each.session || ["PLUGGED_IN", "PAUSED", "CHARGING"].includes(each.state),
  ).length;
  const limitedBy = {
    CONNECTION: t`the grid connection`,
    BUILDING: t`what the building leaves`,
    EXTERNAL_LIMIT: t`lowered for a time`,
    FUSES: t`what its fuses and chargers can carry`,
  };

  const byUrgency = site.connectors
    .filter((each) => `${each.bay} ${each.charger} ${each.session?.cardName ?? ""}`.toLowerCase().includes(search))
    .sort((a, b) => urgency(a) - urgency(b));
  /** @type {(look: string, some: LiveConnector[]) => View} */
  const list = (look, some) =>
    some.length > 0 && html`<ul class="connectors ${look}">${some.map((each) => tile(each, site))}</ul>`;
  const add = html`<p>${t`No charger yet.`} <a href=${path`#/sites/${id}/chargers`}>${t`Add the first one.`}</a></p>`;
  return html`
    ${openAlerts(site, mayChange)}
    <section class="card" aria-label=${t`Power`}>
      <dl class="figures">
        ${figure(t`Sun`, site.solarKw === null ? "–" : kw(site.solarKw))}
        ${figure(t`Charging`, kw(site.loadKw))}
        ${figure(t`From the grid`, kw(Math.max(0, site.loadKw - (site.solarKw ?? 0))))}
        ${figure(t`Limit`, kw(site.limitKw), limitedBy[site.limitedBy])}
        ${figure(t`Standard price`, price(site.standardPrice, site.currency).replace("/kWh", ""))}
      </dl>
      ${powerChart(chart.power, site.timeZone)}
    </section>
    ${section(
      t`Bays`,
      html`<span class="muted">${t`${cars} of ${site.connectors.length} in use`}</span>`,
      site.connectors.length === 0 && add,
      site.connectors.length > SEARCHED_FROM && searchBox(t`Bay or name`),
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

/** Deadlines at risk, then the others by their time, then faults, then the rest. @param {LiveConnector} connector */
function urgency({ session, problem }) {
  if (session?.atRisk) return 0;
  if (session?.state === "BUNDLE") return millis(deadlineOf(session) ?? 0);
  return 1e14 + (session ? 0 : problem ? 1 : 2);
}

/** @type {(connector: LiveConnector, site: LiveSite) => View} */
function tile(bay, site) {
  return html`<li class=${bay.session?.atRisk ? "at-risk" : ""}>
    <div class="head"><a href=${path`#/sites/${site.id}/chargers/${bay.charger}`}>${bay.bay}</a> ${stateBadge(bay)}</div>
    ${bay.session && carProgress(bay.session, site)}
  </li>`;
}
