import { call, get, path } from "../common/api.js";
import { number } from "../common/format.js";
import { html } from "../lit-html.js";
import { refusal } from "./draft.js";
import { section, table } from "./tables.js";
import { action, amend, choiceField, confirmFirst, numberField, taskDialog, textField, ticksField } from "./tasks.js";
import { t } from "./words.js";

/** @type {(circuit: string | null, fuse: Circuit, all: Circuit[]) => boolean} */
const isBehind = (circuit, fuse, all) =>
  circuit !== null &&
  (circuit === fuse.id || isBehind(all.find((each) => each.id === circuit)?.parent ?? null, fuse, all));

/** @param {Charger} found */
export const nameOf = (found) => found.name ?? found.id;

/** A site's fuses and chargers. @type {(site: {id: string}) => Promise<{all: Circuit[], known: Charger[]}>} */
export async function wiring({ id }) {
  const [circuits, known] = await Promise.all([get(path`/sites/${id}/circuits`), get(path`/sites/${id}/chargers`)]);
  return { all: /** @type {Page<Circuit>} */ (circuits).items, known: /** @type {Page<Charger>} */ (known).items };
}

/** A warning for each fuse that guards no charger, once the site has any. @type {(all: Circuit[], known: Charger[]) => View[]} */
export const unguarded = (all, known) =>
  all
    .filter((fuse) => known.length > 0 && !known.some((each) => isBehind(each.circuit, fuse, all)))
    .map(
      (fuse) =>
        html`<p class="notice warning">${t`No charger is behind the fuse “${fuse.id}”, so nothing is held to its ${fuse.maxCurrentA} A. Edit the fuse, and tick its chargers.`}</p>`,
    );

/** On its busiest phase. A car on unknown phases counts on all. @type {(behind: Charger[], live: LiveSite) => number} */
function amps(behind, live) {
  const flowing = behind.flatMap((each) =>
    each.connectors.map(({ id, gridPhases }) => ({
      phases: gridPhases ?? [1, 2, 3],
      currentA: live.connectors.find((found) => found.charger === each.id && found.connector === id)?.currentA ?? 0,
    })),
  );
  return Math.max(
    ...[1, 2, 3].map((phase) =>
      flowing.reduce((sum, each) => sum + (each.phases.includes(phase) ? each.currentA : 0), 0),
    ),
  );
}

/** @type {(place: Place, fuse?: Circuit, more?: {after?: () => unknown, below?: View}) => Promise<void>} */
export async function editFuse({ site }, fuse, more) {
  const { all, known } = await wiring(site);
  const above = all.filter((each) => !fuse || !isBehind(each.id, fuse, all)).map((each) => [each.id, each.id]);
  const own = known.filter((each) => fuse && each.circuit === fuse.id).map((each) => each.id);
  /** @param {Charger} each */
  const elsewhere = (each) => each.circuit !== null && each.circuit !== fuse?.id;
  /** A charger has one fuse of its own, so a tick here takes it off another. @param {JsonObject} typed */
  const doubts = ({ behind, parent }) => {
    const ticked = known.filter((each) => Array.isArray(behind) && behind.includes(each.id));
    if (known.length > 0 && ticked.length === 0 && !all.some((each) => each.parent === fuse?.id))
      return [t`No charger is ticked, so nothing would be held to this fuse.`];
    return all
      .filter((other) => !isBehind(parent ? String(parent) : null, other, all))
      .filter((other) => ticked.some((each) => elsewhere(each) && each.circuit === other.id))
      .map(
        (other) =>
          t`This takes chargers off the fuse “${other.id}”, so they would no longer be held to its ${other.maxCurrentA} A. If that fuse is behind this one, leave them unticked, and edit that fuse instead.`,
      );
  };
  taskDialog(fuse ? fuse.id : t`Add a fuse`, {
    ...more,
    above: !fuse && t`Add each fuse that several chargers share, and ChargeBy keeps them within it.`,
    fields: {
      ...(!fuse && { circuit: textField(t`Name of the fuse`, { description: t`As on the fuse board.` }) }),
      maxCurrentA: numberField(t`Rating (A)`),
      otherLoadA: numberField(t`Kept for lights and other loads (A)`, { default: 0 }),
      ...(above.length > 0 && { parent: choiceField(t`Behind another fuse`, above) }),
      ...(known.length > 0 && {
        behind: ticksField(
          t`Chargers behind it`,
          known.map((each) => [
            each.id,
            elsewhere(each) ? `${nameOf(each)} (${t`behind ${String(each.circuit)}`})` : nameOf(each),
          ]),
        ),
      }),
    },
    required: ["circuit", "maxCurrentA"],
    value: { ...fuse, circuit: fuse?.id ?? t`Fuse ${all.length + 1}`, behind: own },
    doubts,
    send: async ({ circuit, maxCurrentA, otherLoadA, parent, behind }) => {
      if (!fuse && all.some((each) => each.id === circuit)) throw refusal("circuit", "is taken already");
      await call("PUT", path`/sites/${site.id}/circuits/${String(circuit)}`, { maxCurrentA, otherLoadA, parent });
      const ticked = Array.isArray(behind) ? behind : [];
      for (const { id } of known.filter((each) => ticked.includes(each.id) !== own.includes(each.id))) {
        await amend(path`/chargers/${id}`, { circuit: ticked.includes(id) ? circuit : null });
      }
    },
  });
}

/** @type {(place: Place, live: LiveSite) => Promise<View>} */
export async function fuses(place, live) {
  const { site, mayChange } = place;
  const { all, known } = await wiring(site);

  /** @param {Circuit} fuse */
  const load = (fuse) => {
    const now = amps(
      known.filter((each) => isBehind(each.circuit, fuse, all)),
      live,
    );
    return html`${t`${number(now, 0)} of ${fuse.maxCurrentA - fuse.otherLoadA} A`}<progress aria-label=${fuse.id} max=${fuse.maxCurrentA - fuse.otherLoadA} value=${now}></progress>`;
  };
  /** @param {Circuit} fuse */
  const remove = (fuse) =>
    confirmFirst(t`Remove the fuse`, t`Take its chargers off it first.`, () =>
      call("DELETE", path`/sites/${site.id}/circuits/${fuse.id}`),
    );
  return section(
    t`Fuses`,
    mayChange && action(t`Add a fuse`, () => editFuse(place)),
    unguarded(all, known),
    table(
      t`Fuses`,
      all,
      {
        [t`Fuse`]: (fuse) =>
          html`${fuse.id}${fuse.parent && html` <span class="muted">${t`behind ${fuse.parent}`}</span>`}`,
        [`#${t`Rating`}`]: (fuse) => `${fuse.maxCurrentA} A`,
        [t`Chargers`]: (fuse) =>
          known
            .filter((each) => each.circuit === fuse.id)
            .map(nameOf)
            .join(", "),
        [t`Charging now`]: load,
        "": (fuse) =>
          mayChange && [action(t`Edit`, () => editFuse(place, fuse)), action(t`Remove`, () => remove(fuse))],
      },
      t`Only the site’s total power is limited. Add each fuse that several chargers share.`,
    ),
  );
}
