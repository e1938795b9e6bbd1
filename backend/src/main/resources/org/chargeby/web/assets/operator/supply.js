import { get, path } from "../common/api.js";
import { dateTime, kw, number } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, changed } from "./actions.js";
import { power, setUpMeter, setUpSignal } from "./devices.js";
import { words } from "./names.js";
import { resolve } from "./openapi.js";
import { section, table } from "./tables.js";
import { action, amend, closeDialogs, taskDialog } from "./tasks.js";
import { imports, upload } from "./upload.js";
import { retell, say, t } from "./words.js";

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

/** The operations that save and remove each kind. */
const SAVE = { FORECAST: "PUT /sites/{id}/supply/forecast", PRICES: "PUT /sites/{id}/supply/prices" };
const REMOVE = {
  METER: "DELETE /sites/{id}/supply/meters/{name}",
  SIGNAL: "DELETE /sites/{id}/supply/signals/{name}",
  FORECAST: "DELETE /sites/{id}/supply/forecast",
  PRICES: "DELETE /sites/{id}/supply/prices",
};
/** The kinds of which a site has several, each with a dialog that can test it. @type {Partial<Record<Source["kind"], typeof setUpSignal>>} */
const DEVICES = { METER: setUpMeter, SIGNAL: setUpSignal };

/** @param {Source} source */
function age({ ageSeconds }) {
  if (ageSeconds === null) return t`None yet`;
  if (ageSeconds < 120) return t`${ageSeconds} s old`;
  return ageSeconds < 7200 ? t`${number(ageSeconds / 60, 0)} min old` : t`${number(ageSeconds / 3600, 0)} h old`;
}

/** @param {Source} source */
function state({ stale, problem, ageSeconds }) {
  if (stale || problem)
    return html`<span class="badge bad">${stale ? t`Out of date` : t`Failing`}</span> ${problem && retell(problem)}`;
  return ageSeconds === null
    ? html`<span class="badge">${t`Waiting`}</span>`
    : html`<span class="badge good">${t`Working`}</span>`;
}

/** @param {Source} signal */
function position({ on, limiting, stale }) {
  if (limiting)
    return html`<span class="badge bad">${t`Limiting`}</span> ${on && !stale ? t`On` : t`Until it is read again`}`;
  return on === null ? "–" : t`Off`;
}

/** What a site knows of its sun, its building and its prices. @param {Place} place */
export async function supply({ site, mayChange, administers }) {
  /** @type {{sources: Source[], pricesUntil: string | null, monthsPeakKw: number | null}} */
  const { sources, pricesUntil, monthsPeakKw } = await get(path`/sites/${site.id}/supply`);
  const given = { id: site.id };

  /** @param {Source} source */
  const buttons = ({ kind, name, settings }) => {
    const setUp = DEVICES[kind];
    return (
      administers && [
        setUp
          ? html`<button @click=${() => setUp(site, { name, settings })}>${t`Edit`}</button>`
          : button(t`Edit`, SAVE[/** @type {keyof typeof SAVE} */ (kind)], { given, value: settings }),
        button(t`Remove`, REMOVE[kind], { given: setUp ? { ...given, name } : given }),
      ]
    );
  };
  /** @type {(kind: keyof typeof SAVE, label: string) => View} */
  const adder = (kind, label) =>
    administers && !sources.some((each) => each.kind === kind) ? button(label, SAVE[kind], { given }) : null;
  return [
    section(
      t`Meters`,
      administers && html`<button @click=${() => setUpMeter(site)}>${t`Add a meter`}</button>`,
      table(
        t`Meters`,
        sources.filter((each) => each.kind === "METER"),
        {
          [t`Name`]: (each) => each.name,
          [t`Measures`]: (each) => say(words(String(each.settings.measures))),
          [`#${t`Power`}`]: power,
          [t`Reading`]: age,
          [t`State`]: state,
          "": buttons,
        },
        t`None. Cars follow the sun once a meter of the solar panels or the grid says how much is spare.`,
      ),
      monthsPeakKw !== null &&
        html`<p>${t`This month’s highest quarter hour from the grid is ${kw(monthsPeakKw)}.`}</p>`,
    ),
    section(
      t`Solar panels`,
      mayChange && action(site.panels ? t`Edit the panels` : t`Describe the panels`, () => describePanels(site)),
      site.panels
        ? html`<p>${t`They give up to ${kw(Number(Object(site.panels).peakKw))}.`}</p>`
        : html`<p class="muted">${t`With their size and place, the sun is counted on from the first day, and a forecast service can be asked.`}</p>`,
    ),
    section(
      t`Grid operator’s signals`,
      administers && html`<button @click=${() => setUpSignal(site)}>${t`Add a signal`}</button>`,
      table(
        t`Signals`,
        sources.filter((each) => each.kind === "SIGNAL"),
        {
          [t`Name`]: (each) => each.name,
          [t`Limits`]: ({ settings }) =>
            t`${String(settings.circuit ?? t`The whole site`)} to ${kw(Number(settings.maxKw))}`,
          [t`Now`]: position,
          [t`Reading`]: age,
          [t`State`]: state,
          "": buttons,
        },
        t`None. A contact or message of the grid operator, as under Germany’s §14a, can limit the site while it is on.`,
      ),
    ),
    section(
      t`Forecast and prices`,
      [adder("FORECAST", t`Add a solar forecast`), adder("PRICES", t`Add market prices`)],
      table(
        t`Services`,
        sources.filter((each) => !DEVICES[each.kind]),
        { [t`Service`]: (each) => each.credit && retell(each.credit), [t`Data`]: age, [t`State`]: state, "": buttons },
        t`No outside service is asked. The forecast comes from the site’s own readings.`,
      ),
      pricesUntil && html`<p>${t`Prices are published until ${dateTime(pricesUntil, site.timeZone)}.`}</p>`,
    ),
    section(
      t`Past data`,
      mayChange && html`<button @click=${() => upload(site)}>${t`Import a file`}</button>`,
      html`<p class="muted">${t`With the last four weeks of solar production and sessions, the prices that drivers see are right from the first day.`}</p>`,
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
    send: (panels) => amend(route, { panels }),
  });
}
