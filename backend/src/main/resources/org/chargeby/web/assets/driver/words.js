import { html } from "../lit-html.js";

/** @type {typeof import("./en.js").default} */
export const t = (await import(document.documentElement.lang === "de" ? "./de.js" : "./en.js")).default;

/**
 * What went wrong. The server gives its reasons in English.
 * @param {import("../common/api.js").Problem | null} problem
 */
export function complaint(problem) {
  if (!problem) return null;
  const text = problem.status === 0 ? t.unreachable : html`${t.failed} <span lang="en">${problem.message}.</span>`;
  return html`<p class="notice alarm" role="alert">${text}</p>`;
}
