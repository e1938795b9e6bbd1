import { call, get, path } from "../common/api.js";
import { dateTime, kw, kwh } from "../common/format.js";
import { html } from "../lit-html.js";
import { openDialog } from "./actions.js";
import { refusal } from "./draft.js";
import { exposure } from "./exposure.js";
import { fuses, wiring } from "./fuses.js";
import { room } from "./room.js";
import { section, table } from "./tables.js";
import { action, choiceField, confirmFirst, numberField, taskDialog, textField } from "./tasks.js";
import { t } from "./words.js";

/** @typedef {{id: string, from: string, to: string, maxKw: number, circuit: string | null}} Limit */
/** @typedef {{impossible: {charger: string, deadline: string, shortKwh: number}[], unreachable: string[]}} Consequences */

/** @type {(place: Place, limit?: Limit) => Promise<void>} */
async function editLimit({ site }, limit) {
  const { all, known } = await wiring(site);
  /** @param {string} id */
  const bay = (id) => known.find((each) => each.id === id)?.name ?? id;
  /** @param {Json} answer */
  const after = (answer) => {
    const { impossible, unreachable } = /** @type {Consequences} */ (answer);
    const warnings = [
      ...impossible.map(
        (each) =>
          t`The car at ${bay(each.charger)} will be ${kwh(each.shortKwh)} short at ${dateTime(each.deadline, site.timeZone)}.`,
      ),
      ...(unreachable.length > 0
        ? [t`These chargers cannot be held to it just now: ${unreachable.map(bay).join(", ")}.`]
        : []),
    ];
    if (warnings.length > 0)
      openDialog(t`The limit is set`)(warnings.map((text) => html`<p class="notice warning">${text}</p>`));
  };
  taskDialog(t`Set a limit`, {
    fields: {
      ...(!limit && { name: textField(t`Reason`) }),
      from: textField(t`From`, { format: "date-time", description: t`Left empty, from now.` }),
      to: textField(t`Until`, { format: "date-time" }),
      maxKw: numberField(t`At most (kW)`),
      ...(all.length > 0 && {
        circuit: choiceField(
          t`Only behind this fuse`,
          all.map((each) => [each.id, each.id]),
        ),
      }),
    },
    required: ["name", "to", "maxKw"],
    value: limit,
    zone: site.timeZone,
    send: async ({ name = limit?.id, from, to, maxKw, circuit }) => {
      const route = path`/sites/${site.id}/limits`;
      // Its reason is its name, so a second of that reason would replace the first.
      if (!limit && /** @type {Page<Limit>} */ (await get(route)).items.some((each) => each.id === name))
        throw refusal("name", "is taken already");
      return call("PUT", route + path`/${String(name)}`, { from, to, maxKw, circuit });
    },
    after,
  });
}

/** The site's fuses, and the lower limits that hold for a time. @param {Place} place */
export async function limits(place) {
  const { site, mayChange } = place;
  /** @type {Page<Limit>} */
  const external = await get(path`/sites/${site.id}/limits`);
  /** @type {LiveSite} */
  const live = await get(path`/sites/${site.id}/live`);
  /** @param {Limit} limit */
  const lift = (limit) =>
    confirmFirst(t`Lift the limit`, t`The chargers may then take more at once.`, () =>
      call("DELETE", path`/sites/${site.id}/limits/${limit.id}`),
    );
  return [
    await fuses(place, live),
    await room(place, live.limitedBy === "FUSES"),
    section(
      t`Limits for a time`,
      mayChange && action(t`Set a limit`, () => editLimit(place)),
      table(
        t`Limits for a time`,
        external.items,
        {
          [t`Reason`]: (each) => each.id,
          [t`Applies to`]: (each) => each.circuit ?? t`The whole site`,
          [t`From`]: (each) => dateTime(each.from, site.timeZone),
          [t`Until`]: (each) => dateTime(each.to, site.timeZone),
          [`#${t`At most`}`]: (each) => kw(each.maxKw),
          "": (each) =>
            each.id.startsWith("signal/")
              ? t`Ends when its signal is off`
              : mayChange && [action(t`Edit`, () => editLimit(place, each)), action(t`Lift`, () => lift(each))],
        },
        t`None. If the grid operator asks you to take less for a while, enter that here.`,
      ),
    ),
    await exposure(site.id),
  ];
}
