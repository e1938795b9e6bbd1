import { clock, HOUR, hourMarks, kw, millis, number } from "../common/format.js";
import { html, svg } from "../lit-html.js";
import { t } from "./words.js";

/** Heights are in pixels and widths in hundredths, so the chart fits any screen and its lettering keeps its size. */
const [HEIGHT, TOP, BASE] = [210, 12, 186];

/**
 * Sun, load, grid and limit on one time axis: as measured up to now, and as expected and planned from there.
 * @param {Power} power
 * @param {string} zone
 * @param {Quarter[]} [atOnce] the past as it would have been if no car had waited
 */
export function powerChart({ time, past, ahead }, zone, atOnce) {
  const all = [...past, ...ahead];
  const from = millis(all[0].from);
  const to = millis(all[all.length - 1].from) + HOUR / 4;
  /** @param {"solarKw" | "loadKw" | "limitKw"} name */
  const peak = (name) => Math.max(...all.map((quarter) => quarter[name]));
  const atOncePeak = Math.max(0, ...(atOnce ?? []).map((quarter) => quarter.loadKw));
  const top = Math.max(1, peak("solarKw"), peak("loadKw"), peak("limitKw"), atOncePeak) * 1.05;
  const now = Math.min(millis(time), to);
  const magnitude = 10 ** Math.floor(Math.log10(top / 5));
  const step = magnitude * ([1, 2, 5].find((factor) => top / (factor * magnitude) <= 6) ?? 10);
  /** @param {string | number} at */
  const x = (at) => (((millis(at) - from) / (to - from)) * 100).toFixed(2);
  /** @param {number} kilowatts */
  const y = (kilowatts) => Math.round(10 * (BASE - (kilowatts / top) * (BASE - TOP))) / 10;
  /** @type {(quarters: Quarter[], name: Exclude<keyof Quarter, "from">, end: string | number) => string} */
  const line = (quarters, name, end) =>
    quarters.length === 0
      ? ""
      : `M${x(quarters[0].from)} ${y(quarters[0][name])}${quarters.map((quarter) => `H${x(quarter.from)}V${y(quarter[name])}`).join("")}H${x(end)}`;
  /** @type {typeof line} */
  const area = (quarters, name, end) => `${line(quarters, name, end)}V${BASE}H${x(quarters[0].from)}z`;
  const levels = Array.from({ length: Math.floor(top / step) + 1 }, (_, n) => n * step);
  const summary = t`Sun peaks at ${kw(peak("solarKw"))} and charging at ${kw(peak("loadKw"))}; the limit is ${kw(peak("limitKw"))}`;

  return html`<svg class="power" height=${HEIGHT} role="img" aria-label=${summary}>
      <svg viewBox="0 0 100 ${HEIGHT}" preserveAspectRatio="none">
        ${levels.map((level) => svg`<path class="rule" d="M0 ${y(level)}H100" />`)}
        <path class="sun" d=${area(all, "solarKw", to)} />
        <path class="grid" d=${area(all, "gridKw", to)} />
        ${atOnce && svg`<path class="at-once" d=${line(atOnce, "loadKw", Math.min(now, from + (atOnce.length * HOUR) / 4))} />`}
        <path class="load" d=${line(past, "loadKw", now)} />
        <path class="load planned" d=${line(ahead, "loadKw", to)} />
        <path class="limit" d=${line(all, "limitKw", to)} />
        <path class="now" d="M${x(now)} 0V${BASE}" />
      </svg>
      ${levels.map((level) => svg`<text x="-6" y=${y(level) + 4} text-anchor="end">${level === 0 ? "0 kW" : number(level)}</text>`)}
      ${now < to - HOUR ? svg`<text x="${x(now)}%" dx="4" y="8">${t`now`}</text>` : null}
      ${hourMarks(from + HOUR / 2, to - HOUR * 1.5, 3, zone).map(
        (mark, n) =>
          svg`<text class=${n % 2 ? "minor" : ""} x="${x(mark)}%" y=${HEIGHT - 6} text-anchor="middle">${clock(mark, zone)}</text>`,
      )}
    </svg>
    <ul class="legend row">
      <li class="sun">${t`Sun, measured and expected`}</li>
      <li class="load">${t`Charging`}</li>
      ${atOnce && html`<li class="at-once">${t`The same energy, charged at once`}</li>`}
      <li class="planned">${t`Planned if no sun comes`}</li>
      <li class="grid">${t`From the grid`}</li>
      <li class="limit">${t`Limit`}</li>
    </ul>`;
}
