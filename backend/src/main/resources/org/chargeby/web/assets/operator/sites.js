import { get, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { formFor, OWN_ZONE, remaining } from "./actions.js";
import { alertsPage } from "./alerts.js";
import { billing } from "./billing.js";
import { charger, chargers } from "./chargers.js";
import { glance } from "./glance.js";
import { limits } from "./limits.js";
import { sessions } from "./sessions.js";
import { supply } from "./supply.js";
import { describe, section } from "./tables.js";
import { timetable } from "./timetable.js";

/** @typedef {{site: Site, mayChange: boolean, administers: boolean}} Place A site, and what may be done there. */
/** @typedef {{title: string, live?: boolean, draw: (place: Place, item?: string) => Promise<View>}} Tab */

const PLACED =
  /^\w+ \/sites\/\{id\}\/(live|alerts|changes|power|chargers|circuits|limits|exposure|room|departures|statements|reports|policy|fees|price-groups|supply)\b/;

/** @type {Record<string, Tab>} */
const TABS = {
  live: { title: "Live", live: true, draw: (place) => glance(place.site.id, place) },
  chargers: { title: "Chargers", live: true, draw: (place, id) => (id ? charger(place, id) : chargers(place)) },
  sessions: { title: "Sessions", live: true, draw: sessions },
  timetable: { title: "Timetable", live: true, draw: timetable },
  billing: { title: "Billing", draw: billing },
  limits: { title: "Limits", draw: limits },
  supply: { title: "Supply", live: true, draw: supply },
  alerts: { title: "Alerts", live: true, draw: alertsPage },
  settings: { title: "Settings", draw: settings },
};

/** @param {Place} place */
async function settings({ site, mayChange }) {
  const options = { given: { id: site.id }, zone: site.timeZone };
  /** @type {(title: string, key: string, value: Json) => View} */
  const group = (title, key, value) =>
    section(
      title,
      null,
      mayChange ? formFor(key, { ...options, value, done: () => {} }) : describe(value, site.timeZone),
    );
  return [
    group("Site", "PUT /sites/{id}", site),
    group("Guests and tax", "PUT /sites/{id}/policy", await get(path`/sites/${site.id}/policy`)),
    group("Price groups and fees", "PUT /sites/{id}/fees", await get(path`/sites/${site.id}/fees`)),
    section("More", null, remaining("/sites/{id}/", PLACED, { ...options, mayChange })),
  ];
}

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
    body: [html`<nav class="tabs" aria-label="This site">${tabs}</nav>`, await tab.draw(place, item)],
  };
}

/** @param {Me} me */
export function siteList({ sites, operator }) {
  return {
    title: "Sites",
    body: html`<div class="row">
      ${sites.map((site) => html`<a class="button" href=${path`#/sites/${site.id}`}>${site.name}</a>`)}
      ${operator?.role === "ADMINISTRATOR" ? html`<a class="button primary" href="#/new-site">Add a site</a>` : null}
    </div>`,
  };
}

export function newSite() {
  return {
    title: "Set up a site",
    body: html`<section class="card">
      <p>A site is a car park behind one grid connection. Next you add a charger and a card, and print the QR codes.</p>
      ${formFor("PUT /sites/{id}", {
        value: { timeZone: OWN_ZONE, currency: "EUR" },
        creates: true,
        done: (_, sent) => location.assign(path`#/sites/${String(sent.id)}/chargers`),
      })}
    </section>`,
  };
}
