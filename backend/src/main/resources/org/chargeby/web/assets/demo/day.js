import { clock, kw, money, number, percent, weekday } from "../common/format.js";
import { html } from "../lit-html.js";
import { figure } from "../operator/figure.js";
import { powerChart } from "../operator/power.js";

/** @param {DemoWay} way */
const sunShare = ({ solarKwh, energyKwh }) => percent(energyKwh > 0 ? solarKwh / energyKwh : 0);

/** The day so far, beside what charging at once would have made of it. @type {(scene: DemoScene) => View} */
export function day({ time, timeZone, speed, tally, power, loadKw, limitKw, secondsOverLimit, backendRuns }) {
  const { currency, real, atOnce, kept, due } = tally;
  const passed = secondsOverLimit === 0 ? "never passed" : `passed for ${number(secondsOverLimit)} s`;
  const judged = kept === due ? "none missed" : `${due - kept} missed`;
  return html`<section class="card" aria-label="The day so far">
    <dl class="figures">
      ${figure(weekday(time, timeZone), clock(time, timeZone), speed === 1 ? "real time, to choose" : `up to ${number(speed)}× real time`)}
      ${figure("Saved today", money(atOnce.supplyCost - real.supplyCost, currency), `${money(real.supplyCost, currency)}, not ${money(atOnce.supplyCost, currency)}`)}
      ${figure("From the sun", sunShare(real), `${sunShare(atOnce)} if charged at once`)}
      ${figure("Deadlines kept", `${kept} of ${due}`, backendRuns ? judged : "at the last count")}
      ${figure("Charging now", kw(loadKw), `${kw(limitKw)} limit ${passed}`)}
    </dl>
    ${power.past.length + power.ahead.length > 0 ? powerChart(power, timeZone, tally.atOnceLoad) : null}
  </section>`;
}
