import { call, get, Problem } from "../common/api.js";
import { html, render } from "../lit-html.js";
import { changed, OWN_ZONE, openDialog } from "./actions.js";
import { refusal } from "./draft.js";
import { Form } from "./form.js";
import { alarm } from "./tables.js";
import { t } from "./words.js";

/** @typedef {Omit<ConstructorParameters<typeof import("./form.js").Form>[0], "schema" | "zone" | "label">} Task */

/** @typedef {(title: string, more?: Schema) => Schema} FieldMaker */

/** @type {FieldMaker} */
export const textField = (title, more) => ({ type: "string", title, ...more });

/** @type {FieldMaker} */
export const secretField = (title, more) =>
  textField(title, { format: "password", "x-autocomplete": "new-password", ...more });

/** @type {FieldMaker} */
export const numberField = (title, more) => ({ type: "number", title, ...more });

/** @type {FieldMaker} */
export const switchField = (title, more) => ({ type: "boolean", title, ...more });

/** @type {(title: string, choices: string[][], more?: Schema) => Schema} */
export const choiceField = (title, choices, more) => ({ type: "string", title, "x-choices": choices, ...more });

/** @type {(title: string, choices: string[][], more?: Schema) => Schema} */
export const ticksField = (title, choices, more) => ({
  type: "array",
  items: {},
  title,
  "x-choices": choices,
  ...more,
});

/** @type {(me: Me, description: string) => Schema} */
export const sitesField = (me, description) =>
  ticksField(
    t`Sites`,
    me.sites.map((site) => [site.id, site.name]),
    { description },
  );

export const languageField = () =>
  choiceField(
    t`Language of messages`,
    [
      ["en", "English"],
      ["de", "Deutsch"],
    ],
    { default: "en" },
  );

/**
 * A form of the fields that one task needs, whatever the API's routes take.
 * @param {Task & {fields?: Record<string, Schema>, required?: string[], zone?: string, label?: string}} task
 */
export const taskForm = ({ fields = {}, required, zone = OWN_ZONE, label = t`Save`, ...rest }) =>
  new Form({ schema: { properties: fields, required }, zone, label, ...rest }).element;

/**
 * The same in a dialog. Once it is sent, that closes unless there is something to `show`, and `after` is given the answer.
 * @param {string} title
 * @param {Parameters<typeof taskForm>[0] & {above?: View, below?: View, show?: (answer: JsonObject) => View, after?: (answer: Json) => unknown}} task
 */
export function taskDialog(title, { above, below, show, after, ...task }) {
  const fill = openDialog(title);
  /** @param {JsonObject} typed */
  const send = async (typed) => {
    const answer = /** @type {JsonObject} */ (await task.send(typed));
    fill(show?.(answer));
    changed();
    await after?.(answer);
  };
  fill([typeof above === "string" ? html`<p>${above}</p>` : above || null, taskForm({ ...task, send }), below || null]);
}

/** A button that opens such a dialog. @type {(text: string, task: Parameters<typeof taskDialog>[1] & {title?: string, look?: string}) => View} */
export const taskButton = (text, { title = text, look, ...task }) => action(text, () => taskDialog(title, task), look);

/** Asks before it does something. @type {(title: string, consequence: string, send: () => Promise<unknown>) => void} */
export const confirmFirst = (title, consequence, send) =>
  taskDialog(title, { above: consequence, label: title, danger: true, send });

/** A button. If what it does is refused, a dialog says why. @type {(text: string, work: () => unknown, look?: string) => View} */
export function action(text, work, look = "") {
  const run = () =>
    Promise.resolve()
      .then(work)
      .catch((failure) => openDialog(text)(alarm(Problem.of(failure).message)));
  return html`<button type="button" class=${look} @click=${run}>${text}</button>`;
}

/** Changes some fields of a thing in the API, and leaves the others as they are by now. @type {(route: string, fields: JsonObject) => Promise<Json>} */
export const amend = async (route, fields) =>
  call("PUT", route, { .../** @type {JsonObject} */ (await get(route)), ...fields });

/**
 * What a route holds, or null if there is no such thing.
 * @template T
 * @param {string} route
 * @returns {Promise<T | null>}
 */
export const find = (route) =>
  get(route).then(
    (found) => /** @type {T} */ (found),
    (failure) => (Problem.of(failure).status === 404 ? null : Promise.reject(failure)),
  );

/**
 * Saves what was typed, under the name that the thing has or else under a new one from the field `name`.
 * @type {(list: string, known: string | undefined, typed: JsonObject) => Promise<Json>}
 */
export async function saveNamed(list, known, { name, ...body }) {
  const route = `${list}/${encodeURIComponent(known ?? String(name))}`;
  if (!known && (await find(route))) throw refusal("name", "is taken already");
  return call("PUT", route, body);
}

/** An id that reads like a name, and that nothing below a route has yet. @type {(route: string, name: Json) => Promise<string>} */
export async function freeId(route, name) {
  const stem =
    String(name)
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\p{M}/gu, "")
      .replace(/[^a-z\d]+/g, "-")
      .slice(0, 20)
      .replace(/^-|-$/g, "") || "x";
  for (let n = 1; ; n++) {
    const id = n === 1 ? stem : `${stem}-${n}`;
    if (!(await find(`${route}/${id}`))) return id;
  }
}

/** A part of a dialog that is drawn anew whenever the page is. @param {() => Promise<View>} draw */
export function livePart(draw) {
  const part = document.createElement("div");
  part.className = "stack";
  const redraw = () => draw().then((view) => render(view, part), Problem.of);
  const follow = () => (part.isConnected ? redraw() : removeEventListener("redrawn", follow));
  addEventListener("redrawn", follow);
  redraw();
  return part;
}

export function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

/** What the API offers beyond a page's own tasks, folded away. @param {View[]} content */
export const advanced = (...content) =>
  html`<details class="card"><summary>${t`Advanced`}</summary><div class="stack">${content.map((part) => part || null)}</div></details>`;
