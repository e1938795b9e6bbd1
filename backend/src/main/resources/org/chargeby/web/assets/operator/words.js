import { html } from "../lit-html.js";
import { Patterns } from "./patterns.js";

/** The page's language, of those that the operator's pages are written in. */
export const OWN_LANGUAGE = document.documentElement.lang === "de" ? "de" : "en";

/** @type {{texts: Record<string, string>, patterns: Record<string, string>}} */
const lists = await (OWN_LANGUAGE === "de" ? import("./de.js") : import("./en.js"));
const texts = new Map(Object.entries(lists.texts));
const patterns = new Patterns(lists.patterns, (value) =>
  OWN_LANGUAGE === "de" ? value.replace(/^(-?\d+)\.(\d+)$/, "$1,$2") : value,
);

/** A fixed text of the server's, like a field's title, in the reader's language. @param {string} english */
export const say = (english) => texts.get(english) ?? english;

/**
 * A sentence of the page's own, written as t`Bay ${name} is free`. In the lists, {0} stands for its first value.
 * @param {TemplateStringsArray} parts
 * @param {(string | number)[]} values
 */
export function t(parts, ...values) {
  const english = parts.reduce((text, part, n) => `${text}{${n - 1}}${part}`);
  return say(english).replace(/\{(\d)\}/g, (_, n) => String(values[n]));
}

/** What the server has put together, like a refusal. A part that no list has stays English, and is marked so. @type {(english: string) => View} */
export const retell = (english) =>
  patterns.reword(english).map(({ text, known }) => (known ? text : html`<span lang="en">${text}</span>`));
