import { call, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { cardField, importCards, tappedCards } from "./cards.js";
import { named } from "./form.js";
import { invite, inviteEveryone } from "./invitations.js";
import { pagedTable, searchBox, section } from "./tables.js";
import { action, choiceField, closeDialogs, confirmFirst, taskDialog, textField } from "./tasks.js";
import { t } from "./words.js";

/** @typedef {{idTag: string, blocked: boolean, paired: boolean, priceGroup: string | null}} OwnCard */
/** @typedef {{id: string, name: string, email: string | null, language: string | null, costCentre: string | null, cards: OwnCard[]}} Person */

const LANGUAGES = [
  ["en", "English"],
  ["de", "Deutsch"],
  ["fr", "Français"],
  ["nl", "Nederlands"],
  ["es", "Español"],
];

/** @type {(groups: string[][]) => Record<string, Schema>} */
const personFields = (groups) => ({
  name: textField(t`Name`),
  email: textField(t`Email address`, {
    format: "email",
    description: t`For their invitation, notices and statements.`,
  }),
  ...(groups.length > 0 && { priceGroup: choiceField(t`Price group`, groups) }),
  language: choiceField(t`Language of their emails`, LANGUAGES, { "x-advanced": true }),
  costCentre: textField(t`Cost centre`, { "x-advanced": true }),
});

/** Adds a person and their card, and invites them. @param {() => unknown} [after] */
export async function addPerson(after) {
  taskDialog(t`Add a person`, {
    fields: {
      ...personFields(await named("/price-groups")),
      idTag: cardField(t`Without a card, they start from their phone.`),
    },
    required: ["name"],
    value: { language: document.documentElement.lang },
    above: tappedCards(),
    label: t`Add and invite`,
    send: (typed) => call("POST", "/people", typed),
    after: async (answer) => {
      const { name, cards } = /** @type {Person} */ (answer);
      await invite(name, cards[0].idTag);
      await after?.();
    },
  });
}

/** @param {Person} person */
async function edit({ id, cards, ...person }) {
  const erase = () =>
    confirmFirst(
      t`Erase ${person.name}`,
      t`Their cards go too, and their name is taken off sessions and statements. It cannot be undone.`,
      () => call("DELETE", path`/drivers/${id}`).then(closeDialogs),
    );
  const before = cards[0]?.priceGroup ?? undefined;
  taskDialog(person.name, {
    fields: personFields(cards.length > 0 ? await named("/price-groups") : []),
    required: ["name"],
    value: { ...person, priceGroup: before },
    below: html`<div class="row">
      <a class="button" href=${path`#/cards?search=${id}`} @click=${closeDialogs}>${t`Their cards`}</a>
      <a class="button" href=${path`/api/v1/drivers/${id}/export`}>${t`Export their data`}</a> ${action(t`Erase`, erase, "danger")}
    </div>`,
    send: async ({ priceGroup, ...driver }) => {
      await call("PUT", path`/drivers/${id}`, driver);
      for (const card of priceGroup === before ? [] : cards)
        await call("PUT", path`/tags/${card.idTag}/price-group`, { priceGroup });
    },
  });
}

export async function people() {
  const groups = new Map(/** @type {[string, string][]} */ (await named("/price-groups")));
  /** @param {Person} person */
  const state = ({ cards }) => {
    if (cards.length === 0) return html`<span class="badge">${t`No card`}</span>`;
    if (cards.every((card) => card.blocked)) return html`<span class="badge bad">${t`Blocked`}</span>`;
    return cards.some((card) => card.paired)
      ? html`<span class="badge good">${t`Phone paired`}</span>`
      : html`<span class="badge">${t`No phone yet`}</span>`;
  };
  /** @type {import("./tables.js").Columns<Person>} */
  const columns = {
    [t`Name`]: (person) => person.name,
    [t`Email address`]: (person) => person.email,
    [t`Cost centre`]: (person) => person.costCentre,
    ...(groups.size > 0 && { [t`Price group`]: (person) => groups.get(person.cards[0]?.priceGroup ?? "") }),
    [t`State`]: state,
    "": (person) => {
      const card = person.cards.find((each) => !each.blocked);
      return [
        card ? action(t`Invite`, () => invite(person.name, card.idTag)) : null,
        action(t`Edit`, () => edit(person)),
      ];
    },
  };
  return {
    title: t`People`,
    live: true,
    body: section(
      t`Everyone who charges`,
      [
        importCards(),
        action(t`Invite everyone`, inviteEveryone),
        action(t`Add a person`, () => addPerson(), "primary"),
      ],
      searchBox(t`Name or cost centre`),
      await pagedTable(t`People`, "/people", columns, t`Add a person, and they get a link for their phone.`),
    ),
  };
}
