import { clock, HOUR, hourMarks, millis, money, weekday, when } from "../common/format.js";
import { html, svg } from "../lit-html.js";
import { t } from "./words.js";

const [WIDTH, HEIGHT, TOP, BASE, SIDE] = [340, 100, 22, 80, 8];

/**
 * The total against the deadline, from the fastest offer to a little past the last that is worth a look.
 * @param {Offer[]} all
 * @param {Offer} chosen
 * @param {Offer} last
 * @param {Connector} view
 */
export function priceChart(all, chosen, last, { currency, time, timeZone }) {
  const from = millis(all[0].deadline);
  const span = Math.max(8 * HOUR, (millis(last.deadline) - from) * 1.15);
  const offers = all.filter((offer) => millis(offer.deadline) <= from + span);
  const end = offers[offers.length - 1];
  const [low, high] = [Math.min(0, end.total), Math.max(0.01, offers[0].total)];
  /** @param {string | number} deadline */
  const x = (deadline) => SIDE + ((millis(deadline) - from) / span) * (WIDTH - 2 * SIDE);
  /** @param {number} total */
  const y = (total) => BASE - ((total - low) / (high - low)) * (BASE - TOP);
  /** @param {number} at */
  const anchor = (at) => (at < 30 ? "start" : at > WIDTH - 30 ? "end" : "middle");
  const curve = `M${offers.map((offer) => `${x(offer.deadline)} ${y(offer.total)}`).join("L")}`;
  const every = [2, 3, 6, 12, 24].find((hours) => span / (hours * HOUR) <= 4.7) ?? 24;
  const at = x(chosen.deadline);
  const summary = t.chart(
    money(offers[0].total, currency),
    money(end.total, currency),
    when(end.deadline, time, timeZone),
  );

  return html`<svg class="prices" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label=${summary}>
    <path class="area" d="${curve}V${BASE}H${SIDE}z" />
    <path class="axis" d="M${SIDE} ${BASE}H${WIDTH - SIDE}" />
    <path class="curve" d=${curve} />
    ${hourMarks(from, from + span, every, timeZone).map(
      (mark) => svg`<text x=${x(mark)} y=${HEIGHT - 4} text-anchor=${anchor(x(mark))}>
        ${every === 24 ? weekday(mark, timeZone).slice(0, t.shortDay) : clock(mark, timeZone)}
      </text>`,
    )}
    ${at > 70 ? svg`<text x=${SIDE} y=${y(offers[0].total) - 8}>${money(offers[0].total, currency)}</text>` : null}
    <circle cx=${at} cy=${y(chosen.total)} r="6" />
    <text class="chosen" x=${at} y=${y(chosen.total) - 10} text-anchor=${anchor(at)}>${money(chosen.total, currency)}</text>
  </svg>`;
}
