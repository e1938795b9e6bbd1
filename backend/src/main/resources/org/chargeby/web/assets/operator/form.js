import { get, Problem } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { html, render } from "../lit-html.js";
import { fieldsOf, fromDraft, join, kindOf, toDraft } from "./draft.js";
import { resolve, words } from "./openapi.js";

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

/** The values that a schema's x-options names. @type {(name: string) => Promise<string[]>} */
async function suggestions(name) {
  if (name === "timeZones") return Intl.supportedValuesOf("timeZone");
  if (name === "currencies") return Intl.supportedValuesOf("currency");
  if (name === "sites") return /** @type {Me} */ (await get("/me")).sites.map((site) => site.id);
  /** @type {Page<{id: string}>} */
  const page = await get(`/${name}?limit=1000`);
  return page.items.map((item) => item.id);
}

/** A form drawn from a schema. It keeps what was typed, and puts a refusal beside the field that it names. */
export class Form {
  element = document.createElement("div");
  /** @type {Problem | null} */ #problem = null;
  /** @type {Map<string, string[]>} */ #options = new Map();
  #id = `form${++forms}`;
  #placed = false;
  #busy = false;
  #saved = false;

  /**
   * With `test`, a second button tries the values without saving them.
   * @param {{schema: Schema, value?: Json, zone: string, label: string, danger?: boolean, send: Action, test?: Action}} settings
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
    this.#busy = true;
    this.#draw();
    try {
      await action(/** @type {JsonObject} */ (fromDraft(schema, this.draft, zone, "")));
      this.#saved = action === send;
    } catch (failure) {
      this.#problem = Problem.of(failure);
    } finally {
      this.#busy = false;
      this.#draw();
    }
    const wrong = this.element.querySelector("[aria-invalid=true]");
    wrong?.closest("details")?.setAttribute("open", "");
    if (wrong instanceof HTMLElement) wrong.focus();
  }

  #draw() {
    this.#placed = false;
    const fields = this.#fields(this.settings.schema, this.draft, "");
    render(
      html`<form class="stack" novalidate @submit=${submitting(() => this.#submit())}>
        ${fields}
        ${this.#problem && !this.#placed ? html`<p class="notice alarm" role="alert">${this.#problem.message}.</p>` : null}
        <div class="row">
          <button class=${this.settings.danger ? "danger" : "primary"} aria-busy=${this.#busy}>${this.settings.label}</button>
          ${this.settings.test && html`<button type="button" @click=${() => this.#submit(this.settings.test)}>Test</button>`}
          <span role="status" class="muted">${this.#busy ? "Working…" : this.#saved && !this.#problem ? "Done." : null}</span>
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
        name: each.title ?? words(name),
        path: join(path, name),
        required: schema.required?.includes(name) ?? false,
        draft: draft[name],
        set: (changed) => {
          draft[name] = changed;
          this.#saved = false;
          this.#draw();
        },
      });
    const usual = fieldsOf(schema).filter(([, each]) => !each["x-advanced"]);
    const rare = fieldsOf(schema).filter(([, each]) => each["x-advanced"]);
    return html`<div class="fields">${usual.map(control)}</div>
      ${rare.length > 0 ? html`<details><summary>More settings</summary><div class="fields">${rare.map(control)}</div></details>` : null}`;
  }

  /** @param {Slot} slot */
  #control(slot) {
    const id = `${this.#id}-${slot.path}`;
    const wrong = this.#problem?.facts.field === slot.path;
    this.#placed ||= wrong;
    const notes = html`<div id="${id}-notes">
      ${wrong ? html`<p class="error" role="alert">${this.#problem?.message.replace(slot.path, () => slot.name)}.</p>` : null}
      ${slot.schema.description && html`<p class="muted">${slot.schema.description}</p>`}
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
      <label for=${id}>${slot.name}${optional ? html` <span class="muted">(optional)</span>` : null}</label>
      ${this.#input(slot, id, wrong)}${notes}
    </div>`;
  }

  /** @type {(slot: Slot, id: string, wrong: boolean) => View} */
  #input({ schema, draft, required, set }, id, wrong) {
    /** @param {Event} event */
    const typed = (event) => set(field(event).value);
    const kind = kindOf(schema);
    if (schema.enum) {
      const values = [
        ...(required || schema.default ? [] : [""]),
        ...schema.enum.filter((value) => value !== null).map(String),
      ];
      return html`<select id=${id} aria-describedby="${id}-notes" aria-invalid=${wrong} @change=${typed}>
        ${values.map((value) => html`<option value=${value} .selected=${value === draft}>${schema["x-labels"]?.[value] ?? words(value)}</option>`)}
      </select>`;
    }
    if (kind === "json" || isMultiline(schema)) {
      return html`<textarea id=${id} rows="5" aria-describedby="${id}-notes" aria-invalid=${wrong} .value=${draft} @input=${typed}></textarea>`;
    }
    return html`<input id=${id} type=${INPUT_TYPES[schema.format ?? ""] ?? "text"} list="${id}-list"
        inputmode=${kind === "number" ? "decimal" : "text"} autocomplete=${schema["x-autocomplete"] ?? "off"}
        aria-describedby="${id}-notes" aria-invalid=${wrong} .value=${draft} @input=${typed}>
      <datalist id="${id}-list">${this.#suggested(schema).map((value) => html`<option value=${value}></option>`)}</datalist>`;
  }

  /** @param {Slot} slot */
  #group({ schema, name, path, required, draft, set }) {
    if (!draft)
      return html`<div><button type="button" @click=${() => set(toDraft(schema, {}, this.settings.zone))}>Set up: ${name}</button></div>`;
    return html`${this.#fields(schema, /** @type {JsonObject} */ (draft), path)}
      ${required ? null : html`<div><button type="button" @click=${() => set(null)}>Leave out: ${name}</button></div>`}`;
  }

  /** @param {Slot} slot */
  #rows({ schema, name, path, draft, set }) {
    const rows = /** @type {JsonObject[]} */ (draft);
    const item = resolve(schema.items ?? {});
    return html`${rows.map(
      (row, n) => html`<div class="entry" role="group" aria-label="${name} ${n + 1}">
          <div>${this.#fields(item, row, `${path}[${n}]`)}</div>
          <button type="button" aria-label="Remove ${name} ${n + 1}" ?disabled=${rows.length <= (schema.minItems ?? 0)}
            @click=${() => set(rows.filter((other) => other !== row))}>✕</button>
        </div>`,
    )}
      <div><button type="button" aria-label="Add a row to ${name}" @click=${() => set([...rows, toDraft(item, undefined, this.settings.zone)])}>Add a row</button></div>`;
  }

  /** @param {Slot} slot */
  #ticks({ schema, draft, set }) {
    const ticked = /** @type {Json[]} */ (draft);
    const known = resolve(schema.items ?? {}).enum;
    return html`<div class="row ticks">${(known ?? this.#suggested(schema)).map(
      (value) => html`<label class="check">
        <input type="checkbox" .checked=${ticked.includes(value)}
          @change=${() => set(ticked.includes(value) ? ticked.filter((other) => other !== value) : [...ticked, value])}>
        ${schema["x-labels"]?.[String(value)] ?? (known ? words(String(value)) : value)}
      </label>`,
    )}</div>`;
  }

  /** @param {Schema} schema */
  #suggested(schema) {
    const name = schema["x-options"];
    if (name && !this.#options.has(name)) {
      this.#options.set(name, []);
      // Someone who may not list them can still type one.
      suggestions(name).then((values) => {
        this.#options.set(name, values);
        this.#draw();
      }, Problem.of);
    }
    return this.#options.get(name ?? "") ?? [];
  }
}
