import { get, Problem, path } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { html, render } from "../lit-html.js";
import { fieldsOf, fromDraft, join, kindOf, toDraft } from "./draft.js";
import { words } from "./names.js";
import { resolve } from "./openapi.js";
import { alarm } from "./tables.js";
import { retell, say, t } from "./words.js";

/** @typedef {{schema: Schema, name: string, path: string, required: boolean, draft: Json, set: (draft: Json) => void}} Slot */

/** @typedef {(value: JsonObject) => Promise<unknown>} Action */

const INPUT_TYPES = /** @type {Record<string, string>} */ ({
  "date-time": "datetime-local",
  date: "date",
  "time-of-day": "time",
  password: "password",
  email: "email",
});
let forms = 0;

/** @param {Schema} schema */
const isMultiline = (schema) => schema.format === "multiline" || Boolean(schema.title?.endsWith("(PEM)"));

/** What may be typed for a schema's x-options. @type {Record<string, () => string[]>} */
const SUGGESTIONS = {
  timeZones: () => Intl.supportedValuesOf("timeZone"),
  currencies: () => Intl.supportedValuesOf("currency"),
};

/** The things of a list in the API, to be picked by name. @type {(route: string) => Promise<string[][]>} */
export async function named(route) {
  /** @type {{id: string, name: string}[]} */
  const all = [];
  for (let after = /** @type {string | null} */ (""); after !== null; ) {
    /** @type {Page<{id: string, name: string}>} */
    const page = await get(`${route}?limit=1000${after && path`&after=${after}`}`);
    all.push(...page.items);
    after = page.next;
  }
  return all.map((item) => [item.id, item.name ?? item.id]).sort((a, b) => a[1].localeCompare(b[1]));
}

/** What a form may call a field of the API. A task's form is flat, and asks for a name where the API has an id. */
function namesOf(field = "") {
  const parts = field.split(".");
  return [...parts.map((_, n) => parts.slice(n).join(".")), ...(field === "id" ? ["name"] : [])];
}

/** A refusal with the field's label in the place of its path. @type {(problem: Problem, label?: string) => string} */
const complaint = ({ facts: { field }, message }, label) =>
  field ? message.replace(field, () => label ?? say(words(field.slice(field.lastIndexOf(".") + 1)))) : message;

/** A form drawn from a schema. It keeps what was typed, and puts a refusal beside the field that it names. */
export class Form {
  element = document.createElement("div");
  /** @type {Problem | null} */ #problem = null;
  /** @type {Map<string, string[][] | undefined>} */ #options = new Map();
  /** What has been queried, and is saved all the same at the next press. @type {string[]} */ #doubts = [];
  #id = `form${++forms}`;
  /** The paths of the fields as they were last drawn. @type {Set<string>} */
  #paths = new Set();
  /** That of the field which the refusal is about. @type {string | undefined} */
  #wrong;
  #busy = false;
  #saved = false;

  /**
   * @param {object} settings
   * @param {Schema} settings.schema
   * @param {Json} [settings.value]
   * @param {string} settings.zone
   * @param {string} settings.label
   * @param {boolean} [settings.danger]
   * @param {Action} settings.send
   * @param {Action} [settings.test] for a second button, which tries the values without saving them
   * @param {(draft: JsonObject) => View} [settings.preview] of what has been typed so far
   * @param {(value: JsonObject) => string[]} [settings.doubts] about values that are allowed but unlikely
   */
  constructor(settings) {
    this.settings = settings;
    this.draft = /** @type {JsonObject} */ (toDraft(settings.schema, settings.value, settings.zone));
    this.#draw();
  }

  /** Fills in one field, and tests again. @type {(name: string, text: string) => Promise<void>} */
  testWith(name, text) {
    this.draft[name] = text;
    return this.#submit(this.settings.test);
  }

