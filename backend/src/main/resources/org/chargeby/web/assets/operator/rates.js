// A tariff as people think of it, a usual price and the times that differ, beside the API's list of rates.

/** @typedef {{days: string, from: string, to: string, price: number}} OtherTime `days` is a key of DAY_SETS. */

export const WEEK = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];

/** @type {Record<string, string[]>} */
const DAY_SETS = { weekdays: WEEK.slice(0, 5), weekend: WEEK.slice(5), all: WEEK };
const MIDNIGHT = "00:00";

/** A time that runs over midnight covers both ends of each of its days. @type {(other: OtherTime, time: string) => boolean} */
const covers = ({ from, to }, time) => (from < to ? from <= time && time < to : from <= time || time < to);

/** Of two other times that overlap, the later in the list holds. @type {(usual: number, others: OtherTime[]) => Rate[]} */
export function toRates(usual, others) {
  /** @param {string} set */
  const steps = (set) => {
    const own = others.filter((other) => other.days === set || other.days === "all");
    return [...new Set([MIDNIGHT, ...own.flatMap((other) => [other.from, other.to])])]
      .sort()
      .map((from) => ({ from, price: own.findLast((other) => covers(other, from))?.price ?? usual }))
      .filter((step, n, all) => step.price !== all[n - 1]?.price);
  };
  if (others.every((other) => other.days === "all")) return steps("all");
  return ["weekdays", "weekend"].flatMap((set) => steps(set).map((step) => ({ ...step, days: DAY_SETS[set] })));
}

/** The way back, or null for rates with seasons, holidays or single days. @type {(rates: Rate[]) => {price: number, others: OtherTime[]} | null} */
export function fromRates(rates) {
  const week = WEEK.map((_, day) => dayOf(rates, day));
  const alike = (/** @type {number[]} */ ...days) =>
    days.every((day) => JSON.stringify(week[day]) === JSON.stringify(week[days[0]]));
  if (rates.some((rate) => rate.firstDay || rate.days?.includes("HOLIDAY")) || !alike(0, 1, 2, 3, 4) || !alike(5, 6))
    return null;
  /** @type {Map<number, number>} */
  const lengths = new Map();
  for (const each of week.flat())
    lengths.set(each.price, (lengths.get(each.price) ?? 0) + hours(each.to) - hours(each.from));
  const [price] = [...lengths].sort((a, b) => b[1] - a[1])[0];
  const sets = alike(0, 5) ? { all: 0 } : { weekdays: 0, weekend: 5 };
  const others = Object.entries(sets).flatMap(([days, day]) =>
    week[day]
      .filter((each) => each.price !== price)
      .map((each) => ({ ...each, days, to: each.to.replace("24:", "00:") })),
  );
  return { price, others };
}

/** @param {string} time like 16:30 */
export const hours = (time) => Number(time.slice(0, 2)) + Number(time.slice(3)) / 60;

/** The stretches of one price on a day of this week, counted from Monday. @type {(rates: Rate[], day: number) => {from: string, to: string, price: number}[]} */
export function dayOf(rates, day) {
  const date = new Date().toISOString().slice(5, 10);
  /** @param {Rate} rate */
  const inSeason = ({ firstDay: first, lastDay: last }) =>
    !first || !last || (first <= last ? first <= date && date <= last : first <= date || date <= last);
  /** @param {Rate} rate */
  const conditions = (rate) => Number(Boolean(rate.days)) + Number(Boolean(rate.firstDay));
  /** @param {number} n */
  const on = (n) =>
    rates
      .filter((rate) => inSeason(rate) && (rate.days?.includes(WEEK[n]) ?? true))
      .sort((a, b) => a.from.localeCompare(b.from) || conditions(a) - conditions(b));
  const all = [{ from: MIDNIGHT, price: on((day + 6) % 7).at(-1)?.price ?? 0 }, ...on(day)];
  return all
    .filter((rate, n) => rate.from !== all[n + 1]?.from)
    .filter((rate, n, kept) => rate.price !== kept[n - 1]?.price)
    .map((rate, n, kept) => ({ from: rate.from, to: kept[n + 1]?.from ?? "24:00", price: rate.price }));
}
