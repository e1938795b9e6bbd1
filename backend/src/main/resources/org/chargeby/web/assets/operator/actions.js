import { call, get, Problem } from "../common/api.js";
import { field } from "../common/dom.js";
import { html, render } from "../lit-html.js";
import { refusal } from "./draft.js";
import { Form } from "./form.js";
import { words } from "./names.js";
import { operations, resolve } from "./openapi.js";
import { describe } from "./tables.js";
import { say, t } from "./words.js";

/**
 * How an operation of the API is offered.
 * @typedef {object} Options
 * @property {Record<string, string | number>} [given] the parameters that are not asked for
 * @property {Json} [value] what the form starts with
 * @property {string} [label] in place of the operation's summary
 * @property {string} [zone] that times are typed and shown in; the browser's if left out
 * @property {boolean} [creates] whether a PUT must not replace what is there
 * @property {(answer: Json, sent: JsonObject) => View} [show] what stays on the screen afterwards
 * @property {(answer: Json, sent: JsonObject) => unknown} [done]
 * @property {(problem: Problem, sent: JsonObject) => unknown} [failed] beside the form's own showing of it
 */

export const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
/** The field for a body that is not an object. */
const WHOLE_BODY = "entries";
const MOST_IN_A_ROW = 8;

/** Tells the page that what it shows may have changed. */
export const changed = () => dispatchEvent(new Event("changed"));

/** @param {string} key */
function operationOf(key) {
  const operation = operations.get(key);
  if (!operation) throw new Error(`The API has no ${key}`);
  return operation;
}

/**
 * The form for one operation, like "PUT /sites/{id}", with a field for each parameter that is not given.
 * @param {string} key
 * @param {Options} options
 * @param {Blob[]} files the file that an upload sends, once it has been picked
 */
export function formFor(
  key,
  { given = {}, value, label, zone = OWN_ZONE, creates, done = changed, failed },
  files = [],
) {
  const [method, template] = key.split(" ");
  const operation = operationOf(key);
  const parameters = operation.parameters.flatMap(({ name, ...rest }) => (name ? [{ name, ...rest }] : []));
  const asked = parameters.filter(({ name }) => !(name in given));
  const json = operation.requestBody?.content["application/json"];
  const body = json && resolve(json.schema);
  const own =
    body && !body.properties
      ? { properties: { [WHOLE_BODY]: { title: t`Entries`, ...body } }, required: [WHOLE_BODY] }
      : body;
  const fixed = Object.keys(given).filter(
    (name) => own?.properties?.[name] && !parameters.some((each) => each.name === name),
  );
  const askedFor = Object.fromEntries(asked.map(({ name, schema }) => [name, schema ?? {}]));
  /** @type {Schema} */
  const schema = {
    properties: {
      ...askedFor,
      ...own?.properties,
      ...askedFor,
      ...Object.fromEntries(fixed.map((name) => [name, { readOnly: true }])),
    },
    required: [...asked.filter((each) => each.required).map((each) => each.name), ...(own?.required ?? [])],
  };

  /** @param {JsonObject} typed */
  async function send(typed) {
    const all = { ...typed, ...given };
    const path = template.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(all[name])));
    const query = new URLSearchParams(
      parameters
        .filter((each) => each.in === "query" && all[each.name] !== undefined)
        .map(({ name }) => [name, String(all[name])]),
    );
    const route = query.size > 0 ? `${path}?${query}` : path;
    if (
      creates &&
      (await get(path).then(
        () => true,
        () => false,
      ))
    )
      throw refusal(asked[0].name, "is taken already");
    if (operation.requestBody && !json && files.length === 0) throw new Problem(400, { detail: "Choose a file first" });
    if (Object.keys(operation.responses["200"]?.content ?? {}).some((type) => type !== "application/json")) {
      location.assign(`/api/v1${route}`);
      return;
    }
    const fields = Object.fromEntries(
      Object.entries(all).filter(([name]) => !parameters.some((each) => each.name === name)),
    );
    const answer = await call(method, route, body ? (body.properties ? fields : fields[WHOLE_BODY]) : files[0]).catch(
      (failure) => {
        failed?.(Problem.of(failure), all);
        const { status, facts, message } = Problem.of(failure);
        if (facts.field?.startsWith("["))
          throw refusal(WHOLE_BODY + facts.field, message.slice(facts.field.length + 1));
        throw new Problem(status, { ...facts, detail: message.replace(/^The file\b/, t`The file`) });
      },
    );
    await done(answer, all);
  }

  const start = body && !body.properties ? { [WHOLE_BODY]: value } : value;
  return new Form({
    schema,
    value: start,
    zone,
    label: label ?? say(operation.summary),
    danger: method === "DELETE",
    send,
  }).element;
}

