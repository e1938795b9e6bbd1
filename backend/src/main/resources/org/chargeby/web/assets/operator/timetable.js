import { call, get, path } from "../common/api.js";
import { DAY, dateTime, kwh, wallClock, weekday } from "../common/format.js";
import { html } from "../lit-html.js";
import { button } from "./actions.js";
import { named } from "./form.js";
import { WEEK } from "./rates.js";
import { imported, pagedTable, section, table } from "./tables.js";
import {
  action,
  choiceField,
  closeDialogs,
  confirmFirst,
  numberField,
  switchField,
  taskDialog,
  textField,
  ticksField,
} from "./tasks.js";
import { dayName } from "./week.js";
import { t } from "./words.js";

/** @typedef {{id: number, vehicle: string, vehicleName: string, leavesAt: string, energyKwh: number}} Trip */
/** @typedef {Trip & {readiness: "NOT_PLUGGED_IN" | "SHORT" | "GUARANTEED" | "CHARGED"}} Departure */
/** @typedef {Trip & {days: string[]}} Weekly */

/** @param {Departure} departure */
const readiness = ({ readiness }) =>
  ({
    NOT_PLUGGED_IN: html`<span class="badge">${t`Not plugged in`}</span>`,
    SHORT: html`<span class="badge bad">${t`Not all guaranteed`}</span>`,
    GUARANTEED: html`<span class="badge good">${t`Guaranteed`}</span>`,
    CHARGED: html`<span class="badge good">${t`Charged`}</span>`,
  })[readiness];

/** @param {string[]} days */
const daysInWords = (days) =>
  days.length === 7
    ? t`Every day`
    : days.join() === WEEK.slice(0, 5).join()
      ? t`Monday to Friday`
      : days.map((day) => dayName(WEEK.indexOf(day))).join(", ");

/** Changes a departure, or adds one. @type {(place: Place, trip?: Departure | Weekly) => Promise<void>} */
async function edit({ site, administers }, trip) {
  const route = path`/sites/${site.id}`;
  const repeats = !trip || "days" in trip;
  // Vehicles belong to no site, so only an administrator is shown them all.
  const fleet = administers ? await named("/vehicles") : null;
  taskDialog(trip?.vehicleName ?? t`Add a departure`, {
    above:
      trip && repeats
        ? t`Its coming days are all written anew, also those that you have moved or removed.`
        : fleet?.length === 0 &&
          html`<p class="notice warning">${t`There is no vehicle yet.`} <a href="#/vehicles" @click=${closeDialogs}>${t`Add one`}</a></p>`,
    fields: {
      vehicle: fleet ? choiceField(t`Vehicle`, fleet) : textField(t`Vehicle`),
      energyKwh: numberField(t`Needs (kWh)`),
      ...(!trip && { weekly: switchField(t`Every week`) }),
      days: ticksField(
        t`Days`,
        WEEK.map((day, n) => [day, dayName(n)]),
        { "x-when": (draft) => draft.weekly },
      ),
      time: textField(t`Leaves at`, { format: "time-of-day", "x-when": (draft) => draft.weekly }),
      leavesAt: textField(t`Leaves on`, { format: "date-time", "x-when": (draft) => !draft.weekly }),
    },
    required: ["vehicle", "energyKwh", "days", "time", "leavesAt"],
    value: {
      vehicle: fleet ? trip?.vehicle : trip?.vehicleName,
      energyKwh: trip?.energyKwh,
      weekly: repeats,
      days: trip && "days" in trip ? trip.days : WEEK.slice(0, 5),
      [repeats ? "time" : "leavesAt"]: trip?.leavesAt,
    },
    zone: site.timeZone,
    send: ({ weekly, vehicle, energyKwh, days, time, leavesAt }) => {
      // Several vehicles may have one name.
      const same = !fleet && trip && vehicle === trip.vehicleName;
      const body = { vehicle: same ? trip.vehicle : vehicle, energyKwh, days, leavesAt: time ?? leavesAt };
      const list = `${route}/${weekly ? "weekly-departures" : "departures"}`;
      return trip ? call("PUT", `${list}/${trip.id}`, body) : call("POST", list, weekly ? body : [body]);
    },
  });
}

/** @param {Site} site */
function sampleFile({ timeZone }) {
  const tomorrow = wallClock(Date.now() + DAY, timeZone).slice(0, 10);
  const text = `vehicle,departure,energy_kwh\nVan 1,${tomorrow} 06:00,40\nVan 2,${tomorrow} 07:30,25\n`;
  return html`<a download="timetable.csv" href="data:text/csv,${encodeURIComponent(text)}">${t`A sample file`}</a>`;
}

/** @param {Place} place */
export async function timetable(place) {
  const { site, mayChange } = place;
  const route = path`/sites/${site.id}`;
  /** @type {Page<Weekly>} */
  const weekly = await get(`${route}/weekly-departures`);
  /** @type {(list: string) => (trip: Departure | Weekly) => View} */
  const buttons = (list) => (trip) =>
    mayChange && [
      action(t`Edit`, () => edit(place, trip)),
      action(t`Remove`, () =>
        confirmFirst(t`Remove the departure`, t`What has been bought for it stays bought.`, () =>
          call("DELETE", `${route}/${list}/${trip.id}`),
        ),
      ),
    ];
  const seen = new Set();
  /** @type {import("./tables.js").Columns<Departure>} */
  const columns = {
    [t`Leaves`]: (each) => `${weekday(each.leavesAt, site.timeZone)}, ${dateTime(each.leavesAt, site.timeZone)}`,
    [t`Vehicle`]: (each) => each.vehicleName,
    [`#${t`Needs`}`]: (each) => kwh(each.energyKwh),
    // Only a vehicle's next departure is bought for.
    [t`State`]: (each) => (seen.size < seen.add(each.vehicle).size ? readiness(each) : null),
    "": buttons("departures"),
  };
  return [
    section(
      t`Every week`,
      mayChange && action(t`Add a departure`, () => edit(place), "primary"),
      table(
        t`Every week`,
        weekly.items,
        {
          [t`Vehicle`]: (each) => each.vehicleName,
          [t`Leaves`]: (each) => `${daysInWords(each.days)}, ${each.leavesAt}`,
          [`#${t`Needs`}`]: (each) => kwh(each.energyKwh),
          "": buttons("weekly-departures"),
        },
        t`Enter when each vehicle leaves and what it needs. ChargeBy buys that at plug-in, and warns of one that is not plugged in.`,
      ),
    ),
    section(
      t`Coming up`,
      mayChange && [
        sampleFile(site),
        button(t`Import a spreadsheet`, "POST /sites/{id}/departures.csv", {
          given: { id: site.id },
          zone: site.timeZone,
          show: imported,
        }),
      ],
      await pagedTable(t`Departures`, `${route}/departures`, columns, t`No departure is planned.`),
    ),
  ];
}
