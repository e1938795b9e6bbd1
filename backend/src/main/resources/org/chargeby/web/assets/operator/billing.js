import { get, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { kwh, money, monthName, percent, wallClock } from "../common/format.js";
import { html } from "../lit-html.js";
import { query, section, table, withQuery } from "./tables.js";

/** @typedef {{key: string, name: string, sessions: number, energyKwh: number, net: number, tax: number, amount: number, currency: string}} Row */
/**
 * @typedef {object} Report
 * @property {string} month
 * @property {string} currency
 * @property {number} sessions
 * @property {number} energyKwh
 * @property {number} revenue
 * @property {number} supplyCost
 * @property {number} margin
 * @property {number | null} solarShare
 * @property {number} deadlines
 * @property {number} deadlinesKept
 * @property {number} scarcityTakings
 * @property {number} handedBack
 */

const GROUPINGS = { DRIVER: "By driver", VEHICLE: "By vehicle", COST_CENTRE: "By cost centre" };
const MONTHS_SHOWN = 13;

/** @param {import("./sites.js").Place} place */
export async function billing({ site }) {
  /** @type {Page<Report>} */
  const reports = await get(path`/sites/${site.id}/reports?months=120`);
  const month = query().get("month") ?? reports.items[0]?.month ?? wallClock(Date.now(), site.timeZone).slice(0, 7);
  const months = [...new Set([month, ...reports.items.map((report) => report.month)])].sort().reverse();
  return [
    await statement(site, month, months),
    section(
      "Month by month",
      null,
      table("Reports", reports.items.slice(0, MONTHS_SHOWN), {
        Month: (each) => html`<a href=${withQuery({ month: each.month })}>${monthName(each.month)}</a>`,
        "#Sessions": (each) => String(each.sessions),
        "#Energy": (each) => kwh(each.energyKwh),
        "#Revenue, net": (each) => money(each.revenue, each.currency),
        "#Supply cost": (each) => money(each.supplyCost, each.currency),
        "#Margin": (each) => money(each.margin, each.currency),
        ...(reports.items.some((each) => each.scarcityTakings > 0) && {
          "#Taken for scarce capacity": (each) => money(each.scarcityTakings, each.currency),
          "#Handed back": (each) => money(each.handedBack, each.currency),
        }),
        "#Solar share": (each) => (each.solarShare === null ? "–" : percent(each.solarShare)),
        "#Deadlines kept": (each) => `${each.deadlinesKept} of ${each.deadlines}`,
      }),
    ),
  ];
}

/** @type {(site: Site, month: string, months: string[]) => Promise<View>} */
async function statement(site, month, months) {
  const by = query().get("by") ?? "DRIVER";
  const route = path`/sites/${site.id}/statements/${month}`;
  const grouped = path`?by=${by}`;
  /** @type {{rows: Row[], totals: Row[]}} */
  const { rows, totals } = await get(route + grouped);
  /** @type {(label: string, name: string, chosen: string, options: string[][]) => View} */
  const choice = (label, name, chosen, options) => html`<select aria-label=${label}
    @change=${(/** @type {Event} */ event) => location.assign(withQuery({ [name]: field(event).value }))}>
    ${options.map(([value, text]) => html`<option value=${value} .selected=${value === chosen}>${text}</option>`)}
  </select>`;
  return section(
    "Statement",
    [
      html`<a class="button" href="/api/v1${route}/totals.csv${grouped}">Totals as CSV</a>`,
      html`<a class="button" href="/api/v1${route}/entries.csv">Entries as CSV</a>`,
      html`<a class="button" href=${route + grouped}>Printable page</a>`,
    ],
    html`<div class="search">
      ${choice(
        "Month",
        "month",
        month,
        months.map((each) => [each, monthName(each)]),
      )}
      ${choice("Grouping", "by", by, Object.entries(GROUPINGS))}
    </div>`,
    table(
      "Statement",
      [...rows, ...totals],
      {
        Name: (row) =>
          totals.includes(row)
            ? html`<strong>${row.name}</strong>`
            : html`<a href=${route + grouped + path`&only=${row.key}`}>${row.name}</a>`,
        "#Sessions": (row) => String(row.sessions),
        "#Energy": (row) => kwh(row.energyKwh),
        "#Net": (row) => money(row.net, row.currency),
        "#Tax": (row) => money(row.tax, row.currency),
        "#Amount": (row) => html`<strong>${money(row.amount, row.currency)}</strong>`,
      },
      "Nothing has been booked in this month. A session is booked when it ends.",
    ),
  );
}
