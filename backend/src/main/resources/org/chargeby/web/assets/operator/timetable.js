import { path } from "../common/api.js";
import { dateTime, kwh } from "../common/format.js";
import { html } from "../lit-html.js";
import { button } from "./actions.js";
import { imported, pagedTable, section } from "./tables.js";

const READINESS = {
  NOT_PLUGGED_IN: html`<span class="badge">Not plugged in</span>`,
  SHORT: html`<span class="badge bad">Not all guaranteed</span>`,
  GUARANTEED: html`<span class="badge good">Guaranteed</span>`,
  CHARGED: html`<span class="badge good">Charged</span>`,
};

/** @param {import("./sites.js").Place} place */
export async function timetable({ site, mayChange }) {
  const options = { given: { id: site.id }, zone: site.timeZone };
  /** @type {import("./tables.js").Columns<{id: number, vehicleName: string, leavesAt: string, energyKwh: number, readiness: keyof typeof READINESS}>} */
  const columns = {
    Leaves: (each) => dateTime(each.leavesAt, site.timeZone),
    Vehicle: (each) => each.vehicleName,
    "#Needs": (each) => kwh(each.energyKwh),
    State: (each) => READINESS[each.readiness],
    "": (each) =>
      mayChange &&
      button("Remove", "DELETE /sites/{id}/departures/{departure}", { given: { id: site.id, departure: each.id } }),
  };
  return section(
    "Departures",
    mayChange && [
      button("Import from CSV", "POST /sites/{id}/departures.csv", { ...options, show: imported }),
      button("Add departures", "POST /sites/{id}/departures", {
        given: { id: site.id, replace: "false" },
        zone: site.timeZone,
        look: "primary",
      }),
    ],
    await pagedTable(
      "Departures",
      path`/sites/${site.id}/departures`,
      columns,
      "Enter when each vehicle leaves and what it needs. ChargeBy buys that at plug-in, and warns of one that is not plugged in.",
    ),
  );
}
