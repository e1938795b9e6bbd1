import { call, get, Problem } from "../common/api.js";
import { html } from "../lit-html.js";
import { changed, OWN_ZONE, openDialog } from "./actions.js";
import { refusal } from "./draft.js";
import { Form } from "./form.js";
import { t } from "./words.js";

// The forms of the server's own settings, each with the questions that its task needs.

/**
 * @typedef {object} Task
 * @property {Record<string, Schema>} [fields]
 * @property {string[]} [required]
 * @property {Json} [value] what the fields start with
 * @property {string} [label] of its button
 * @property {boolean} [danger]
 * @property {(typed: JsonObject) => Promise<unknown>} send
 */

/** @type {(title: string, description?: string, more?: Schema) => Schema} */
export const text = (title, description, more) => ({ type: "string", title, description, ...more });

/** @type {(title: string, description?: string) => Schema} */
export const secret = (title, description) =>
  text(title, description, { format: "password", "x-autocomplete": "new-password" });

/** @type {(title: string, description?: string, more?: Schema) => Schema} */
export const yesOrNo = (title, description, more) => ({ type: "boolean", title, description, ...more });

/** @type {(title: string, labels: Record<string, string>, description?: string) => Schema} */
export const oneOf = (title, labels, description) =>
  text(title, description, { default: Object.keys(labels)[0], "x-choices": Object.entries(labels) });

/** @type {(title: string, labels: Record<string, string>, description?: string) => Schema} */
export const someOf = (title, labels, description) => ({
  type: "array",
  title,
  description,
  items: {},
  "x-choices": Object.entries(labels),
});

/** The caller's sites by id. @param {Me} me */
export const siteNames = (me) => Object.fromEntries(me.sites.map((site) => [site.id, site.name]));

/** @type {(sites: string[] | null, me: Me) => string} */
export const sitesInWords = (sites, me) => sites?.map((id) => siteNames(me)[id] ?? id).join(", ") ?? t`All`;

/** The page's, as far as alerts are written in it. */
export const OWN_LANGUAGE = document.documentElement.lang === "de" ? "de" : "en";

export const language = () => oneOf(t`Language of messages`, { en: "English", de: "Deutsch" });

/** @param {Task} task */
export const form = ({ fields = {}, required, value, label = t`Save`, danger, send }) =>
  new Form({ schema: { properties: fields, required }, value, zone: OWN_ZONE, label, danger, send }).element;

/**
 * A button that opens a task in a dialog. That closes when it is done, unless there is something to `show`.
 * @param {string} name
 * @param {Task & {title?: string, look?: string, intro?: View, show?: (answer: JsonObject) => View}} task
 */
export function taskButton(name, { title = name, look = "", intro, show, ...task }) {
  function open() {
    const fill = openDialog(title);
    /** @param {JsonObject} typed */
    async function send(typed) {
      const answer = /** @type {JsonObject} */ (await task.send(typed));
      fill(show?.(answer));
      changed();
    }
    fill(html`${intro ? html`<p>${intro}</p>` : null}${form({ ...task, send })}`);
  }
  return html`<button class=${look} @click=${open}>${name}</button>`;
}

/** Asks first. @type {(name: string, title: string, consequence: string, route: string) => View} */
export const removeButton = (name, title, consequence, route) =>
  taskButton(name, { title, intro: consequence, label: name, danger: true, send: () => call("DELETE", route) });

/**
 * What a route holds, or null if there is no such thing.
 * @template T
 * @param {string} route
 * @returns {Promise<T | null>}
 */
export const find = (route) =>
  get(route).then(
    (found) => /** @type {T} */ (found),
    (failure) => {
      if (Problem.of(failure).status !== 404) throw failure;
      return null;
    },
  );

/**
 * Saves what was typed, under the name that the thing has or else under a new one from the field `name`.
 * @type {(list: string, known: string | undefined, typed: JsonObject) => Promise<Json>}
 */
export async function saveNamed(list, known, { name, ...body }) {
  const route = `${list}/${encodeURIComponent(known ?? String(name))}`;
  if (!known && (await find(route))) throw refusal("name", t`is taken already`);
  return call("PUT", route, body);
}
