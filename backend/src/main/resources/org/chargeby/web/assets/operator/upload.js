import { call, Problem, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { dateTime, kw, kwh, number, price } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { changed, formFor, openDialog } from "./actions.js";
import { words } from "./openapi.js";

/**
 * How the server reads a file.
 * @typedef {object} Preview
 * @property {"solar" | "price" | "session"} kind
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
 */

const KINDS = { solar: "Solar production", price: "Prices", session: "Sessions" };

/** @param {Preview} read */
const amount = ({ added, kind }) =>
  `${number(added, 0)} ${kind === "session" ? "session" : "quarter hour"}${added === 1 ? "" : "s"}`;

/** @type {(read: Preview, site: Site) => View} */
function summary(read, { timeZone, currency }) {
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
  return html`<dl class="described">${facts.map(([name, value]) => (value ? html`<dt>${name}</dt><dd>${value}</dd>` : null))}</dl>
    ${warnings.map((text) => html`<p class="notice warning">${text}</p>`)}`;
}

/** Shows how a file is read, and imports it only once that has been seen. @param {Site} site */
export function upload(site) {
  const fill = openDialog("Import a file");
  /** @type {Blob[]} */
  const files = [];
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
      fill(html`<p class="notice" role="status">${amount(stored)} imported.</p>`);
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
        : html`<p class="notice ${read.obstacle ? "alarm" : ""}">${read.obstacle ?? "It holds nothing new"}.</p>`;
    show(html`${summary(read, site)}${next}`);
    outcome.scrollIntoView({ block: "nearest" });
  }

  const form = formFor(
    "POST /sites/{id}/supply/files",
    { given: { id: site.id, preview: "true" }, label: "Preview", done: previewed },
    files,
  );
  // A preview is of one file with one set of options.
  form.addEventListener("input", () => show(null));

  /** @param {Event} event */
  function picked(event) {
    files.splice(0, 1, ...(field(event).files ?? []));
    show(null);
    form.querySelector("form")?.requestSubmit();
  }

  fill(html`<p>Solar production, day-ahead prices or past sessions, as CSV or xlsx. Nothing is stored until you import it.</p>
    <label>File <input type="file" @change=${picked}></label>${form}${outcome}`);
}
