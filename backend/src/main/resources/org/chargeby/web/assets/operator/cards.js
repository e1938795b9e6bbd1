import { call, get, path } from "../common/api.js";
import { clock, dateTime, millis } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, OWN_ZONE, remaining } from "./actions.js";
import { refusal } from "./draft.js";
import { named } from "./form.js";
import { invite, inviteEveryone } from "./invitations.js";
import { imported, pagedTable, searchBox, section, table } from "./tables.js";
import {
  action,
  advanced,
  choiceField,
  closeDialogs,
  find,
  livePart,
  switchField,
  taskDialog,
  textField,
} from "./tasks.js";
import { t } from "./words.js";

/** @typedef {{idTag: string, charger: string, shownAt: string}} Tap */

/** The operations that the page has a better way for. */
const PLACED = /(pairing-links|invitations|price-group)$/;

/** @returns {Promise<Tap[]>} */
const taps = async () => /** @type {Page<Tap>} */ (await get("/unknown-cards?limit=10")).items;

/** @param {string} hint */
export const cardField = (hint) =>
  textField(t`Card number`, { description: `${t`Hold the card to any charger, and it is offered here.`} ${hint}` });

/** Offers the cards that were just held to a charger, for the card's field of the form beside it. */
export function tappedCards() {
  /** @param {Tap} tap */
  const use = ({ idTag }) => {
    const input = /** @type {HTMLInputElement} */ (part.closest("dialog")?.querySelector("input[id$=idTag]"));
    input.value = idTag;
    input.dispatchEvent(new Event("input"));
  };
  const part = livePart(async () =>
    (await taps())
      .slice(0, 3)
      .map(
        (tap) =>
          html`<div>${action(t`Use the card ${tap.idTag}, held up at ${clock(tap.shownAt, OWN_ZONE)}`, () => use(tap))}</div>`,
      ),
  );
  return part;
}

export const importCards = () =>
  button(t`Import a spreadsheet`, "POST /tags.csv", {
    show: (answer) => [imported(answer), html`<div>${action(t`Invite everyone`, inviteEveryone)}</div>`],
  });

/** @param {Card} card */
function state(card) {
  if (card.blocked) return html`<span class="badge bad">${t`Blocked`}</span>`;
  if (card.guest) return t`Guest`;
  if (!card.expiresAt) return t`Active`;
  return millis(card.expiresAt) > Date.now()
    ? t`Until ${dateTime(card.expiresAt, OWN_ZONE)}`
    : html`<span class="badge bad">${t`Expired`}</span>`;
}

/** Changes a card, or adds one. @type {(card?: Card, idTag?: string) => Promise<void>} */
async function edit(card, idTag = card?.idTag) {
  const [drivers, fleet, groups] = await Promise.all(["/drivers", "/vehicles", "/price-groups"].map(named));
  const given = { idTag: idTag ?? "" };
  taskDialog(card?.name ?? t`Add a card`, {
    fields: {
      ...(!idTag && { idTag: cardField("") }),
      name: textField(t`Name of the card`),
      ...(drivers.length > 0 && {
        driver: choiceField(t`Belongs to`, drivers, { description: t`A change unpairs its phones.` }),
      }),
      ...(fleet.length > 0 && { vehicle: choiceField(t`Vehicle`, fleet) }),
      ...(groups.length > 0 && { priceGroup: choiceField(t`Price group`, groups) }),
      expiresAt: textField(t`Expires`, { format: "date-time" }),
      blocked: switchField(t`Blocked`),
      oneAtATime: switchField(t`Only one car at a time`),
    },
    required: ["idTag", "name"],
    value: card ?? { idTag },
    below: card
      ? advanced(
          remaining("/tags/{idTag}/", PLACED, { given, mayChange: true }),
          html`<div>${button(t`Remove the card`, "DELETE /tags/{idTag}", { given, look: "danger", done: closeDialogs })}</div>`,
        )
      : !idTag && tappedCards(),
    send: async (typed) => {
      const route = path`/tags/${String(typed.idTag)}`;
      if (!card) await requireNewCard(String(typed.idTag));
      await call("PUT", route, typed);
      if ((typed.priceGroup ?? null) !== (card?.priceGroup ?? null))
        await call("PUT", `${route}/price-group`, { priceGroup: typed.priceGroup });
    },
  });
}

/** @param {string} idTag */
export async function requireNewCard(idTag) {
  if (await find(path`/tags/${idTag}`)) throw refusal("idTag", "is taken already");
}

export async function cards() {
  const [drivers, fleet] = (await Promise.all(["/drivers", "/vehicles"].map(named))).map(
    (list) => new Map(/** @type {[string, string][]} */ (list)),
  );
  /** @type {import("./tables.js").Columns<Card>} */
  const columns = {
    [t`Name`]: (card) => card.name,
    [t`Card number`]: (card) => card.idTag,
    [t`Belongs to`]: (card) => drivers.get(card.driver ?? ""),
    [t`Vehicle`]: (card) => fleet.get(card.vehicle ?? ""),
    [t`State`]: state,
    "": (card) => [action(t`Pair a phone`, () => invite(card.name, card.idTag)), action(t`Edit`, () => edit(card))],
  };
  return {
    title: t`Cards`,
    live: true,
    body: [
      section(
        t`Enrol by tapping`,
        null,
        table(
          t`Cards that were tapped`,
          await taps(),
          {
            [t`Card number`]: (tap) => tap.idTag,
            [t`Charger`]: (tap) => tap.charger,
            [t`When`]: (tap) => dateTime(tap.shownAt, OWN_ZONE),
            "": (tap) => action(t`Enrol`, () => edit(undefined, tap.idTag)),
          },
          t`Hold a new card to any charger, and it appears here.`,
        ),
      ),
      section(
        t`All cards`,
        [importCards(), action(t`Add a card`, () => edit(), "primary")],
        searchBox(t`Card number or name`),
        await pagedTable(t`Cards`, "/tags", columns, t`No card yet.`),
      ),
    ],
  };
}
