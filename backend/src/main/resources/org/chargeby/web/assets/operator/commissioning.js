import { call, path } from "../common/api.js";
import { number } from "../common/format.js";
import { html } from "../lit-html.js";
import { changed, openDialog } from "./actions.js";
import { table } from "./tables.js";
import { action, find, livePart } from "./tasks.js";
import { retell, t } from "./words.js";

/** @typedef {{step: "LOW" | "RAISED" | "PAUSED" | "RESUMED" | "POWER_CUT", limitA: number, measuredA: number | null, obeyed: boolean | null}} TestStep */

/** The test of what a charger obeys, with its steps as they happen. @type {(place: Place, found: Charger, connector?: number) => void} */
export function commission({ mayChange }, found, connector = found.connectors[0].id) {
  const route = path`/chargers/${found.id}/connectors/${connector}/commissioning`;
  const names = {
    LOW: t`Charge slowly`,
    RAISED: t`Charge faster`,
    PAUSED: t`Pause`,
    RESUMED: t`Go on after the pause`,
    POWER_CUT: t`Now switch the charger off at its fuse, and on again`,
  };
  /** @param {TestStep} step */
  const result = ({ obeyed }) =>
    obeyed === null
      ? t`Running…`
      : html`<span class="badge ${obeyed ? "good" : "bad"}">${obeyed ? t`Obeyed` : t`Not obeyed`}</span>`;
  const progress = livePart(async () => {
    const test = /** @type {{verdict: string | null, steps: TestStep[]} | null} */ (await find(route));
    const idle = mayChange && (!test || test.verdict !== null);
    return html`${
      test &&
      table(t`Steps of the test`, test.steps, {
        [t`Step`]: (step) => names[step.step],
        [`#${t`Allowed`}`]: (step) => `${step.limitA} A`,
        [`#${t`Measured`}`]: (step) => (step.measuredA === null ? "–" : `${number(step.measuredA)} A`),
        [t`Result`]: result,
      })
    }
    ${test?.verdict ? html`<p class="notice" role="status">${retell(test.verdict)}</p>` : null}
    ${
      idle
        ? html`<div class="row">
          ${action(t`Start the test`, () => call("POST", route).then(changed), "primary")}
          ${test && action(t`Test a power cut`, () => call("POST", `${route}/power-cut`).then(changed))}
        </div>`
        : null
    }`;
  });
  openDialog(t`Test ${found.name ?? found.id}`)([
    html`<p>${t`Plug in a car that can take a charge, and start it. ChargeBy then changes its limit for ten minutes, and watches the meter. The energy is billed at the standard price.`}</p>`,
    progress,
  ]);
}
