import { get, path } from "../common/api.js";
import { kw } from "../common/format.js";
import { html } from "../lit-html.js";
import { section, table } from "./tables.js";

/** @typedef {{kind: string, name: string | null, limitA: number, ratedA: number[], exposed: boolean, capsSuffice: boolean}} Fuse */
/** @typedef {{id: string, ratedA: number, capA: number | null, capKw: number | null, suffices: boolean}} Cap */

/** @param {Fuse} fuse */
const nameOf = ({ kind, name }) =>
  kind === "GRID" ? "Grid connection" : kind === "CIRCUIT" ? `Circuit ${name}` : `Supply of ${name}`;

/** @param {Fuse} fuse */
const rated = ({ ratedA }) => `${new Set(ratedA).size === 1 ? ratedA[0] : ratedA.join(" / ")} A`;

/** @param {Cap} cap */
const advice = ({ ratedA, capA, capKw, suffices }) =>
  `${capKw === null ? `${capA ?? ratedA} A` : kw(capKw)}${suffices ? "" : ", and still too much"}`;

/** What the chargers could draw with no profile in force, and the caps that prevent it. @param {string} siteId */
export async function exposure(siteId) {
  /** @type {{exposed: boolean, fuses: Fuse[], chargers: Cap[]}} */
  const { exposed, fuses, chargers } = await get(path`/sites/${siteId}/exposure`);
  const beyondCaps = fuses.filter((fuse) => !fuse.capsSuffice);
  return section(
    "After a power cut",
    null,
    html`<p>Some chargers lose their clock in a power cut, and then ignore every limit until they reach ChargeBy again. If
      they are back before the network is, each car can take its charger’s full rating.</p>`,
    exposed
      ? html`<p class="notice warning">Together they could then overload the fuses that are marked as exposed. Only a cap
          in each charger’s own settings prevents that.</p>`
      : html`<p class="notice">Every fuse here can carry all its chargers at their full rating.</p>`,
    beyondCaps.length > 0 &&
      html`<p class="notice alarm">${beyondCaps.map(nameOf).join(", ")}: even the least that charges a car, usually 6 A
        for each connector, is too much. Use chargers that keep their clock or do not charge until they are online, or
        put fewer on the fuse.</p>`,
    table("Fuses", fuses, {
      Fuse: nameOf,
      "#Left for chargers, per phase": (each) => `${each.limitA} A`,
      "#Full ratings, per phase": rated,
      State: (each) =>
        html`<span class="badge ${each.exposed ? "bad" : "good"}">${each.exposed ? "Exposed" : "Safe"}</span>`,
    }),
    exposed && [
      html`<p>Set these caps in the chargers themselves. Then enter each as its connectors’ maximum under Chargers, so that
        no more is promised than they give. A cap holds all the time, so cars charge more slowly.</p>`,
      table(
        "Caps",
        chargers.filter((each) => each.capA !== null || !each.suffices),
        {
          Charger: (each) => each.id,
          "#Rating": (each) => `${each.ratedA} A`,
          "#Cap for each connector": advice,
        },
      ),
    ],
  );
}
