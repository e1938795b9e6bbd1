import { Problem } from "../common/api.js";
import { instant, plain, readNumber, wallClock } from "../common/format.js";
import { resolve } from "./openapi.js";

// A draft is a value as a form holds it: numbers and times are the text that was typed, right or wrong.

/** @typedef {"group" | "rows" | "ticks" | "list" | "switch" | "number" | "time" | "json" | "text"} Kind */

/** Which control a schema calls for. @type {(schema: Schema) => Kind} */
export function kindOf(schema) {
  const type = [schema.type].flat()[0];
  if (schema.properties) return "group";
  if (schema.items) {
    const item = resolve(schema.items);
    if (item.properties) return "rows";
    return item.enum || schema["x-options"] || schema["x-choices"] ? "ticks" : "list";
  }
  if (type === "boolean") return "switch";
  if (type === "number" || type === "integer") return "number";
  if (schema.format === "date-time") return "time";
  return type === "string" ? "text" : "json";
}

/** What can be changed of an object. @type {(schema: Schema) => [string, Schema][]} */
export const fieldsOf = (schema) =>
  Object.entries(schema.properties ?? {})
    .map(([name, field]) => /** @type {[string, Schema]} */ ([name, resolve(field)]))
    .filter(([, field]) => !field.readOnly);

/** @type {(parent: string, name: string) => string} */
export const join = (parent, name) => (parent ? `${parent}.${name}` : name);

/** A group that may be left out is null until it is asked for. @type {(schema: Schema, given: Json, zone: string, required?: boolean) => Json} */
export function toDraft(schema, given, zone, required = true) {
  const value = given ?? schema.default ?? (required ? schema.examples?.[0] : undefined);
  const list = Array.isArray(value) ? value : [];
  switch (kindOf(schema)) {
    case "group": {
      if (!value && !required) return null;
      const object = /** @type {JsonObject} */ (value ?? {});
      // What the schema does not know of is sent back as it came, so that saving loses nothing.
      const unknown = Object.entries(object).filter(([name]) => !schema.properties?.[name]);
      const known = fieldsOf(schema).map(([name, field]) => [
        name,
        toDraft(field, object[name], zone, schema.required?.includes(name) ?? false),
      ]);
      return Object.fromEntries([...unknown, ...known]);
    }
    case "rows":
      return Array.from({ length: Math.max(list.length, required && !value ? (schema.minItems ?? 1) : 0) }, (_, n) =>
        toDraft(resolve(schema.items ?? {}), list[n], zone),
      );
    case "ticks":
      return [...list];
    case "list":
      return list.join(", ");
    case "switch":
      return value === true;
    case "time":
      return value ? wallClock(String(value), zone) : "";
    case "json":
      return value === undefined ? "" : JSON.stringify(value, null, 2);
    default:
      return typeof value === "number"
        ? plain(value)
        : String(value ?? (required ? (schema.enum?.[0] ?? schema["x-choices"]?.[0]?.[0] ?? "") : ""));
  }
}

/**
 * The value that a draft stands for, or undefined for an empty one. It refuses as the server would.
 * @type {(schema: Schema, draft: Json, zone: string, path: string) => Json}
 */
export function fromDraft(schema, draft, zone, path) {
  if (draft === null || draft === "") return undefined;
  const item = resolve(schema.items ?? {});
  const list = Array.isArray(draft) ? draft : [];
  switch (kindOf(schema)) {
    case "group": {
      const object = { .../** @type {JsonObject} */ (draft) };
      for (const [name, field] of fieldsOf(schema)) {
        if (field["x-when"] && !field["x-when"](/** @type {JsonObject} */ (draft))) {
          object[name] = undefined;
          continue;
        }
        object[name] = fromDraft(field, object[name], zone, join(path, name));
        if (object[name] === undefined && schema.required?.includes(name)) {
          if (!field.items) throw refusal(join(path, name), "must be filled in");
          object[name] = [];
        }
      }
      return object;
    }
    case "rows":
      return list.length > 0 ? list.map((row, n) => fromDraft(item, row, zone, `${path}[${n}]`)) : undefined;
    case "ticks":
      return list.length > 0 ? list : undefined;
    case "list":
      return String(draft)
        .split(",")
        .map((part) => fromDraft(item, part.trim(), zone, path))
        .filter((part) => part !== undefined);
    case "number":
      if (Number.isNaN(readNumber(String(draft)))) throw refusal(path, "must be a number, like 7.5 or 7,5");
      return readNumber(String(draft));
    case "time":
      return new Date(instant(String(draft), zone)).toISOString();
    case "json":
      try {
        return JSON.parse(String(draft));
      } catch {
        throw refusal(path, "must be JSON");
      }
    default:
      return typeof draft === "string" && !/password|secret/i.test(path) ? draft.trim() : draft;
  }
}

/** @type {(field: string, complaint: string) => Problem} */
export const refusal = (field, complaint) => new Problem(400, { field, detail: `${field} ${complaint}` });
