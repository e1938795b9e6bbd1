import { DAY, HOUR, instant, millis, wallClock } from "../common/format.js";

/** @typedef {{kind: "most" | "fastest" | "sooner" | "leaving" | "later", offer: Offer}} Choice */

export const WEEK = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];
const FIRST_TIME = { energyKwh: 20, stay: 8 * HOUR };
/** A choice is worth a row if it differs from its neighbours by this share of the fastest one's total. */
const WORTH_A_ROW = 0.1;

/**
 * The few options of a menu that differ: the fastest, the one for the time of leaving, one between them that has half
 * of the saving, and a later one if the next day brings another fall.
 * @param {Offer[]} offers
 * @param {number} leaving
 * @returns {Choice[]}
 */
export function worthOffering(offers, leaving) {
  const fastest = offers[0];
  const own = offers.findLast((offer) => millis(offer.deadline) <= leaving) ?? fastest;
  const step = Math.max(0.01, Math.abs(fastest.total) * WORTH_A_ROW);
  /** @type {(total: number) => Offer} */
  const firstAt = (total) => offers.find((offer) => offer.total <= total) ?? own;
  const sooner = firstAt((fastest.total + own.total) / 2);
  const lowest = offers.findLast((offer) => millis(offer.deadline) <= millis(own.deadline) + DAY) ?? own;
  const later = firstAt(lowest.total + (own.total - lowest.total) / 4);

  /** @type {Choice[]} */
  const choices = [{ kind: "fastest", offer: fastest }];
  if (fastest.total - sooner.total >= step && sooner.total - own.total >= step)
    choices.push({ kind: "sooner", offer: sooner });
  if (own !== fastest) choices.push({ kind: "leaving", offer: own });
  if (own.total - later.total >= step) choices.push({ kind: "later", offer: later });
  return choices;
}

/**
 * The driver's usual day: the next of their routine, or else what they bought last time.
 * @param {Routine | null | undefined} routine
 * @param {Session[]} history
 * @param {Connector} view
 */
export function usualDay(routine, history, { time, timeZone }) {
  const now = millis(time);
  const today = millis(wallClock(now, timeZone).slice(0, 10));
  /** @type {(timeOfDay: string, day?: string) => number | undefined} */
  const within24Hours = (timeOfDay, day) =>
    [today, today + DAY]
      .map((date) => new Date(date))
      .filter((date) => !day || day === WEEK[(date.getUTCDay() + 6) % 7])
      .map((date) => instant(`${date.toISOString().slice(0, 10)}T${timeOfDay}`, timeZone))
      .find((candidate) => candidate > now && candidate <= now + DAY);

  const last = history.find((session) => session.stoppedAt && !session.continues && session.bundle.length > 0)
    ?.bundle[0];
  const planned = (routine?.days ?? [])
    .map((day) => ({ energyKwh: day.energyKwh, leaving: within24Hours(day.readyBy, day.day) ?? 0 }))
    .filter((day) => day.leaving)
    .sort((a, b) => a.leaving - b.leaving);
  return (
    planned[0] ?? {
      energyKwh: last?.energyKwh ?? FIRST_TIME.energyKwh,
      leaving:
        (last && within24Hours(wallClock(last.deadline, timeZone).slice(11))) ??
        Math.round((now + FIRST_TIME.stay) / HOUR) * HOUR,
    }
  );
}
