import { get, path } from "../common/api.js";
import { dateTime, kw, number } from "../common/format.js";
import { html } from "../lit-html.js";
import { button } from "./actions.js";
import { words } from "./openapi.js";
import { section, table } from "./tables.js";
import { upload } from "./upload.js";

/**
 * @typedef {object} Source
 * @property {"METER" | "FORECAST" | "PRICES"} kind
 * @property {string} name
 * @property {JsonObject} settings
 * @property {number | null} ageSeconds
 * @property {boolean} stale
 * @property {string | null} problem
 * @property {number | null} powerKw
 * @property {number[]} phasesKw
 * @property {string | null} credit
 */

const PLACES = { METER: "meters/{name}", FORECAST: "forecast", PRICES: "prices" };

/** @param {Source} source */
function age({ ageSeconds }) {
  if (ageSeconds === null) return "None yet";
  if (ageSeconds < 120) return `${ageSeconds} s old`;
  return ageSeconds < 7200 ? `${number(ageSeconds / 60, 0)} min old` : `${number(ageSeconds / 3600, 0)} h old`;
}

/** @param {Source} source */
function state({ stale, problem, ageSeconds }) {
  if (stale || problem) return html`<span class="badge bad">${stale ? "Stale" : "Failing"}</span> ${problem}`;
  return ageSeconds === null ? html`<span class="badge">Waiting</span>` : html`<span class="badge good">Working</span>`;
}

/** @param {Source} source */
const power = ({ powerKw, phasesKw }) =>
  powerKw === null
    ? "–"
    : kw(powerKw) + (phasesKw.length > 0 ? ` (${phasesKw.map((each) => number(each)).join(" / ")})` : "");

/** What a site knows of its sun, its building and its prices. @param {import("./sites.js").Place} place */
export async function supply({ site, mayChange, administers }) {
  /** @type {{sources: Source[], pricesUntil: string | null, monthsPeakKw: number | null}} */
  const { sources, pricesUntil, monthsPeakKw } = await get(path`/sites/${site.id}/supply`);
  const given = { id: site.id };
  /** @param {Source["kind"]} kind */
  const route = (kind) => `/sites/{id}/supply/${PLACES[kind]}`;
  /** @param {Source} source */
  const buttons = ({ kind, name, settings }) => {
    const named = kind === "METER" ? { ...given, name } : given;
    return (
      administers && [
        button("Edit", `PUT ${route(kind)}`, { given: named, value: settings }),
        button("Remove", `DELETE ${route(kind)}`, { given: named }),
      ]
    );
  };
  /** @type {(kind: Source["kind"], label: string) => View} */
  const adder = (kind, label) =>
    administers && (kind === "METER" || !sources.some((each) => each.kind === kind))
      ? button(label, `PUT ${route(kind)}`, { given })
      : null;
  return [
    section(
      "Meters",
      adder("METER", "Add a meter"),
      table(
        "Meters",
        sources.filter((each) => each.kind === "METER"),
        {
          Name: (each) => each.name,
          Measures: (each) => words(String(each.settings.measures)),
          "#Power": power,
          Reading: age,
          State: state,
          "": buttons,
        },
        "None. Cars follow the sun once a meter of the solar panels or the grid says how much is spare.",
      ),
      monthsPeakKw !== null && html`<p>This month’s highest quarter hour from the grid is ${kw(monthsPeakKw)}.</p>`,
    ),
    section(
      "Forecast and prices",
      [adder("FORECAST", "Add a solar forecast"), adder("PRICES", "Add day-ahead prices")],
      table(
        "Services",
        sources.filter((each) => each.kind !== "METER"),
        { Service: (each) => each.credit, Data: age, State: state, "": buttons },
        "No outside service is asked. The forecast comes from the site’s own readings.",
      ),
      pricesUntil && html`<p>Prices are published until ${dateTime(pricesUntil, site.timeZone)}.</p>`,
    ),
    section(
      "History",
      mayChange && html`<button @click=${() => upload(site)}>Import a file</button>`,
      html`<p class="muted">With the last four weeks of solar production and sessions, menus are right from the first day.</p>`,
    ),
  ];
}
