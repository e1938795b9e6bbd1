import { get, path } from "../common/api.js";
import { kw } from "../common/format.js";
import { html } from "../lit-html.js";
import { wiring } from "./fuses.js";
import { section, table } from "./tables.js";
import { t } from "./words.js";

/** @typedef {{kind: string, name: string | null, limitA: number, ratedA: number[], exposed: boolean, capsSuffice: boolean}} Fuse */
/** @typedef {{id: string, ratedA: number, capA: number | null, capKw: number | null, suffices: boolean}} Cap */

/** @param {Fuse} fuse */
const rated = ({ ratedA }) => `${new Set(ratedA).size === 1 ? ratedA[0] : ratedA.join(" / ")} A`;

/** @param {Cap} cap */
function advice({ ratedA, capA, capKw, suffices }) {
  const cap = capKw === null ? `${capA ?? ratedA} A` : kw(capKw);
  return suffices ? cap : t`${cap}, and still too much`;
}

/** What the chargers could draw with no limit in force, and the caps that prevent it. @param {string} siteId */
export async function exposure(siteId) {
  /** @type {{exposed: boolean, fuses: Fuse[], chargers: Cap[]}} */
  const { exposed, fuses, chargers } = await get(path`/sites/${siteId}/exposure`);
  const { known } = await wiring({ id: siteId });
  /** @param {string | null} id */
  const bay = (id) => known.find((each) => each.id === id)?.name ?? id ?? "";
  /** @param {Fuse} fuse */
  const nameOf = ({ kind, name }) =>
    kind === "GRID" ? t`Grid connection` : kind === "CIRCUIT" ? t`Fuse “${name ?? ""}”` : t`Supply of ${bay(name)}`;
  const beyondCaps = fuses.filter((fuse) => !fuse.capsSuffice);
  return section(
    t`After a power cut`,
    null,
    html`<p>${t`Some chargers lose their clock in a power cut, and then ignore every limit until they reach ChargeBy again. If they are back before the network is, each car can take its charger’s full rating.`}</p>`,
    exposed
      ? html`<p class="notice warning">${t`Together they could then overload the fuses that are marked as at risk. Only a cap in each charger’s own settings prevents that.`}</p>`
      : html`<p class="notice">${t`Every fuse here can carry all its chargers at their full rating.`}</p>`,
    beyondCaps.length > 0 &&
      html`<p class="notice alarm">${t`${beyondCaps.map(nameOf).join(", ")}: even the least that charges a car, usually 6 A for each bay, is too much. Use chargers that keep their clock or do not charge until they are online, or put fewer on the fuse.`}</p>`,
    table(t`Fuses`, fuses, {
      [t`Fuse`]: nameOf,
      [`#${t`Left for chargers, per phase`}`]: (each) => `${each.limitA} A`,
      [`#${t`Full ratings, per phase`}`]: rated,
      [t`State`]: (each) =>
        html`<span class="badge ${each.exposed ? "bad" : "good"}">${each.exposed ? t`At risk` : t`Safe`}</span>`,
    }),
    exposed && [
      html`<p>${t`Set these caps in the chargers themselves. Then enter each as the charger’s rating under Chargers, so that no more is promised than they give. A cap holds all the time, so cars charge more slowly.`}</p>`,
      table(
        t`Caps`,
        chargers.filter((each) => each.capA !== null || !each.suffices),
        {
          [t`Charger`]: (each) => bay(each.id),
          [`#${t`Rating`}`]: (each) => `${each.ratedA} A`,
          [`#${t`Cap for each bay`}`]: advice,
        },
      ),
    ],
  );
}
