import { dateTime, kw, kwh, millis, number, price } from "../common/format.js";
import { html, svg } from "../lit-html.js";
import { t } from "./words.js";

/**
 * What a file holds, over its whole time and by the hour of the day. Null is a gap.
 * @typedef {object} Picture
 * @property {"kW" | "kWh" | "/kWh"} unit
 * @property {string} from
 * @property {number} stepMinutes
 * @property {{name: keyof typeof CURVES, course: (number | null)[], day: (number | null)[]}[]} curves
 */

/** Each curve's label, and the class that it is drawn in. */
const CURVES = {
  sun: [t`Sun`, "sun"],
  building: [t`Building`, "load"],
  price: [t`Price`, "load"],
  sessions: [t`Energy of the cars that came`, "load"],
};
/** Heights are in pixels and widths in hundredths, so the chart fits any screen and its lettering keeps its size. */
const [HEIGHT, TOP, BASE] = [120, 8, 98];

/**
 * @param {string} title
 * @param {{look: string, values: (number | null)[]}[]} lines
 * @param {string[]} marks spread evenly from the left end to the right
 * @param {(value: number) => string} spell
 */
function chart(title, lines, marks, spell) {
  const known = lines.flatMap(({ values }) => values.filter((value) => value !== null));
  const [low, high] = [Math.min(0, ...known), Math.max(0, ...known)];
  /** @param {number} value */
  const y = (value) => (BASE - ((value - low) / (high - low || 1)) * (BASE - TOP)).toFixed(1);
  /** Each run of values rises from nothing and falls back to it, so a gap is left empty. @param {(number | null)[]} values */
  const outline = (values) =>
    values
      .map((value, n) => {
        if (value === null) return "";
        const [left, right] = [n, n + 1].map((at) => ((100 * at) / values.length).toFixed(2));
        const start = (values[n - 1] ?? null) === null ? `M${left} ${y(0)}` : "";
        return `${start}V${y(value)}H${right}${(values[n + 1] ?? null) === null ? `V${y(0)}` : ""}`;
      })
      .join("");
  const levels = [...new Set([low, low < 0 ? 0 : high / 2, high])];
  const last = marks.length - 1;
  return html`<figure>
    <figcaption>${title}</figcaption>
    <svg class="power" height=${HEIGHT} role="img" aria-label=${t`${title}: up to ${spell(high)}`}>
      <svg viewBox="0 0 100 ${HEIGHT}" preserveAspectRatio="none">
        ${levels.map((level) => svg`<path class="rule" d="M0 ${y(level)}H100" />`)}
        ${lines.map(({ look, values }) => svg`<path class=${look} d=${outline(values)} />`)}
      </svg>
      ${levels.map((level) => svg`<text x="-6" y=${y(level)} dy="4" text-anchor="end">${number(level, high < 1 ? 2 : 1)}</text>`)}
      ${marks.map(
        (mark, n) =>
          svg`<text x="${(100 * n) / last}%" y=${HEIGHT - 6} text-anchor=${n === 0 ? "start" : n === last ? "end" : "middle"}>${mark}</text>`,
      )}
    </svg>
  </figure>`;
}

/** @type {(picture: Picture, site: Site) => View} */
export function drawn({ unit, from, stepMinutes, curves }, { timeZone, currency }) {
  const spell = { kW: kw, kWh: kwh, "/kWh": (/** @type {number} */ value) => price(value, currency) }[unit];
  const scale = unit === "/kWh" ? `${currency}/kWh` : unit;
  const end = millis(from) + curves[0].course.length * stepMinutes * 60_000;
  /** @param {"course" | "day"} part */
  const lines = (part) => curves.map((curve) => ({ look: CURVES[curve.name][1], values: curve[part] }));
  return html`<div class="picture">
    ${chart(
      `${unit === "kWh" ? t`Over time` : t`Highest over time`} (${scale})`,
      lines("course"),
      [from, end].map((time) => dateTime(time, timeZone)),
      spell,
    )}
    ${chart(
      `${unit === "kWh" ? t`By hour of arrival` : t`Mean day`} (${scale})`,
      lines("day"),
      ["0:00", "6:00", "12:00", "18:00", "24:00"],
      spell,
    )}
    <ul class="legend row">${curves.map(({ name }) => html`<li class=${CURVES[name][1]}>${CURVES[name][0]}</li>`)}</ul>
  </div>`;
}
