import { call, get, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { dateTime, kw, number, plain } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { changed, openDialog } from "./actions.js";
import { Form } from "./form.js";
import { resolve } from "./openapi.js";
import { alarm, table } from "./tables.js";
import { say, t } from "./words.js";

/**
 * One way to reach a device, which decides what its form asks.
 * @typedef {object} Choice
 * @property {string} title
 * @property {JsonObject} fixed the settings that choosing it stands for
 * @property {string[]} asks
 * @property {string} [hint]
 * @property {string[]} [measures] if not everything
 * @property {JsonObject} [settings] what its fields start with
 */

/**
 * @typedef {object} Trial
 * @property {{time: string, powerKw: number | null, phasesKw: number[], on: boolean | null} | null} reading
 * @property {string | null} problem
 * @property {string | null} reply
 * @property {{path: string, value: number, unit: string | null}[]} numbers
 */

/** @typedef {{name: string, settings: JsonObject}} Stored */

const LOGIN = ["username", "password"];
const TIMES = ["everySeconds", "staleSeconds"];
const SIGN = ["invert", "includesBattery", "scale"];
const PATHS = ["path", "pathL1", "pathL2", "pathL3", "kilowatts", "emptyIsZero", "ignoreTime"];
const REGISTERS = ["register", "registerL1", "registerL2", "registerL3", "kilowatts", "emptyIsZero"];
const MODBUS = ["url", "unitId", "pauseMillis"];
const LIMIT = ["maxKw", "circuit", "whenSilent", "holdMinutes"];
const REQUIRED = ["name", "measures", "host", "entity", "url", "topic", "maxKw"];

/** @type {(title: string, protocol: string, asks: string[]) => Choice} */
const by = (title, protocol, asks) => ({ title, fixed: { protocol }, asks });

const OTHER_METERS = [
  by(t`Another, over HTTP`, "HTTP", ["url", ...LOGIN, ...PATHS, ...SIGN, "digestOnly"]),
  by(t`Another, over MQTT`, "MQTT", ["url", "topic", ...LOGIN, ...PATHS, ...SIGN]),
  by(t`Another, by SunSpec`, "SUNSPEC", [...MODBUS, ...SIGN, "emptyIsZero"]),
  by(t`Another, by Modbus registers`, "MODBUS", [...MODBUS, ...REGISTERS, ...SIGN]),
  {
    ...by(t`Another, which sends its readings itself`, "PUSH", []),
    hint: t`It sends them to the API. ChargeBy only watches that they keep coming.`,
  },
];

const SIGNALS = [
  by("HTTP", "HTTP", ["url", "path", ...LOGIN, "digestOnly"]),
  by("MQTT", "MQTT", ["url", "topic", "path", ...LOGIN, "repeats"]),
  by("Modbus", "MODBUS", [...MODBUS, "register"]),
];

/** @param {{powerKw: number | null, phasesKw: number[]}} reading */
export const power = ({ powerKw, phasesKw }) =>
  powerKw === null
    ? "–"
    : kw(powerKw) + (phasesKw.length > 0 ? ` (${phasesKw.map((each) => number(each)).join(" / ")})` : "");

/** What the sign says, in words that can be held against the device's own display. @type {(measures: Json, kw: number) => string} */
function meaning(measures, kw) {
  if (kw === 0) return "";
  if (measures === "GRID") return kw > 0 ? t`The site draws from the grid.` : t`The site feeds in.`;
  if (measures === "BATTERY") return kw > 0 ? t`The battery discharges.` : t`The battery charges.`;
  return kw < 0 ? t`That is negative, so its sign may be the other way round.` : "";
}

/** @type {(trial: Trial, typed: JsonObject, zone: string, use: ((path: string) => void) | null) => View} */
function outcomeOf({ reading, problem, reply, numbers }, typed, zone, use) {
  const verdict = !reading
    ? alarm(problem ?? "")
    : html`<p class="notice" role="status">${
        reading.powerKw === null
          ? reading.on
            ? t`The signal is on.`
            : t`The signal is off.`
          : `${t`It reads ${power(reading)}, as of ${dateTime(reading.time, zone)}.`} ${meaning(typed.measures, reading.powerKw)}`
      }</p>`;
  if (!reply) return verdict;
  const found = table(
    t`Numbers in the reply`,
    numbers,
    {
      [t`Where`]: (each) => html`<code>${each.path}</code>`,
      [`#${t`Value`}`]: (each) => `${plain(each.value)} ${each.unit ?? ""}`,
      "": (each) =>
        use && html`<button aria-label=${t`Use ${each.path}`} @click=${() => use(each.path)}>${t`Use`}</button>`,
    },
    "",
  );
  return html`${verdict}
    <details ?open=${!reading}><summary>${t`The reply`}</summary>${numbers.length > 0 ? found : null}<pre>${reply}</pre></details>`;
}

/** The part of a schema that a choice asks for. @type {(name: string, choice: Choice, named: boolean) => Schema} */
function schemaFor(name, { asks, measures }, named) {
  const all = resolve({ $ref: name }).properties ?? {};
  /** @type {Record<string, Schema>} */
  const properties = {
    ...(!named && { name: { type: "string", title: t`Name`, description: t`Like roof, mains or dimming.` } }),
    ...Object.fromEntries(Object.entries(all).filter(([key]) => asks.includes(key))),
    ...(measures && { measures: { ...all.measures, enum: measures } }),
  };
  return { properties, required: REQUIRED.filter((key) => key in properties) };
}

/**
 * A dialog that starts from a choice, and tests the device before it is saved.
 * @param {{title: string, question: string, schema: string, place: string, choices: Choice[]}} kind
 * @param {Site} site
 * @param {Stored} [stored]
 */
function setUp({ title, question, schema, place, choices }, site, stored) {
  const fill = openDialog(title);
  const [body, outcome] = [document.createElement("div"), document.createElement("div")];
  body.className = outcome.className = "stack";
  const own = choices.find(({ fixed }) =>
    Object.entries(fixed).every(([key, value]) => stored?.settings[key] === value),
  );

  /** @param {Choice | undefined} choice */
  function choose(choice) {
    render(null, outcome);
    if (!choice) return render(null, body);
    /** @type {(method: string, typed: JsonObject, tail: string) => Promise<Json>} */
    const send = (method, { name = stored?.name, ...settings }, tail) =>
      call(method, path`/sites/${site.id}/supply/${place}/${String(name)}` + tail, { ...settings, ...choice.fixed });
    /** @param {JsonObject} typed */
    const test = async (typed) => {
      render(null, outcome);
      const trial = /** @type {Trial} */ (await send("POST", typed, "/test"));
      const use = choice.asks.includes("path") ? (/** @type {string} */ found) => form.testWith("path", found) : null;
      render(outcomeOf(trial, typed, site.timeZone, use), outcome);
      outcome.firstElementChild?.scrollIntoView({ block: "center" });
    };
    const usual = Object.entries(choice.settings ?? {}).filter(([key]) => choice.asks.includes(key));
    // What the old way of reaching it needed must not go with a new one.
    const kept = Object.entries(stored?.settings ?? {}).filter(([key, value]) =>
      key === "measures" ? (choice.measures?.includes(String(value)) ?? true) : choice === own || LIMIT.includes(key),
    );
    /** @type {Form} */
    const form = new Form({
      schema: schemaFor(schema, choice, Boolean(stored)),
      value: Object.fromEntries([...usual, ...kept]),
      zone: site.timeZone,
      label: t`Save`,
      send: async (typed) => {
        await send("PUT", typed, "");
        fill(null);
        changed();
      },
      test: choice.fixed.protocol === "PUSH" ? undefined : test,
    });
    // A result is that of one set of values.
    form.element.addEventListener("input", () => render(null, outcome));
    return render(html`${choice.hint && html`<p>${choice.hint}</p>`}${form.element}`, body);
  }

  choose(own);
  fill(html`<div>
      <label for="device-choice">${question}</label>
      <select id="device-choice" @change=${(/** @type {Event} */ event) => choose(choices.find((each) => each.title === field(event).value))}>
        <option value="">${t`Choose…`}</option>
        ${choices.map((each) => html`<option value=${each.title} .selected=${each === own}>${each.title}</option>`)}
      </select>
    </div>${body}${outcome}`);
}

/** @type {(site: Site, stored?: Stored) => Promise<void>} */
export async function setUpMeter(site, stored) {
  /** @type {Page<{id: string, title: string, hint: string, measures: string[], asks: string[], settings: JsonObject}>} */
  const makes = await get("/meter-makes");
  const choices = [
    ...makes.items.map(({ id, title, hint, ...make }) => ({
      ...make,
      title: say(title),
      hint: say(hint),
      fixed: { make: id },
    })),
    ...OTHER_METERS,
  ].map((choice) => ({ ...choice, asks: ["measures", ...choice.asks, ...TIMES] }));
  const title = stored ? t`Edit the meter ${stored.name}` : t`Add a meter`;
  setUp({ title, question: t`Make`, schema: "MeterSettings", place: "meters", choices }, site, stored);
}

/** @type {(site: Site, stored?: Stored) => void} */
export function setUpSignal(site, stored) {
  const choices = SIGNALS.map((choice) => ({
    ...choice,
    asks: [...choice.asks, "invert", "onValue", ...LIMIT, ...TIMES],
  }));
  const title = stored ? t`Edit the signal ${stored.name}` : t`Add a signal`;
  setUp({ title, question: t`Read over`, schema: "SignalSettings", place: "signals", choices }, site, stored);
}
