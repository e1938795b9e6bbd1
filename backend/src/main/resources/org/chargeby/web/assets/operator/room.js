import { get, path } from "../common/api.js";
import { dateTime, kw, number } from "../common/format.js";
import { html } from "../lit-html.js";
import { button } from "./actions.js";
import { section, table } from "./tables.js";
import { t } from "./words.js";

/**
 * @typedef {object} Figure
 * @property {keyof typeof FIGURES} kind
 * @property {number} kw
 * @property {keyof typeof ORIGINS} origin
 * @property {string | null} name
 * @property {string | null} from
 * @property {string | null} to
 * @property {boolean} binding
 */
/** @typedef {{day: keyof typeof DAYS, hour: number, roomKw: number, from: string, to: string}} Hour */
/**
 * @typedef {object} Room
 * @property {number} limitKw
 * @property {number} keptKw
 * @property {number} lentKw
 * @property {number} marginKw
 * @property {{byHour: boolean, lend: boolean}} rule
 * @property {Figure[]} figures
 * @property {Hour[]} hours
 * @property {{id: number, from: string, to: string, reason: string}[]} struck
 */

const FIGURES = {
  GRID_LIMIT: t`Grid connection`,
  EXTERNAL_LIMIT: t`Limit for a time`,
  STATED_PEAK: t`Building’s peak, as stated`,
  LASTING_PEAK: t`Building’s peak in 28 days`,
  HOUR_PEAK: t`Building’s peak at this hour`,
  PRESENT_LOAD: t`Building’s load now`,
  STRAY_LOAD: t`Load at a bay where no charging was started`,
};
const ORIGINS = {
  SETTINGS: t`The site’s settings`,
  METER: t`Meter readings`,
  HISTORY: t`Imported history`,
  LIMIT: t`The limit`,
  CHARGER: t`The charger`,
};
const DAYS = { WORKDAY: t`Workdays`, SATURDAY: t`Saturdays`, SUNDAY: t`Sundays and holidays` };
const STRIKABLE = ["LASTING_PEAK", "HOUR_PEAK", "PRESENT_LOAD"];

/** What the site's rule is, and what it risks. @param {Room} room */
const rule = ({ rule: { byHour, lend }, marginKw }) =>
  [
    byHour
      ? t`Each hour keeps its own highest load and ${kw(marginKw)} more. A load at an unusual hour overloads the connection until a meter shows it, and for as long as it lasts while ChargeBy or the meter is away.`
      : t`The building’s peak is kept free around the clock. While ChargeBy or the meter is away, only a load above that peak overloads the connection.`,
    lend &&
      t`What a live meter shows to be free, less ${kw(marginKw)}, is lent to the cars. A sudden load then overloads the connection until the next reading, and for up to four minutes if ChargeBy is away.`,
  ]
    .filter(Boolean)
    .join(" ");

/** Each figure that limits the site, and where it came from. @type {(place: Place, byFuses: boolean) => Promise<View>} */
export async function room({ site, mayChange }, byFuses) {
  /** @type {Room} */
  const view = await get(path`/sites/${site.id}/room`);
  const { id, timeZone: zone } = site;
  /** @type {(text: string, span: {from: string | null, to: string | null}) => View} */
  const strike = (text, { from, to }) =>
    button(text, "POST /sites/{id}/room/struck", { given: { id }, value: { from, to }, zone, label: t`Strike out` });
  /** @param {Hour["day"]} day */
  const column = (day) => (/** @type {number} */ hour) => {
    const learnt = view.hours.find((each) => each.day === day && each.hour === hour);
    if (!learnt) return html`<span class="muted">${t`The peak`}</span>`;
    return mayChange ? strike(kw(learnt.roomKw), learnt) : kw(learnt.roomKw);
  };
  return section(
    t`What limits the chargers`,
    null,
    html`<p><strong>${t`They may take ${kw(view.limitKw)} now.`}</strong>
      ${byFuses ? t`That is all that the fuses and the chargers themselves can carry.` : null}
      ${view.lentKw > 0 ? t`${kw(view.lentKw)} more is lent to them.` : null} ${t`The building has ${kw(view.keptKw)}.`}</p>`,
    table(t`Figures`, view.figures, {
      [t`Figure`]: (each) => [
        FIGURES[each.kind],
        each.binding && !byFuses ? html` <span class="badge">${t`In force`}</span>` : null,
      ],
      [`#${t`Power`}`]: (each) => kw(each.kw),
      [t`Source`]: (each) => `${ORIGINS[each.origin]} ${each.name ?? ""}`,
      [t`When`]: (each) => (each.from ? dateTime(each.from, zone) : "–"),
      "": (each) => mayChange && STRIKABLE.includes(each.kind) && strike(t`Strike out`, each),
    }),
    html`<p class="muted">${rule(view)} <a href=${path`#/sites/${id}/settings`}>${t`Change this under Settings, Advanced.`}</a></p>`,
    view.rule.byHour &&
      html`<details>
        <summary>${t`Room by the hour: ${number(view.hours.length, 0)} of 72 hours learnt`}</summary>
        ${mayChange ? html`<p class="muted">${t`Pick an hour to see when its highest load was, or to strike that out.`}</p>` : null}
        ${table(t`Room by the hour`, [...Array(24).keys()], {
          [t`Hour`]: (hour) => `${String(hour).padStart(2, "0")}:00`,
          [`#${DAYS.WORKDAY}`]: column("WORKDAY"),
          [`#${DAYS.SATURDAY}`]: column("SATURDAY"),
          [`#${DAYS.SUNDAY}`]: column("SUNDAY"),
        })}
      </details>`,
    view.struck.length > 0 &&
      table(t`Struck out`, view.struck, {
        [t`Struck out`]: (each) => `${dateTime(each.from, zone)} – ${dateTime(each.to, zone)}`,
        [t`Reason`]: (each) => each.reason,
        "": (each) =>
          mayChange &&
          button(t`Count it again`, "DELETE /sites/{id}/room/struck/{struck}", { given: { id, struck: each.id } }),
      }),
  );
}
