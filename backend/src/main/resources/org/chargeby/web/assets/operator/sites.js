import { get, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { alertsPage } from "./alerts.js";
import { billing } from "./billing.js";
import { charger, chargers } from "./chargers.js";
import { checklist } from "./checklist.js";
import { unguarded, wiring } from "./fuses.js";
import { glance } from "./glance.js";
import { limits } from "./limits.js";
import { prices } from "./prices.js";
import { sessions } from "./sessions.js";
import { settings } from "./settings.js";
import { supply } from "./supply.js";
import { section, table } from "./tables.js";
import { timetable } from "./timetable.js";
import { t } from "./words.js";

/** @typedef {{title: string, live?: boolean, draw: (place: Place, item?: string) => Promise<View>}} Tab */

/** @param {Place} place */
async function live(place) {
  const { all, known } = await wiring(place.site);
  return [await checklist(place), unguarded(all, known), await glance(place.site.id, place)];
}

/** @type {Record<string, Tab>} */
const TABS = {
  live: { title: t`Live`, live: true, draw: live },
  chargers: { title: t`Chargers`, live: true, draw: (place, id) => (id ? charger(place, id) : chargers(place)) },
  sessions: { title: t`Sessions`, live: true, draw: (place) => sessions(place) },
  timetable: { title: t`Timetable`, live: true, draw: (place) => timetable(place) },
  billing: { title: t`Billing`, draw: (place) => billing(place) },
  prices: { title: t`Prices`, draw: (place) => prices(place) },
  limits: { title: t`Fuses and limits`, live: true, draw: (place) => limits(place) },
  supply: { title: t`Sun and supply`, live: true, draw: (place) => supply(place) },
  alerts: { title: t`Alerts`, live: true, draw: (place) => alertsPage(place) },
  settings: { title: t`Settings`, draw: (place) => settings(place) },
};

/**
 * @param {Operator} operator
 * @param {string[]} parts of the address after "sites"
 */
export async function sitePage(operator, [id, name = "live", item]) {
  /** @type {Site} */
  const site = await get(path`/sites/${id}`);
  const tab = Object.hasOwn(TABS, name) ? TABS[name] : TABS.live;
  const place = { site, mayChange: operator.role !== "VIEWER", administers: operator.role === "ADMINISTRATOR" };
  const tabs = Object.entries(TABS).map(
    ([key, each]) =>
      html`<a href=${path`#/sites/${id}/${key}`} aria-current=${each === tab ? "page" : "false"}>${each.title}</a>`,
  );
  return {
    title: site.name,
    live: tab.live,
    body: [html`<nav class="tabs" aria-label=${t`This site`}>${tabs}</nav>`, await tab.draw(place, item)],
  };
}

/** @param {Me} me */
export function siteList({ sites, operator }) {
  return {
    title: t`Sites`,
    live: true,
    body: section(
      t`All sites`,
      operator?.role === "ADMINISTRATOR" && html`<a class="button primary" href="#/new-site">${t`Add a site`}</a>`,
      table(t`Sites`, sites, {
        [t`Site`]: (site) => html`<a href=${path`#/sites/${site.id}`}>${site.name}</a>`,
        [t`State`]: ({ alerts }) =>
          html`<span class="badge ${alerts ? "bad" : "good"}">${alerts ? t`Open alerts: ${alerts}` : t`No alerts`}</span>`,
      }),
    ),
  };
}
