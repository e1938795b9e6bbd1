import { html } from "../lit-html.js";

/** @import { Problem } from "../common/api.js" */

export const language = document.documentElement.lang;

/** @type {typeof import("./en.js").default} */
export const t = (await import(`./${language}.js`)).default;

/** What a refusal without a code of its own means to a driver. @type {Record<number, string | undefined>} */
const BY_STATUS = {
  0: t.unreachable,
  401: t.notYours,
  403: t.notYours,
  404: t.notYours,
  429: t.tooOften,
  504: t.noAnswer,
};

/** What went wrong, in the driver's language. @param {Problem} problem */
export function explain(problem) {
  const { code, field } = /** @type {Refused} */ (problem.facts);
  /** @type {Record<string, string | undefined>} */
  const byCode = t.refusals;
  /** @type {Record<string, string | undefined>} */
  const byField = { email: t.badEmail, name: t.badName, endpoint: t.refusals.PUSH_FAILED };
  return (
    byCode[code ?? ""] ??
    byField[field ?? ""] ??
    BY_STATUS[problem.status] ??
    (problem.status >= 500 ? t.serverDown : html`${t.failed} <span lang="en">${problem.message}.</span>`)
  );
}
