import { call, path } from "../common/api.js";
import { kwh } from "../common/format.js";
import { html } from "../lit-html.js";
import { cardField, requireNewCard, tappedCards } from "./cards.js";
import { pagedTable, searchBox, section } from "./tables.js";
import { action, confirmFirst, freeId, numberField, taskDialog, textField } from "./tasks.js";
import { t } from "./words.js";

/** @typedef {Car & {id: string, name: string, costCentre: string | null}} Vehicle */

/** Changes a vehicle, or adds one with its card. @param {Vehicle} [vehicle] */
function edit(vehicle) {
  taskDialog(vehicle?.name ?? t`Add a vehicle`, {
    fields: {
      name: textField(t`Name`, { description: t`Like Van 1, or its number plate.` }),
      ...(!vehicle && { idTag: cardField(t`Chargers know the vehicle by it.`) }),
      batteryKwh: numberField(t`Battery (kWh)`),
      kwhPer100Km: numberField(t`kWh per 100 km`),
      costCentre: textField(t`Cost centre`),
    },
    required: ["name"],
    value: vehicle,
    above: !vehicle && tappedCards(),
    send: async ({ idTag, ...typed }) => {
      if (idTag) await requireNewCard(String(idTag));
      const id = vehicle?.id ?? (await freeId("/vehicles", typed.name));
      await call("PUT", path`/vehicles/${id}`, typed);
      if (idTag) await call("PUT", path`/tags/${String(idTag)}`, { name: typed.name, vehicle: id });
    },
  });
}

export async function vehicles() {
  /** @param {Vehicle} vehicle */
  const remove = ({ id, name }) =>
    confirmFirst(t`Remove ${name}`, t`Its departures go with it. Its cards and bills stay.`, () =>
      call("DELETE", path`/vehicles/${id}`),
    );
  /** @type {import("./tables.js").Columns<Vehicle>} */
  const columns = {
    [t`Name`]: (vehicle) => vehicle.name,
    [t`Cost centre`]: (vehicle) => vehicle.costCentre,
    [`#${t`Battery`}`]: (vehicle) => (vehicle.batteryKwh ? kwh(vehicle.batteryKwh) : null),
    "": (vehicle) => [
      html`<a class="button" href=${path`#/cards?search=${vehicle.id}`}>${t`Cards`}</a>`,
      action(t`Edit`, () => edit(vehicle)),
      action(t`Remove`, () => remove(vehicle)),
    ],
  };
  return {
    title: t`Vehicles`,
    live: true,
    body: section(
      t`All vehicles`,
      action(t`Add a vehicle`, () => edit(), "primary"),
      searchBox(t`Name or cost centre`),
      await pagedTable(
        t`Vehicles`,
        "/vehicles",
        columns,
        t`Add a vehicle with its card, and a timetable can buy for it.`,
      ),
    ),
  };
}
