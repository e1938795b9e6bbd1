export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const language = document.documentElement.lang;
/** The reader's own variety of the page's language, so that an American sees 5:00 PM and a Briton 17:00. */
const locale =
  navigator.languages.find((tag) => new RegExp(`^${language}-[A-Z]{2}$`).test(tag)) ??
  { en: "en-GB" }[language] ??
  language;

/**
 * Making a formatter takes far longer than using one, and a large site shows thousands of values.
 * @template {object} O, F
 * @param {new (locale: string, options: O) => F} Formatter
 * @param {string} tag
 * @returns {(options: O) => F}
 */
function cached(Formatter, tag) {
  const made = new Map();
  return (options) => {
    const key = JSON.stringify(options);
    if (!made.has(key)) made.set(key, new Formatter(tag, options));
    return made.get(key);
  };
}

/** @type {(options: Intl.NumberFormatOptions) => Intl.NumberFormat} */
const numbers = cached(Intl.NumberFormat, locale);
/** @type {(options: Intl.DateTimeFormatOptions) => Intl.DateTimeFormat} */
const times = cached(Intl.DateTimeFormat, locale);
/** @type {(options: Intl.DateTimeFormatOptions) => Intl.DateTimeFormat} */
const isoTimes = cached(Intl.DateTimeFormat, "sv-SE");

/** @param {number} value */
export const number = (value, digits = 1) => numbers({ maximumFractionDigits: digits }).format(value);
/** As it would be typed. @param {number} value */
export const plain = (value) => numbers({ maximumFractionDigits: 10, useGrouping: false }).format(value);
/** @param {number} value */
export const kwh = (value, digits = 1) => `${number(value, digits)}\u00a0kWh`;
/** @param {number} value */
export const kw = (value) => `${number(value)}\u00a0kW`;
/** @param {number} share */
export const percent = (share) => numbers({ style: "percent" }).format(share);
/** @type {(amount: number, currency: string) => string} */
export const money = (amount, currency) => numbers({ style: "currency", currency }).format(amount);
/** @type {(perKwh: number, currency: string) => string} */
export const price = (perKwh, currency) =>
  `${numbers({ style: "currency", currency, maximumFractionDigits: 3 }).format(perKwh)}/kWh`;

/** Reads 7,5 as well as 7.5. Anything else, a thousands mark included, gives NaN. @param {string} text */
export const readNumber = (text) =>
  /^[-+]?(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) ? Number(text.replace(",", ".")) : Number.NaN;

/** @typedef {string | number} Time An ISO 8601 time, or milliseconds of the epoch. */

/** @param {Time} time */
export const millis = (time) => new Date(time).getTime();
/** @type {(time: Time, timeZone: string) => string} */
export const clock = (time, timeZone) => times({ timeZone, timeStyle: "short" }).format(millis(time));
/** @type {(time: Time, timeZone: string) => string} */
export const weekday = (time, timeZone) => times({ timeZone, weekday: "long" }).format(millis(time));
/** @type {(time: Time, timeZone: string) => string} */
export const dateTime = (time, timeZone) =>
  times({ timeZone, dateStyle: "medium", timeStyle: "short" }).format(millis(time));
/** @param {string} month like 2026-03 */
export const monthName = (month) => times({ timeZone: "UTC", month: "long", year: "numeric" }).format(millis(month));

/** The time of day, with the weekday unless that is today. @type {(time: Time, now: Time, timeZone: string) => string} */
export const when = (time, now, timeZone) => {
  const hour = clock(time, timeZone);
  if (wallClock(time, timeZone).slice(0, 10) === wallClock(now, timeZone).slice(0, 10)) return hour;
  const day = times({ timeZone, weekday: "short" }).format(millis(time));
  // In the other languages, the word that comes before a time does not fit before a day.
  return language === "en" || language === "de" ? `${day} ${hour}` : `${hour} (${day})`;
};

/** What the site's clock shows, like 2026-03-02T17:00. @type {(time: Time, timeZone: string) => string} */
export const wallClock = (time, timeZone) =>
  isoTimes({ timeZone, dateStyle: "short", timeStyle: "short" }).format(millis(time)).replace(" ", "T");

/**
 * When the site's clock shows that. Around a change of the clocks it is the earlier meaning, so nobody is kept waiting.
 * @param {string} wall
 * @param {string} timeZone
 */
export function instant(wall, timeZone) {
  const asUtc = millis(`${wall}Z`);
  const meanings = [asUtc - DAY, asUtc + DAY].map((near) => asUtc - (millis(`${wallClock(near, timeZone)}Z`) - near));
  const exact = meanings.filter((time) => wallClock(time, timeZone) === wall);
  return Math.min(...(exact.length > 0 ? exact : meanings));
}

/**
 * The full hours between two times that are a multiple of `every` on the site's clock.
 * @type {(from: number, to: number, every: number, timeZone: string) => number[]}
 */
export function hourMarks(from, to, every, timeZone) {
  const marks = [];
  for (let time = Math.ceil(from / (HOUR / 4)) * (HOUR / 4); time <= to; time += HOUR / 4) {
    const [hour, minute] = wallClock(time, timeZone).slice(11).split(":").map(Number);
    if (minute === 0 && hour % every === 0) marks.push(time);
  }
  return marks;
}
