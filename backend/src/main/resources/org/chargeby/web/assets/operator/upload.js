import { call, Problem, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { dateTime, kw, kwh, number, price } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { button, changed, formFor, openDialog } from "./actions.js";
import { words } from "./openapi.js";
import { drawn } from "./picture.js";
import { pagedTable, table } from "./tables.js";

/** @typedef {{limitKw: number, standardPrice: number, dayPrice: number | null}} Standing */

/**
 * How the server reads a file.
 * @typedef {object} Preview
 * @property {keyof typeof KINDS} kind
 * @property {number} rows
 * @property {string} from
 * @property {string} to
 * @property {number} [totalKwh]
 * @property {number} [peakKw]
 * @property {number} [meanPrice]
 * @property {Record<string, string>} columns
 * @property {{reason: string, count: number, lines: number[]}[]} skipped
 * @property {string[]} notes
 * @property {string | null} obstacle
 * @property {number} added
 * @property {number} [id]
 * @property {import("./picture.js").Picture} [picture]
 * @property {{before: Standing, after: Standing}} [effect]
 */

const KINDS = { solar: "Solar production", consumption: "Consumption", price: "Prices", session: "Sessions" };

const ROUTE = "/sites/{id}/supply/files";

/** @param {Pick<Preview, "added" | "kind">} read */
const amount = ({ added, kind }) =>
  `${number(added, 0)} ${kind === "session" ? "session" : "quarter hour"}${added === 1 ? "" : "s"}`;

/** @type {(effect: {before: Standing, after: Standing}, site: Site) => View} */
function compared({ before, after }, { currency }) {
  /** @type {[string, (standing: Standing) => string][]} */
  const figures = [
    ["Limit for the chargers", ({ limitKw }) => kw(limitKw)],
    ["Standard price", ({ standardPrice }) => price(standardPrice, currency)],
    ["20 kWh within 24 hours", ({ dayPrice }) => (dayPrice === null ? "Not on offer" : price(dayPrice, currency))],
  ];
  return table("What it changes", figures, {
    "What it changes": ([name]) => name,
    "#Now": ([, spell]) => spell(before),
    "#Afterwards": ([, spell]) =>
      spell(after) === spell(before) ? "The same" : html`<strong>${spell(after)}</strong>`,
  });
}

/** @type {(read: Preview, site: Site) => View} */
function summary(read, site) {
  const { timeZone, currency } = site;
  const facts = [
    ["Holds", `${KINDS[read.kind]}, in ${number(read.rows, 0)} rows`],
    ["From", dateTime(read.from, timeZone)],
    ["To", dateTime(read.to, timeZone)],
    ["Total", read.totalKwh !== undefined && kwh(read.totalKwh)],
    ["Peak", read.peakKw !== undefined && kw(read.peakKw)],
    ["Mean per kWh", read.meanPrice !== undefined && price(read.meanPrice, currency)],
    ...Object.entries(read.columns).map(([what, column]) => [`${words(what)} column`, column]),
  ];
  const warnings = [
    ...read.skipped.map(
      ({ reason, count, lines }) =>
        `Lines ${reason} are left out (${number(count, 0)}): ${lines.join(", ")}${count > lines.length ? " and more" : ""}.`,
    ),
    ...read.notes,
  ];
  return html`${read.picture && drawn(read.picture, site)}
    <dl class="described">${facts.map(([name, value]) => (value ? html`<dt>${name}</dt><dd>${value}</dd>` : null))}</dl>
    ${warnings.map((text) => html`<p class="notice warning">${text}</p>`)}
    ${read.effect && compared(read.effect, site)}`;
}

/** Shows how a file is read and what it would do, and imports it only once that has been seen. @param {Site} site */
export function upload(site) {
  const fill = openDialog("Import a file");
  /** @type {File[]} */
  const files = [];
  const settings = document.createElement("div");
  const outcome = document.createElement("div");
  outcome.className = "stack";
  /** @param {View} result */
  const show = (result) => render(result, outcome);

  /** @type {(file: Blob, options: JsonObject) => Promise<void>} */
  async function store(file, { id: _, preview: __, ...options }) {
    const chosen = Object.entries(options).filter(([, value]) => value !== undefined);
    const query = new URLSearchParams(chosen.map(([name, value]) => [name, String(value)]));
    show(html`<p role="status">Importing…</p>`);
    try {
      /** @type {Preview} */
      const stored = await call("POST", `${path`/sites/${site.id}/supply/files`}?${query}`, file);
      fill(html`<p class="notice" role="status">${amount(stored)} imported.</p>
        <p>If that was a mistake, undo it in the list of imports.</p>`);
      changed();
    } catch (failure) {
      show(html`<p class="notice alarm" role="alert">${Problem.of(failure).message}.</p>`);
    }
  }

  /** @type {(answer: Json, options: JsonObject) => void} */
  function previewed(answer, options) {
    const read = /** @type {Preview} */ (answer);
    const [file] = files;
    const next =
      read.added > 0
        ? html`<div><button class="primary" @click=${() => store(file, options)}>Import ${amount(read)}</button></div>`
        : !read.obstacle && html`<p class="notice">It holds nothing new.</p>`;
    show(html`${read.obstacle && html`<p class="notice alarm" role="alert">${read.obstacle}.</p>`}
      ${summary(read, site)}${next || null}`);
    outcome.scrollIntoView({ block: "nearest" });
  }

  /** @type {(problem: Problem, options: JsonObject) => void} */
  function refused({ facts }, options) {
    const { columns = [] } = /** @type {{columns?: string[]}} */ (facts);
    show(
      html`<div class="row">${columns.map((column) => html`<button @click=${() => offer({ ...options, column })}>${column}</button>`)}</div>`,
    );
  }

  /** Fills in the form, and previews the file if there is one. @param {JsonObject} value */
  function offer(value) {
    const given = { id: site.id, preview: "true", name: files[0]?.name.slice(-200) ?? "" };
    const form = formFor(`POST ${ROUTE}`, { given, value, label: "Preview", done: previewed, failed: refused }, files);
    // A preview is of one file with one set of options.
    form.addEventListener("input", () => show(null));
    settings.replaceChildren(form);
    show(null);
    if (files.length > 0) form.querySelector("form")?.requestSubmit();
  }

  /** @param {Event} event */
  function picked(event) {
    files.splice(0, 1, ...(field(event).files ?? []));
    // An option that was right for one file may misread the next.
    offer({});
  }

  offer({});
  fill(html`<p>Solar production, consumption, day-ahead prices or past sessions, as CSV or xlsx. Nothing is stored until you import it.</p>
    <label>File <input type="file" @change=${picked}></label>${settings}${outcome}`);
}

/** The imports that can be undone. @type {(site: Site, mayChange: boolean) => Promise<View>} */
export function imports(site, mayChange) {
  /** @param {string} time */
  const local = (time) => dateTime(time, site.timeZone);
  /** @type {import("./tables.js").Columns<Pick<Preview, "added" | "kind"> & {id: number, name: string, importedAt: string, firstAt: string, lastAt: string}>} */
  const columns = {
    File: (each) => each.name,
    Holds: (each) => `${KINDS[each.kind]}, ${amount(each)}`,
    Covers: (each) => `${local(each.firstAt)} to ${local(each.lastAt)}`,
    Imported: (each) => local(each.importedAt),
    "": (each) => mayChange && button("Undo", `DELETE ${ROUTE}/{file}`, { given: { id: site.id, file: each.id } }),
  };
  return pagedTable("Imports", path`/sites/${site.id}/supply/files`, columns, "No file has been imported lately.");
}
