import { DAY, plain, price, weekday } from "../common/format.js";
import { html, svg } from "../lit-html.js";
import { dayOf, hours, WEEK } from "./rates.js";
import { table } from "./tables.js";
import { t } from "./words.js";

/** @typedef {{gridPrices: Rate[], exportPrice: number, markup: number, taxPercent: number, taxOnTop: boolean, currency: string}} Tariff */

const A_MONDAY = Date.UTC(2024, 0, 1);
const ROW = 24;

/** A kWh that costs more is probably meant in cents. @type {Record<string, number>} */
const MOST_LIKELY = { EUR: 2, USD: 2, GBP: 2, CHF: 2, CAD: 2, AUD: 2, NZD: 2, PLN: 8, DKK: 15, NOK: 15, SEK: 15 };

/** @param {number} day from Monday */
export const dayName = (day) => weekday(A_MONDAY + day * DAY, "UTC");

/** For a kWh that costs the site this much. @type {(tariff: Tariff, cost: number) => {pays: number, keep: number}} */
function split({ markup, taxPercent, taxOnTop }, cost) {
  const factor = 1 + taxPercent / 100;
  const pays = (cost + markup) * (taxOnTop ? factor : 1);
  return { pays, keep: Math.round((pays / factor - cost) * 1e4) / 1e4 };
}

/** What is allowed, but probably a slip. @type {(tariff: Tariff) => string[]} */
export function priceDoubts(tariff) {
  const { gridPrices, exportPrice, markup, currency } = tariff;
  const highest = Math.max(exportPrice, markup, ...gridPrices.map((rate) => rate.price));
  if (highest > (MOST_LIKELY[currency] ?? Number.POSITIVE_INFINITY)) {
    return [t`${price(highest, currency)} is very high. If you mean cents, write ${plain(highest / 100)}.`];
  }
  const least = Math.min(...gridPrices.map((rate) => split(tariff, rate.price).keep));
  return least < 0 ? [t`After tax you would sell below cost, and lose up to ${price(-least, currency)}.`] : [];
}

/** The prices of a week as a picture, and what each leaves to the site. @param {Tariff} tariff */
export function weekOfPrices(tariff) {
  const { currency } = tariff;
  const days = WEEK.map((_, day) => dayOf(tariff.gridPrices, day));
  const levels = [...new Set(days.flat().map((each) => each.price))].sort((a, b) => a - b);
  /** @param {number} cost */
  const shade = (cost) =>
    `level-${levels.length === 1 ? 0 : Math.round((3 * levels.indexOf(cost)) / (levels.length - 1))}`;
  /** @param {string} time */
  const x = (time) => `${(100 * hours(time)) / 24}%`;
  const shown = levels.length > 6 ? [levels[0], levels[levels.length - 1]] : levels;
  const rows = [
    ...shown.map((cost) => ({ name: html`<span class="swatch ${shade(cost)}"></span>${t`The grid`}`, cost })),
    ...(tariff.exportPrice > 0 ? [{ name: html`${t`Your own sun`}`, cost: tariff.exportPrice }] : []),
  ];
  return html`<svg class="week-of-prices" height=${7 * ROW + 18} role="img" aria-label=${t`What you pay in each hour of the week`}>
      ${days.map(
        (stretches, day) => svg`<text x="-6" y=${day * ROW + 15} text-anchor="end">${dayName(day).slice(0, 2)}</text>
          ${stretches.map((each) => svg`<rect class=${shade(each.price)} x=${x(each.from)} y=${day * ROW} width="${(100 * (hours(each.to) - hours(each.from))) / 24}%" height=${ROW - 3} rx="3" />`)}`,
      )}
      ${["00:00", "06:00", "12:00", "18:00"].map((time) => svg`<text x=${x(time)} y=${7 * ROW + 12}>${time}</text>`)}
    </svg>
    ${table(t`What each price leaves you`, rows, {
      [t`Source`]: (row) => row.name,
      [`#${t`You pay`}`]: (row) => price(row.cost, currency),
      [`#${t`Driver pays`}`]: (row) => price(split(tariff, row.cost).pays, currency),
      [`#${t`You keep`}`]: (row) =>
        html`<strong class=${split(tariff, row.cost).keep < 0 ? "error" : ""}>${price(split(tariff, row.cost).keep, currency)}</strong>`,
    })}`;
}
