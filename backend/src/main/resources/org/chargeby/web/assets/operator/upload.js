import { call, Problem, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { dateTime, kw, kwh, number, price } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { button, changed, formFor, openDialog } from "./actions.js";
import { words } from "./names.js";
import { drawn } from "./picture.js";
import { alarm, pagedTable, table } from "./tables.js";
import { retell, say, t } from "./words.js";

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

const KINDS = { solar: t`Solar production`, consumption: t`Consumption`, price: t`Prices`, session: t`Sessions` };

/** @param {Pick<Preview, "added" | "kind">} read */
function amount({ added, kind }) {
  if (kind === "session") return added === 1 ? t`1 session` : t`${number(added, 0)} sessions`;
  return added === 1 ? t`1 quarter hour` : t`${number(added, 0)} quarter hours`;
}

/** @type {(effect: {before: Standing, after: Standing}, site: Site) => View} */
function compared({ before, after }, { currency }) {
  /** @type {[string, (standing: Standing) => string][]} */
  const figures = [
    [t`Limit for the chargers`, ({ limitKw }) => kw(limitKw)],
    [t`Standard price`, ({ standardPrice }) => price(standardPrice, currency)],
    [t`20 kWh within 24 hours`, ({ dayPrice }) => (dayPrice === null ? t`Not on offer` : price(dayPrice, currency))],
  ];
  return table(t`What it changes`, figures, {
    [t`What it changes`]: ([name]) => name,
    [`#${t`Now`}`]: ([, spell]) => spell(before),
    [`#${t`Afterwards`}`]: ([, spell]) =>
      spell(after) === spell(before) ? t`The same` : html`<strong>${spell(after)}</strong>`,
  });
}

/** @type {(read: Preview, site: Site) => View} */
function summary(read, site) {
  const { timeZone, currency } = site;
  const facts = [
    [t`Holds`, t`${KINDS[read.kind]}, in ${number(read.rows, 0)} rows`],
    [t`From`, dateTime(read.from, timeZone)],
    [t`Until`, dateTime(read.to, timeZone)],
    [t`Total`, read.totalKwh !== undefined && kwh(read.totalKwh)],
    [t`Peak`, read.peakKw !== undefined && kw(read.peakKw)],
    [t`Mean per kWh`, read.meanPrice !== undefined && price(read.meanPrice, currency)],
    // Some are a column's bare name, which is the user's text. Others say how it is read.
    ...Object.entries(read.columns).map(([what, column]) => [
      t`Column: ${say(words(what))}`,
      column.includes(", as ") ? retell(column) : column,
    ]),
  ];
  const warnings = [
    ...read.skipped.map(
      ({ reason, count, lines }) =>
        t`Rows ${say(reason)} are left out (${number(count, 0)}): ${lines.join(", ")}${count > lines.length ? ", …" : "."}`,
    ),
    ...read.notes.map(retell),
  ];
  return html`${read.picture && drawn(read.picture, site)}
    <dl class="described">${facts.map(([name, value]) => (value ? html`<dt>${name}</dt><dd>${value}</dd>` : null))}</dl>
    ${warnings.map((text) => html`<p class="notice warning">${text}</p>`)}
    ${read.effect && compared(read.effect, site)}`;
}

/** Shows how a file is read and what it would do, and imports it only once that has been seen. @param {Site} site */
export function upload(site) {
  const fill = openDialog(t`Import a file`);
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
    show(html`<p role="status">${t`Importing…`}</p>`);
    try {
      /** @type {Preview} */
      const stored = await call("POST", `${path`/sites/${site.id}/supply/files`}?${query}`, file);
      fill(html`<p class="notice" role="status">${t`${amount(stored)} imported.`}</p>
        <p>${t`If that was a mistake, undo it in the list of imports.`}</p>`);
      changed();
    } catch (failure) {
      show(alarm(Problem.of(failure).message));
    }
  }

  /** @type {(answer: Json, options: JsonObject) => void} */
  function previewed(answer, options) {
    const read = /** @type {Preview} */ (answer);
    const [file] = files;
    const next =
      read.added > 0
        ? html`<div><button class="primary" @click=${() => store(file, options)}>${t`Import ${amount(read)}`}</button></div>`
        : !read.obstacle && html`<p class="notice">${t`It holds nothing new.`}</p>`;
    show(html`${read.obstacle && alarm(read.obstacle)}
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
    const form = formFor(
      "POST /sites/{id}/supply/files",
      { given, value, label: t`Preview`, done: previewed, failed: refused },
      files,
    );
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
  fill(html`<p>${t`Solar production, consumption, market prices or past sessions, as CSV or xlsx. Nothing is stored until you import it.`}</p>
    <label>${t`File`} <input type="file" @change=${picked}></label>${settings}${outcome}`);
}

/** The imports that can be undone. @type {(site: Site, mayChange: boolean) => Promise<View>} */
export function imports(site, mayChange) {
  /** @param {string} time */
  const local = (time) => dateTime(time, site.timeZone);
  /** @type {import("./tables.js").Columns<Pick<Preview, "added" | "kind"> & {id: number, name: string, importedAt: string, firstAt: string, lastAt: string}>} */
  const columns = {
    [t`File`]: (each) => each.name,
    [t`Holds`]: (each) => `${KINDS[each.kind]}, ${amount(each)}`,
    [t`Covers`]: (each) => `${local(each.firstAt)} – ${local(each.lastAt)}`,
    [t`Imported`]: (each) => local(each.importedAt),
    "": (each) =>
      mayChange && button(t`Undo`, "DELETE /sites/{id}/supply/files/{file}", { given: { id: site.id, file: each.id } }),
  };
  return pagedTable(t`Imports`, path`/sites/${site.id}/supply/files`, columns, t`No file has been imported lately.`);
}
