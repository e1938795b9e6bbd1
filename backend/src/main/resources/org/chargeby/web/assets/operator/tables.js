import { get } from "../common/api.js";
import { field } from "../common/dom.js";
import { dateTime, number } from "../common/format.js";
import { html } from "../lit-html.js";
import { words } from "./names.js";
import { retell, say, t } from "./words.js";

/**
 * A heading that begins with # is that of a column of numbers, and an empty one that of buttons.
 * @template T
 * @typedef {Record<string, (item: T) => View>} Columns
 */

/**
 * @template T
 * @param {string} name
 * @param {T[]} items
 * @param {Columns<T>} columns
 * @param {string} empty what is said when there is no row
 */
export function table(name, items, columns, empty = t`Nothing yet.`) {
  if (items.length === 0) return html`<p class="muted">${empty}</p>`;
  /** @param {string} heading */
  const look = (heading) => (heading === "" ? "buttons" : heading.startsWith("#") ? "number" : "");
  const entries = Object.entries(columns);
  return html`<div class="scroll" role="group" aria-label=${name} tabindex="0"><table>
    <thead><tr>${entries.map(([heading]) => html`<th class=${look(heading)}>${heading.replace("#", "") || html`<span class="unseen">${t`Actions`}</span>`}</th>`)}</tr></thead>
    <tbody>${items.map((item) => html`<tr>${entries.map(([heading, cell]) => html`<td class=${look(heading)} data-label=${heading.replace("#", "")}>${cell(item) || null}</td>`)}</tr>`)}</tbody>
  </table></div>`;
}

/** The page's own parameters, which stand after a ? in the address's hash. */
export const query = () => new URLSearchParams(location.hash.split("?")[1]);

/** The address of this page with some parameters changed. @param {Record<string, string | null>} changes */
export function withQuery(changes) {
  const kept = Object.entries({ ...Object.fromEntries(query()), ...changes }).flatMap(([name, value]) =>
    value ? [[name, value]] : [],
  );
  return `${location.hash.split("?")[0]}?${new URLSearchParams(kept)}`;
}

/**
 * One page of a list from the API, with links to the others.
 * @template T
 * @param {string} name
 * @param {string} route
 * @param {Columns<T>} columns
 * @param {string} empty
 */
export async function pagedTable(name, route, columns, empty) {
  const key = `after${name.replace(/\W/g, "")}`;
  const [after, search] = [query().get(key), query().get("search")];
  const parameters = new URLSearchParams({ limit: "50", ...(after && { after }), ...(search && { search }) });
  /** @type {Page<T>} */
  const page = await get(`${route}${route.includes("?") ? "&" : "?"}${parameters}`);
  return html`${table(name, page.items, columns, search ? t`Nothing matches.` : empty)}
    ${
      after || page.next
        ? html`<div class="row">
          ${after && html`<a class="button" href=${withQuery({ [key]: null })}>${t`First page`}</a>`}
          ${page.next && html`<a class="button" href=${withQuery({ [key]: page.next })}>${t`Next page`}</a>`}
        </div>`
        : null
    }`;
}

/** Narrows the page's list. @param {string} label */
export function searchBox(label) {
  /** @param {Event} event */
  const go = (event) => {
    event.preventDefault();
    const search = String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("search")).trim();
    location.assign(`${location.hash.split("?")[0]}?${new URLSearchParams({ search })}`);
  };
  return html`<form class="search" role="search" @submit=${go}>
    <input type="search" name="search" aria-label=${label} placeholder=${label} .value=${query().get("search") ?? ""}>
    <button>${t`Search`}</button>
  </form>`;
}

/** @type {(title: string, buttons: View, ...content: View[]) => View} */
export const section = (title, buttons, ...content) => html`<section class="card">
  <div class="row spread"><h2>${title}</h2><div class="row">${buttons || null}</div></div>
  ${content.map((part) => part || null)}
</section>`;

/** @type {(ids: string[] | null, me: Me) => string} */
export const sitesInWords = (ids, me) =>
  ids?.map((id) => me.sites.find((site) => site.id === id)?.name ?? id).join(", ") ?? t`All`;

/** Why something was refused or has failed. @param {string} message a sentence of the server's, without its full stop */
export const alarm = (message) => html`<p class="notice alarm" role="alert">${retell(`${message}.`)}</p>`;

/** Something that is shown to be copied. @type {(label: string, text: Json) => View} */
export const copyable = (label, text) =>
  html`<label>${label} <input readonly .value=${text} @focus=${(/** @type {Event} */ event) => field(event).select()}></label>`;

/** Any answer of the API, laid out for reading. @type {(value: Json, zone: string) => View} */
export function describe(value, zone) {
  if (value === null || value === undefined || value === "") return "–";
  if (typeof value === "boolean") return value ? t`Yes` : t`No`;
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : number(value, 6);
  if (typeof value === "string" && value.includes("\n")) return html`<pre>${value}</pre>`;
  if (typeof value === "string") return /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value) ? dateTime(value, zone) : value;
  if (Array.isArray(value)) {
    if (value.length === 0) return t`None`;
    if (!value.every((item) => item instanceof Object))
      return value.map((item) => html`<p>${describe(item, zone)}</p>`);
    const rows = /** @type {JsonObject[]} */ (value);
    const names = [...new Set(rows.flatMap(Object.keys))];
    return table(
      t`Entries`,
      rows,
      Object.fromEntries(
        names.map((name) => [say(words(name)), (/** @type {JsonObject} */ row) => describe(row[name], zone)]),
      ),
    );
  }
  if (Array.isArray(value.items) && "next" in value) {
    return html`${describe(value.items, zone)}${value.next ? html`<p class="muted">${t`Only the first ${value.items.length} are shown.`}</p>` : null}`;
  }
  return html`<dl class="described">${Object.entries(value).map(([name, part]) => html`<dt>${say(words(name))}</dt><dd class=${Array.isArray(part) && part[0] instanceof Object ? "whole" : ""}>${describe(part, zone)}</dd>`)}</dl>`;
}

/** What an import did. @param {Json} answer */
export function imported(answer) {
  const { added, updated, removed, notes } =
    /** @type {{added: number, updated: number, removed: number, notes: string[]}} */ (answer);
  return html`<p class="notice" role="status">${removed > 0 ? t`${added} added, ${updated} updated, ${removed} removed.` : t`${added} added, ${updated} updated.`}</p>
    ${notes.map((note) => html`<p class="notice warning">${retell(`${note}.`)}</p>`)}`;
}
