import { call, get, Problem } from "../common/api.js";
import { html, render } from "../lit-html.js";
import { changed, OWN_ZONE, openDialog } from "./actions.js";
import { Form } from "./form.js";
import { t } from "./words.js";

/** @typedef {Omit<ConstructorParameters<typeof import("./form.js").Form>[0], "schema" | "zone" | "label">} Task */

/** @typedef {(title: string, more?: Schema) => Schema} FieldMaker */

/** @type {FieldMaker} */
export const textField = (title, more) => ({ type: "string", title, ...more });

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

/**
 * A form of the fields that one task needs, whatever the API's routes take.
 * @param {Task & {fields: Record<string, Schema>, required?: string[], zone?: string, label?: string}} task
 */
export const taskForm = ({ fields, required, zone = OWN_ZONE, label = t`Save`, ...rest }) =>
  new Form({ schema: { properties: fields, required }, zone, label, ...rest }).element;

/**
 * The same in a dialog, which closes once it is sent, before `after` is given the answer.
 * @param {string} title
 * @param {Parameters<typeof taskForm>[0] & {above?: View, below?: View, after?: (answer: Json) => unknown}} task
 */
export function taskDialog(title, { above, below, after, ...task }) {
  const fill = openDialog(title);
  /** @param {JsonObject} typed */
  const send = async (typed) => {
    const answer = /** @type {Json} */ (await task.send(typed));
    fill(null);
    changed();
    await after?.(answer);
  };
  fill([above || null, taskForm({ ...task, send }), below || null]);
}

/** Asks before it does something. @type {(title: string, consequence: string, send: () => Promise<unknown>) => void} */
export const confirmFirst = (title, consequence, send) =>
  taskDialog(title, { above: html`<p>${consequence}</p>`, fields: {}, label: title, danger: true, send });

/** A button. If what it does is refused, a dialog says why. @type {(text: string, work: () => unknown, look?: string) => View} */
export function action(text, work, look = "") {
  const run = () =>
    Promise.resolve()
      .then(work)
      .catch((failure) =>
        openDialog(text)(html`<p class="notice alarm" role="alert">${Problem.of(failure).message}.</p>`),
      );
  return html`<button type="button" class=${look} @click=${run}>${text}</button>`;
}

/** Changes some fields of a thing in the API, and leaves the others as they are by now. @type {(route: string, fields: JsonObject) => Promise<Json>} */
export const amend = async (route, fields) =>
  call("PUT", route, { .../** @type {JsonObject} */ (await get(route)), ...fields });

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
    const taken = await get(`${route}/${id}`).then(
      () => true,
      (failure) => Problem.of(failure).status !== 404 && Promise.reject(failure),
    );
    if (!taken) return id;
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
