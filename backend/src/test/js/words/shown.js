// Finds the English that the operator's pages can show, in the sources of the pages and of the server.

import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { words } from "../../../main/resources/org/chargeby/web/assets/operator/names.js";

/**
 * A schema in the shorthand of the API's fragments.
 * @typedef {string | Shorthand[] | Spelt} Shorthand
 * @typedef {{is?: Shorthand, items?: Shorthand, properties?: Record<string, Shorthand>, title?: string, description?: string, enum?: unknown[], readOnly?: boolean}} Spelt
 */
/** @typedef {{summary: string, description?: string, path?: Record<string, Shorthand>, query?: Record<string, Shorthand>} & Partial<Record<"takes" | "gives" | "lists" | "listsAll", Shorthand>>} Route */

const MAIN = new URL("../../../main/", import.meta.url);

/** The text of each file below a folder, by its name. @type {(folder: string, name: RegExp) => [string, string][]} */
const files = (folder, name) =>
  readdirSync(new URL(folder, MAIN), { recursive: true, encoding: "utf8" })
    .filter((each) => name.test(each))
    .sort()
    .map((each) => [each, readFileSync(new URL(folder + each, MAIN), "utf8")]);

const scripts = files("resources/org/chargeby/web/assets/", /^(operator|demo|common)\/(?!(de|en)[.-]).*\.js$/)
  .map(([, text]) => text.replace(/\/\*\*.*?\*\//gs, ""))
  .join("\n");

/** The server's source, with literals that are added to each other joined, and their escapes undone. */
const java = files("java/", /\.java$/)
  .map(([, text]) => text.replace(/"\s*\+\s*"/g, "").replace(/\\(["\\])/g, "$1"))
  .join("\n");

/** The code that sentences are written in. Comments are left out, for they may quote what is gone. */
export const literals = `${java.replace(/\/\*\*.*?\*\//gs, "")}\n${scripts}`;

/** @param {RegExp} shape */
const inScripts = (shape) => [...scripts.matchAll(shape)];

/** The sentence of each t`…`, with {0} in the place of its first value. */
export const sentences = () =>
  inScripts(/\bt`/g).map(({ index }) => {
    let [text, depth, values] = ["", 0, 0];
    for (let at = index + 2; depth > 0 || scripts[at] !== "`"; at++) {
      if (depth > 0) depth += Number(scripts[at] === "{") - Number(scripts[at] === "}");
      else if (scripts[at] === "{" && text.endsWith("$")) [text, depth] = [`${text.slice(0, -1)}{${values++}}`, 1];
      else text += scripts[at];
    }
    return text;
  });

/** What the pages refuse by themselves, each said of a field. */
export const ownRefusals = () =>
  inScripts(/\brefusal\([^"\n]*(?:"\w+", )?"(\w+ [^"]+)"\)/g).map((found) => `Name ${found[1]}`);

/** The titles and hints of the makes of meter. */
export const makes = () =>
  files("resources/org/chargeby/sources/makes/", /(?<!index)\.yaml$/).flatMap(([, text]) =>
    Object.values(/** @type {Record<string, {title: string, hint: string}>} */ (parse(text, { merge: true }))).flatMap(
      (make) => [make.title, make.hint],
    ),
  );

const fragments = files("resources/org/chargeby/api/openapi/", /\.yaml$/).map(([file, text]) => ({
  area: file.replace(".yaml", ""),
  .../** @type {{routes?: Record<string, Route>, schemas?: Record<string, Shorthand>}} */ (parse(text)),
}));
/** @type {Record<string, Shorthand>} */
const schemas = Object.assign({}, ...fragments.map((each) => each.schemas));

/** @type {(schema: Shorthand | undefined) => Spelt} */
function resolve(schema = {}) {
  if (typeof schema === "string") return resolve(schemas[schema.replace("?", "")]);
  if (Array.isArray(schema)) return { items: schema[0] };
  return { ...(schema.is ? resolve(schema.is) : {}), ...schema };
}

/** The labels, help and choices of a form. @type {(schema?: Shorthand) => (string | undefined)[]} */
function formTexts(schema) {
  const { properties = {}, items, enum: choices = [] } = resolve(schema);
  return [
    ...choices.filter((choice) => choice !== null).map((choice) => words(String(choice))),
    ...(items ? formTexts(items) : []),
    ...Object.entries(properties).flatMap(([name, field]) => {
      const { title = words(name), description, readOnly } = resolve(field);
      return readOnly ? [] : [title, description, ...formTexts(field)];
    }),
  ];
}

/** The headings of an answer that is laid out for reading. @type {(schema?: Shorthand) => string[]} */
function answerTexts(schema) {
  const { properties = {}, items } = resolve(schema);
  return [
    ...(items ? answerTexts(items) : []),
    ...Object.entries(properties).flatMap(([name, field]) => [words(name), ...answerTexts(field)]),
  ];
}

/** @type {(key: string, route: Route) => (string | undefined)[]} */
function dialogTexts(key, route) {
  const asked = [...key.matchAll(/\{(?!id\}|idTag\})(\w+)\}/g)].map(([, name]) => [
    name,
    route.path?.[name] ?? "string",
  ]);
  const parameters = { properties: { ...Object.fromEntries(asked), ...route.query } };
  return [route.description, ...formTexts(parameters), ...formTexts(route.takes)];
}

/** Whether an operation gets a button under "Advanced". The scripts say so in their calls of `remaining`. */
function advancedOperations() {
  const placed = inScripts(/const PLACED =\s+\/(.+)\/;[\s\S]*?remaining\("(.+?)", PLACED/g);
  return (/** @type {string} */ key) =>
    placed.some(([, others, prefix]) => key.includes(` ${prefix}`) && !new RegExp(others).test(key));
}

/** What the pages show of the API's description. */
export function apiTexts() {
  const isAdvanced = advancedOperations();
  const ofOperations = fragments.flatMap(({ area, routes = {} }) =>
    Object.entries(routes).flatMap(([key, route]) => {
      if (scripts.includes(`formFor("${key}"`)) return [route.summary, ...dialogTexts(key, route)];
      if (!isAdvanced(key)) return scripts.includes(`"${key}"`) ? dialogTexts(key, route) : [];
      const answer = route.gives ?? route.lists ?? route.listsAll;
      return [words(area), route.summary, ...dialogTexts(key, route), ...answerTexts(answer)];
    }),
  );
  const forms = inScripts(/(?:\$ref|schema): "(\w+)"/g).flatMap(([, name]) => formTexts(name));
  const described = ["Site", "Policy", "Charger"].flatMap((name) => answerTexts(name));
  return [...ofOperations, ...forms, ...described].filter((text) => text !== undefined);
}