/**
 * Opens a dialog, and returns the way to fill it.
 * @param {string} title
 */
export function openDialog(title) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.setAttribute("aria-label", title);
  dialog.addEventListener("close", () => dialog.remove());
  /** Null closes it. @param {View} content */
  return (content) => {
    if (!content) return dialog.close();
    render(
      html`<div class="stack">
        <div class="row spread"><h2>${title}</h2><button @click=${() => dialog.close()}>${t`Close`}</button></div>
        ${content}
      </div>`,
      dialog,
    );
    if (dialog.isConnected && !dialog.open) dialog.showModal();
    /** @type {HTMLElement | null} */ (
      dialog.querySelector("input, select, textarea") ?? dialog.querySelector("button")
    )?.focus();
  };
}

/**
 * Carries out an operation in a dialog.
 * @param {string} key
 * @param {Options} options
 */
export function ask(key, options) {
  const operation = operationOf(key);
  const fill = openDialog(options.label ?? say(operation.summary));
  /** @type {Blob[]} */
  const files = [];
  const upload = operation.requestBody && !operation.requestBody.content["application/json"];
  const reads = key.startsWith("GET");
  /** @type {Options["done"]} */
  const done = async (answer, sent) => {
    // A search stays open, to be changed.
    fill(reads ? view(options.show?.(answer, sent)) : options.show?.(answer, sent));
    await options.done?.(answer, sent);
    changed();
  };
  const form = formFor(
    key,
    { ...options, label: key.startsWith("PUT") && options.label ? t`Save` : options.label, done },
    files,
  );
  /** @param {Event} event */
  const picked = (event) => files.splice(0, 1, ...(field(event).files ?? []));
  /** @param {View} result */
  const view = (result) => html`${operation.description && html`<p>${say(operation.description)}</p>`}
    ${upload ? html`<label>${t`File`} <input type="file" @change=${picked}></label>` : null}${form}${result}`;
  fill(view(null));
  if (reads && !form.querySelector("input, select")) form.querySelector("form")?.requestSubmit();
}

/**
 * A button that opens an operation's dialog.
 * @param {string} text
 * @param {string} key
 * @param {Options & {look?: string}} options
 */
export const button = (text, key, options = {}) =>
  html`<button class=${options.look ?? ""} @click=${() => ask(key, { label: text, ...options })}>${text}</button>`;

/**
 * A button for every operation below a path that has no place of its own on a page. So whatever the API can do there, a
 * page can.
 * @param {string} prefix like "/chargers/{id}/"
 * @param {RegExp} placed matches the keys of those that have a place
 * @param {Options & {mayChange: boolean}} options
 */
export function remaining(prefix, placed, options) {
  const zone = options.zone ?? OWN_ZONE;
  const keys = [...operations.keys()].filter(
    (key) => key.includes(` ${prefix}`) && !placed.test(key) && (options.mayChange || key.startsWith("GET")),
  );
  /** A setting's form starts with its present value. @param {string} key */
  async function open(key) {
    const path = key.split(" ")[1];
    const route = path.replace(/\{(\w+)\}/g, (whole, name) =>
      options.given?.[name] === undefined ? whole : encodeURIComponent(options.given[name]),
    );
    const readable = key.startsWith("PUT") && operations.has(`GET ${path}`) && !route.includes("{");
    const value = readable ? await get(route).catch(() => undefined) : undefined;
    ask(key, { ...options, value, show: (answer) => describe(answer ?? t`Done.`, zone) });
  }
  /** @param {string[]} some */
  const row = (some) =>
    html`<div class="row commands">${some.map((key) => html`<button @click=${() => open(key)}>${say(operationOf(key).summary)}</button>`)}</div>`;
  if (keys.length <= MOST_IN_A_ROW) return row(keys);
  const [reads, changes] = [keys.filter((key) => key.startsWith("GET")), keys.filter((key) => !key.startsWith("GET"))];
  const areas = [...new Set(changes.map((key) => operationOf(key).tags[0]))];
  return html`<h3>${t`Look up`}</h3>${row(reads)}
    ${areas.map((area) => html`<h3>${say(words(area))}</h3>${row(changes.filter((key) => operationOf(key).tags[0] === area))}`)}`;
}
