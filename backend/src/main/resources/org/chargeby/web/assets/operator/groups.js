import { call, path } from "../common/api.js";
import { plain } from "../common/format.js";
import { html } from "../lit-html.js";
import { refusal } from "./draft.js";
import { named } from "./form.js";
import { pagedTable, section } from "./tables.js";
import { action, choiceField, confirmFirst, freeId, numberField, taskDialog, textField, ticksField } from "./tasks.js";
import { t } from "./words.js";

/** @typedef {JsonObject & {id: string, name: string, pays: string, markup: number, monthlyAllowance: number | null}} Group */

const kinds = () => [
  ["SITE_PRICE", t`The site’s price`],
  ["HURRY", t`Only the extra cost of hurrying`],
  ["FREE", t`Nothing`],
];

/** @type {(me: Me, group?: Group) => Promise<void>} */
async function edit({ sites }, group) {
  const bays = await Promise.all(
    sites.map(async (site) =>
      (await named(path`/sites/${site.id}/chargers`)).map(([id, name]) => [
        id,
        sites.length > 1 ? `${site.name}: ${name}` : name,
      ]),
    ),
  );
  taskDialog(group?.name ?? t`Add a price group`, {
    fields: {
      name: textField(t`Name`, { description: t`Its drivers see it.` }),
      pays: choiceField(t`They pay`, kinds()),
      freeAfterHours: numberField(t`Free if the car can stay (hours)`, {
        default: 8,
        "x-when": (draft) => draft.pays === "HURRY",
      }),
      markup: numberField(t`On top of that, per kWh`, { default: 0, description: t`Negative for a subsidy.` }),
      monthlyAllowance: numberField(t`Monthly allowance`, {
        description: t`This much money comes off each person’s bills.`,
      }),
      floor: numberField(t`Lowest price per kWh`, { default: 0, "x-advanced": true }),
      sites: ticksField(
        t`Only at these sites`,
        sites.map((site) => [site.id, site.name]),
        { "x-advanced": true, description: t`With nothing ticked, they may charge anywhere.` },
      ),
      chargers: ticksField(t`Or at these bays`, bays.flat(), { "x-advanced": true }),
    },
    required: ["name", "pays"],
    value: group,
    send: async (typed) => {
      // A charger that has been removed since has no box to untick.
      const chargers = Array.isArray(typed.chargers)
        ? typed.chargers.filter((id) => bays.flat().some(([known]) => known === id))
        : [];
      if (typed.chargers && chargers.length === 0 && !typed.sites)
        throw refusal("chargers", "have all been removed: tick another, or a site");
      return call("PUT", path`/price-groups/${group?.id ?? (await freeId("/price-groups", typed.name))}`, {
        ...typed,
        chargers,
      });
    },
  });
}

/** @param {Me} me */
export async function priceGroups(me) {
  /** @param {Group} group */
  const remove = ({ id, name }) =>
    confirmFirst(t`Remove ${name}`, t`Take its people out of it first.`, () =>
      call("DELETE", path`/price-groups/${id}`),
    );
  /** @type {import("./tables.js").Columns<Group>} */
  const columns = {
    [t`Name`]: (group) => group.name,
    [t`They pay`]: (group) => kinds().find(([key]) => key === group.pays)?.[1],
    [`#${t`On top, per kWh`}`]: (group) => plain(group.markup),
    [`#${t`Monthly allowance`}`]: (group) => (group.monthlyAllowance === null ? null : plain(group.monthlyAllowance)),
    "": (group) => [action(t`Edit`, () => edit(me, group)), action(t`Remove`, () => remove(group))],
  };
  return {
    title: t`Price groups`,
    body: section(
      t`All price groups`,
      action(t`Add a price group`, () => edit(me), "primary"),
      await pagedTable(t`Price groups`, "/price-groups", columns, t`Let staff charge for free, or guests pay more.`),
      html`<p class="muted">${t`Put a person into a group under People, or all of a site’s drivers or guests under its Prices.`}</p>`,
    ),
  };
}
