import { get, Problem, path } from "../common/api.js";
import { dateTime, kw, number } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, changed } from "./actions.js";
import { power, setUpMeter, setUpSignal } from "./devices.js";
import { refusal } from "./draft.js";
import { resolve, words } from "./openapi.js";
import { section, table } from "./tables.js";
import { action, amend, closeDialogs, taskDialog } from "./tasks.js";
import { imports, upload } from "./upload.js";
import { t } from "./words.js";

/**
 * @typedef {object} Source
 * @property {"METER" | "FORECAST" | "PRICES" | "SIGNAL"} kind
 * @property {string} name
 * @property {JsonObject} settings
 * @property {number | null} ageSeconds
 * @property {boolean} stale
 * @property {string | null} problem
 * @property {number | null} powerKw
 * @property {number[]} phasesKw
 * @property {string | null} credit
 * @property {boolean | null} on
 * @property {boolean} limiting
 */

const PLACES = { METER: "meters/{name}", FORECAST: "forecast", PRICES: "prices", SIGNAL: "signals/{name}" };
/** The kinds of which a site has several, each with a dialog that can test it. @type {Partial<Record<Source["kind"], typeof setUpSignal>>} */
const DEVICES = { METER: setUpMeter, SIGNAL: setUpSignal };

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

/** @param {Source} signal */
function position({ on, limiting, stale }) {
  if (limiting) return html`<span class="badge bad">Limiting</span> ${on && !stale ? "On" : "Until it is read again"}`;
  return on === null ? "–" : "Off";
}

/** What a site knows of its sun, its building and its prices. @param {Place} place */
export async function supply({ site, mayChange, administers }) {
  /** @type {{sources: Source[], pricesUntil: string | null, monthsPeakKw: number | null}} */
  const { sources, pricesUntil, monthsPeakKw } = await get(path`/sites/${site.id}/supply`);
  const given = { id: site.id };
  /** @param {Source["kind"]} kind */
  const route = (kind) => `/sites/{id}/supply/${PLACES[kind]}`;
  /** @param {Source} source */
  const buttons = ({ kind, name, settings }) => {
    const setUp = DEVICES[kind];
    return (
      administers && [
        setUp
          ? html`<button @click=${() => setUp(site, { name, settings })}>Edit</button>`
          : button("Edit", `PUT ${route(kind)}`, { given, value: settings }),
        button("Remove", `DELETE ${route(kind)}`, { given: setUp ? { ...given, name } : given }),
      ]
    );
  };
  /** @type {(kind: Source["kind"], label: string) => View} */
  const adder = (kind, label) =>
    administers && !sources.some((each) => each.kind === kind) ? button(label, `PUT ${route(kind)}`, { given }) : null;
  return [
    section(
      "Meters",
      administers && html`<button @click=${() => setUpMeter(site)}>Add a meter</button>`,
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
      t`Solar panels`,
      mayChange && action(site.panels ? t`Edit the panels` : t`Describe the panels`, () => describePanels(site)),
      site.panels
        ? html`<p>${t`They give up to ${kw(Number(Object(site.panels).peakKw))}.`}</p>`
        : html`<p class="muted">${t`With their size and place, the sun is counted on from the first day, and a forecast service can be asked.`}</p>`,
    ),
    section(
      "Grid operator’s signals",
      administers && html`<button @click=${() => setUpSignal(site)}>Add a signal</button>`,
      table(
        "Signals",
        sources.filter((each) => each.kind === "SIGNAL"),
        {
          Name: (each) => each.name,
          Limits: ({ settings }) => `${settings.circuit ?? "The whole site"} to ${kw(Number(settings.maxKw))}`,
          Now: position,
          Reading: age,
          State: state,
          "": buttons,
        },
        "None. A contact or message of the grid operator, as under Germany’s §14a, can limit the site while it is on.",
      ),
    ),
    section(
      "Forecast and prices",
      [adder("FORECAST", "Add a solar forecast"), adder("PRICES", "Add day-ahead prices")],
      table(
        "Services",
        sources.filter((each) => !DEVICES[each.kind]),
        { Service: (each) => each.credit, Data: age, State: state, "": buttons },
        "No outside service is asked. The forecast comes from the site’s own readings.",
      ),
      pricesUntil && html`<p>Prices are published until ${dateTime(pricesUntil, site.timeZone)}.</p>`,
    ),
    section(
      "History",
      mayChange && html`<button @click=${() => upload(site)}>Import a file</button>`,
      html`<p class="muted">With the last four weeks of solar production and sessions, menus are right from the first day.</p>`,
      await imports(site, mayChange),
    ),
  ];
}

/** @param {Site} site */
export function describePanels(site) {
  const route = path`/sites/${site.id}`;
  const { properties = {}, required } = resolve({ $ref: "Site" }).properties?.panels ?? {};
  const remove = () => amend(route, { panels: null }).then(closeDialogs).then(changed);
  taskDialog(t`Solar panels`, {
    fields: properties,
    required,
    value: site.panels ?? { tilt: 20, azimuth: 180 },
    below: Boolean(site.panels) && html`<div>${action(t`There are no panels`, remove, "danger")}</div>`,
    send: (panels) =>
      amend(route, { panels }).catch((failure) => {
        const { facts, message } = Problem.of(failure);
        throw facts.field
          ? refusal(facts.field.replace("panels.", ""), message.slice(facts.field.length + 1))
          : failure;
      }),
  });
}
