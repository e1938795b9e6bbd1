import { millis, price, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

const FEW = 3;

/** @param {Connector} view */
const coming = ({ standardPrices, time }) => standardPrices.filter((step) => millis(step.from) > millis(time));

/** @param {Connector} view */
const present = ({ standardPrices, standardPrice, time }) =>
  standardPrices.findLast((step) => millis(step.from) <= millis(time))?.price ?? standardPrice;

/** The standard price now, and each change that is to come. @param {Connector} view */
export function standardPrices(view) {
  const steps = coming(view);
  /** @param {PriceStep[]} some */
  const list = (some) => html`<dl class="facts">
    ${some.map((step) => html`<div><dt>${t.from(when(step.from, view.time, view.timeZone))}</dt><dd>${price(step.price, view.currency)}</dd></div>`)}
  </dl>`;
  return html`<p class="muted">${steps.length > 0 ? t.standardPriceNow : t.standardPrice}</p>
    <p class="figure">${price(present(view), view.currency)}</p>
    ${steps.length > 0 ? list(steps.slice(0, FEW)) : null}
    ${steps.length > FEW ? html`<details><summary>${t.laterPrices}</summary>${list(steps.slice(FEW))}</details>` : null}`;
}

/** The same in a few words. @param {Connector} view */
export function standardInShort(view) {
  const steps = coming(view);
  const now = price(present(view), view.currency);
  if (steps.length > FEW) {
    const prices = steps.map((step) => step.price);
    return t.priceRange(now, price(Math.min(...prices), view.currency), price(Math.max(...prices), view.currency));
  }
  const later = steps.map(
    (step) => `${price(step.price, view.currency)} ${t.from(when(step.from, view.time, view.timeZone))}`,
  );
  return [now, ...later].join(", ");
}
