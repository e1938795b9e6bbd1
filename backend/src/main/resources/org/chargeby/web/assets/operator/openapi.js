import { get } from "../common/api.js";

/** @type {{paths: Record<string, Record<string, Operation>>, components: {schemas: Record<string, Schema>}}} */
const description = await get("/openapi.json");

/** Every operation by its method and path, like "PUT /sites/{id}". */
export const operations = new Map(
  Object.entries(description.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation]),
  ),
);

/** A schema with what it refers to filled in. @type {(schema: Schema) => Schema} */
export function resolve({ $ref, anyOf, ...own }) {
  const base = $ref ? description.components.schemas[$ref.slice($ref.lastIndexOf("/") + 1)] : anyOf?.[0];
  return base ? { ...resolve(base), ...own } : own;
}