  async #submit(action = this.settings.send) {
    if (this.#busy) return;
    const { schema, zone, send } = this.settings;
    this.#problem = null;
    this.#wrong = undefined;
    this.#busy = true;
    this.#draw();
    try {
      const value = /** @type {JsonObject} */ (fromDraft(schema, this.draft, zone, ""));
      const [queried, doubts] = [this.#doubts, this.settings.doubts?.(value) ?? []];
      this.#doubts = doubts;
      if (doubts.some((doubt) => !queried.includes(doubt))) return;
      await action(value);
      this.#doubts = [];
      this.#saved = action === send;
    } catch (failure) {
      this.#problem = Problem.of(failure);
      this.#wrong = namesOf(this.#problem.facts.field).find((name) => this.#paths.has(name));
    } finally {
      this.#busy = false;
      this.#draw();
    }
    const wrong = this.element.querySelector("[aria-invalid=true]");
    wrong?.closest("details")?.setAttribute("open", "");
    if (wrong instanceof HTMLElement) wrong.focus();
  }

  #draw() {
    this.#paths.clear();
    const fields = this.#fields(this.settings.schema, this.draft, "");
    render(
      html`<form class="stack" novalidate @submit=${submitting(() => this.#submit())}>
        ${fields}
        ${this.settings.preview?.(this.draft) || null}
        ${this.#doubts.map((doubt) => html`<p class="notice warning" role="alert">${doubt}</p>`)}
        ${this.#problem && !this.#paths.has(this.#wrong ?? "") ? alarm(complaint(this.#problem)) : null}
        <div class="row">
          <button class=${this.settings.danger ? "danger" : "primary"} aria-busy=${this.#busy}>${this.#doubts.length > 0 ? t`Yes, that is right` : this.settings.label}</button>
          ${this.settings.test && html`<button type="button" @click=${() => this.#submit(this.settings.test)}>${t`Test`}</button>`}
          <span role="status" class="muted">${this.#busy ? t`Working…` : this.#saved && !this.#problem ? t`Done.` : null}</span>
        </div>
      </form>`,
      this.element,
    );
  }

  /** @type {(schema: Schema, draft: JsonObject, path: string) => View} */
  #fields(schema, draft, path) {
    /** @param {[string, Schema]} field */
    const control = ([name, each]) =>
      this.#control({
        schema: each,
        name: say(each.title ?? words(name)),
        path: join(path, name),
        required: schema.required?.includes(name) ?? false,
        draft: draft[name],
        set: (changed) => {
          draft[name] = changed;
          this.#saved = false;
          this.#doubts = [];
          this.#draw();
        },
      });
    const asked = fieldsOf(schema).filter(([, each]) => !each["x-when"] || each["x-when"](draft));
    const usual = asked.filter(([, each]) => !each["x-advanced"]);
    const rare = asked.filter(([, each]) => each["x-advanced"]);
    return html`<div class="fields">${usual.map(control)}</div>
      ${rare.length > 0 ? html`<details><summary>${t`More settings`}</summary><div class="fields">${rare.map(control)}</div></details>` : null}`;
  }

  /** @param {Slot} slot */
  #control(slot) {
    const id = `${this.#id}-${slot.path}`;
    const wrong = this.#wrong === slot.path;
    this.#paths.add(slot.path);
    const notes = html`<div id="${id}-notes">
      ${wrong && this.#problem ? html`<p class="error" role="alert">${retell(`${complaint(this.#problem, slot.name)}.`)}</p>` : null}
      ${slot.schema.description && html`<p class="muted">${say(slot.schema.description)}</p>`}
    </div>`;
    const kind = kindOf(slot.schema);
    if (kind === "group" || kind === "rows" || kind === "ticks") {
      const inner = kind === "group" ? this.#group(slot) : kind === "rows" ? this.#rows(slot) : this.#ticks(slot);
      return html`<fieldset class="whole stack"><legend>${slot.name}</legend>${notes}${inner}</fieldset>`;
    }
    if (kind === "switch") {
      return html`<div class="whole">
        <label class="check">
          <input type="checkbox" aria-describedby="${id}-notes" .checked=${slot.draft === true} @change=${() => slot.set(!slot.draft)}>
          ${slot.name}
        </label>${notes}
      </div>`;
    }
    const long = kind === "json" || isMultiline(slot.schema) || (slot.schema.description?.length ?? 0) > 120;
    const optional = !slot.required && slot.schema.default === undefined;
    return html`<div class=${long ? "whole" : ""}>
      <label for=${id}>${slot.name}${optional ? html` <span class="muted">${t`(optional)`}</span>` : null}</label>
      ${this.#input(slot, id, wrong)}${notes}
    </div>`;
  }

  /** @type {(slot: Slot, id: string, wrong: boolean) => View} */
  #input({ schema, draft, required, set }, id, wrong) {
    /** @param {Event} event */
    const typed = (event) => set(field(event).value);
    const kind = kindOf(schema);
    const choices = this.#choices(schema);
    if (choices) {
      // The empty option stays in its place, or the others would move up under the one that is selected.
      const optional = !required && !schema.default;
      return html`<select id=${id} aria-describedby="${id}-notes" aria-invalid=${wrong} @change=${typed}>
        <option value="" ?hidden=${!optional} .selected=${draft === ""}>–</option>
        ${choices.map(([value, label]) => html`<option value=${value} .selected=${value === draft}>${label}</option>`)}
      </select>`;
    }
    if (kind === "json" || isMultiline(schema)) {
      return html`<textarea id=${id} rows="5" aria-describedby="${id}-notes" aria-invalid=${wrong} .value=${draft} @input=${typed}></textarea>`;
    }
    return html`<input id=${id} type=${INPUT_TYPES[schema.format ?? ""] ?? "text"} list="${id}-list"
        inputmode=${kind === "number" ? "decimal" : "text"} autocomplete=${schema["x-autocomplete"] ?? "off"}
        aria-describedby="${id}-notes" aria-invalid=${wrong} .value=${draft} @input=${typed}>
      <datalist id="${id}-list">${SUGGESTIONS[schema["x-options"] ?? ""]?.().map((value) => html`<option value=${value}></option>`)}</datalist>`;
  }

  /** @param {Slot} slot */
  #group({ schema, name, path, required, draft, set }) {
    if (!draft)
      return html`<div><button type="button" @click=${() => set(toDraft(schema, {}, this.settings.zone))}>${t`Set up: ${name}`}</button></div>`;
    return html`${this.#fields(schema, /** @type {JsonObject} */ (draft), path)}
      ${required ? null : html`<div><button type="button" @click=${() => set(null)}>${t`Leave out: ${name}`}</button></div>`}`;
  }

  /** @param {Slot} slot */
  #rows({ schema, name, path, draft, set }) {
    const rows = /** @type {JsonObject[]} */ (draft);
    const item = resolve(schema.items ?? {});
    return html`${rows.map(
      (row, n) => html`<div class="entry" role="group" aria-label="${name} ${n + 1}">
          <div>${this.#fields(item, row, `${path}[${n}]`)}</div>
          <button type="button" aria-label=${t`Remove ${name} ${n + 1}`} ?disabled=${rows.length <= (schema.minItems ?? 0)}
            @click=${() => set(rows.filter((other) => other !== row))}>✕</button>
        </div>`,
    )}
      <div><button type="button" aria-label=${schema["x-add"] ?? t`Add a row to ${name}`} @click=${() => set([...rows, toDraft(item, undefined, this.settings.zone)])}>${schema["x-add"] ?? t`Add a row`}</button></div>`;
  }

  /** @param {Slot} slot */
  #ticks({ schema, draft, set }) {
    const ticked = /** @type {Json[]} */ (draft);

    return html`<div class="row ticks">${(this.#choices(schema) ?? []).map(
      ([value, label]) => html`<label class="check">
        <input type="checkbox" .checked=${ticked.includes(value)}
          @change=${() => set(ticked.includes(value) ? ticked.filter((other) => other !== value) : [...ticked, value])}>
        ${label}
      </label>`,
    )}</div>`;
  }

  /** The values that a field is picked from, with their labels, or undefined if it is typed. @param {Schema} schema */
  #choices(schema) {
    const fixed = schema.enum ?? resolve(schema.items ?? {}).enum;
    if (fixed)
      return fixed.filter((value) => value !== null).map((value) => [String(value), say(words(String(value)))]);
    const name = schema["x-options"];
    if (!name || SUGGESTIONS[name]) return schema["x-choices"];
    if (!this.#options.has(name)) {
      this.#options.set(name, []);
      const own = () => get("/me").then((me) => /** @type {Me} */ (me).sites.map((site) => [site.id, site.name]));
      // Someone who may not list them can still type one.
      (name === "sites" ? own() : named(`/${name}`))
        .catch((failure) => void Problem.of(failure))
        .then((choices) => {
          this.#options.set(name, choices);
          this.#draw();
        });
    }
    return this.#options.get(name);
  }
}
