import { get, path } from "../common/api.js";
import { dateTime, kw } from "../common/format.js";
import { button } from "./actions.js";
import { exposure } from "./exposure.js";
import { room } from "./room.js";
import { describe, section, table } from "./tables.js";

/** @typedef {{id: string, maxCurrentA: number, otherLoadA: number, parent: string | null}} Circuit */
/** @typedef {{id: string, from: string, to: string, maxKw: number | null, maxCurrentA: number | null, circuit: string | null}} Limit */

/** The site's fuses, and the lower limits that hold for a time. @param {import("./sites.js").Place} place */
export async function limits(place) {
  const { site, mayChange } = place;
  /** @type {Page<Circuit>} */
  const circuits = await get(path`/sites/${site.id}/circuits`);
  /** @type {Page<Limit>} */
  const external = await get(path`/sites/${site.id}/limits`);
  const { id, timeZone: zone } = site;
  const [circuit, limit] = ["/sites/{id}/circuits/{circuit}", "/sites/{id}/limits/{name}"];
  /** @param {Json} consequences */
  const show = (consequences) => describe(consequences, zone);
  return [
    await room(place),
    section(
      "Circuits",
      mayChange && button("Add a circuit", `PUT ${circuit}`, { given: { id } }),
      table(
        "Circuits",
        circuits.items,
        {
          Name: (each) => each.id,
          "Hangs on": (each) => each.parent ?? "The site’s supply",
          "#Fuse": (each) => `${each.maxCurrentA} A`,
          "#Other loads": (each) => `${each.otherLoadA} A`,
          "": (each) =>
            mayChange && [
              button("Edit", `PUT ${circuit}`, { given: { id, circuit: each.id }, value: each }),
              button("Remove", `DELETE ${circuit}`, { given: { id, circuit: each.id } }),
            ],
        },
        "Without circuits, only the site’s total power is limited. Add one for each fuse that several chargers share.",
      ),
    ),
    section(
      "External limits",
      mayChange && button("Set a limit", `PUT ${limit}`, { given: { id }, zone, show }),
      table(
        "External limits",
        external.items,
        {
          Name: (each) => each.id,
          On: (each) => each.circuit ?? "The whole site",
          From: (each) => dateTime(each.from, zone),
          Until: (each) => dateTime(each.to, zone),
          "#At most": (each) =>
            [
              typeof each.maxKw === "number" && kw(each.maxKw),
              typeof each.maxCurrentA === "number" && `${each.maxCurrentA} A`,
            ]
              .filter(Boolean)
              .join(", "),
          "": (each) =>
            each.id.startsWith("signal/")
              ? "Ends when its signal is off"
              : mayChange && [
                  button("Edit", `PUT ${limit}`, { given: { id, name: each.id }, value: each, zone, show }),
                  button("Lift", `DELETE ${limit}`, { given: { id, name: each.id } }),
                ],
        },
        "None. A grid operator’s curtailment goes here, or comes by the API.",
      ),
    ),
    await exposure(id),
  ];
}
