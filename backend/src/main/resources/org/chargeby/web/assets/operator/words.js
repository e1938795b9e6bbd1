/** The page's language, of those that the operator's pages are written in. */
export const OWN_LANGUAGE = document.documentElement.lang === "de" ? "de" : "en";

/** The German of each English sentence. In both, {0} stands for the first value. @type {Record<string, string>} */
const translations = OWN_LANGUAGE === "de" ? (await import("./de.js")).default : {};

/**
 * A sentence in the reader's language, written as t`Bay ${name} is free`.
 * @param {TemplateStringsArray} parts
 * @param {(string | number)[]} values
 */
export function t(parts, ...values) {
  const english = parts.reduce((text, part, n) => `${text}{${n - 1}}${part}`);
  return (translations[english] ?? english).replace(/\{(\d)\}/g, (_, n) => String(values[n]));
}

/** The same for a sentence that comes from the server. @param {string} english */
export const say = (english) => translations[english] ?? english;
