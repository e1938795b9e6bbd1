import { get, path } from "../common/api.js";
import { dateTime, millis } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, OWN_ZONE, openDialog, remaining } from "./actions.js";
import { words } from "./openapi.js";
import { copyable, imported, pagedTable, searchBox, section, table } from "./tables.js";

/** @import { Columns } from "./tables.js" */
/** @typedef {{id: string, name: string, costCentre: string | null}} Named */

/** @param {Card} card */
function state(card) {
  if (card.blocked) return html`<span class="badge bad">Blocked</span>`;
  if (card.guest) return "Guest";
  if (!card.expiresAt) return "Active";
  return millis(card.expiresAt) > Date.now()
    ? `Until ${dateTime(card.expiresAt, OWN_ZONE)}`
    : html`<span class="badge bad">Expired</span>`;
}

/** @param {Card} card */
const cardButtons = (card) => {
  const given = { idTag: card.idTag };
  const more = () =>
    openDialog(card.name)([
      remaining("/tags/{idTag}/", /pairing-links$/, { given, mayChange: true }),
      html`<div>${button("Remove the card", "DELETE /tags/{idTag}", { given, look: "danger", done: closeDialogs })}</div>`,
    ]);
  return [
    button("Pair a phone", "POST /tags/{idTag}/pairing-links", {
      given,
      show: (link) => copyable("Send this link to the driver", /** @type {JsonObject} */ (link).url),
    }),
    button("Edit", "PUT /tags/{idTag}", { given, value: card }),
    html`<button @click=${more}>More</button>`,
  ];
};

function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

export async function cards() {
  /** @type {Page<{idTag: string, charger: string, shownAt: string}>} */
  const tapped = await get("/unknown-cards?limit=10");
  /** @type {Columns<Card>} */
  const columns = {
    Tag: (card) => card.idTag,
    Name: (card) => card.name,
    Driver: (card) => card.driver,
    Vehicle: (card) => card.vehicle,
    "Price group": (card) => card.priceGroup,
    State: state,
    "": cardButtons,
  };
  return {
    title: "Cards",
    live: true,
    body: [
      section(
        "Enrol by tapping",
        null,
        table(
          "Cards that were tapped",
          tapped.items,
          {
            Tag: (tap) => tap.idTag,
            Charger: (tap) => tap.charger,
            When: (tap) => dateTime(tap.shownAt, OWN_ZONE),
            "": (tap) => button("Enrol", "PUT /tags/{idTag}", { given: { idTag: tap.idTag } }),
          },
          "Hold a new card to any charger, and it appears here.",
        ),
      ),
      section(
        "All cards",
        [
          button("Import from CSV", "POST /tags.csv", { show: imported }),
          button("Add a card", "PUT /tags/{idTag}", { creates: true, look: "primary" }),
        ],
        searchBox("Tag, name, driver or vehicle"),
        await pagedTable("Cards", "/tags", columns, "No card yet."),
      ),
    ],
  };
}

/** @param {Named} holder */
const toCards = (holder) => html`<a class="button" href=${path`#/cards?search=${holder.id}`}>Cards</a>`;

export async function drivers() {
  /** @type {Columns<Named & {email: string | null}>} */
  const columns = {
    ID: (driver) => driver.id,
    Name: (driver) => driver.name,
    Email: (driver) => driver.email,
    "Cost centre": (driver) => driver.costCentre,
    "": (driver) => [
      toCards(driver),
      button("Edit", "PUT /drivers/{id}", { given: { id: driver.id }, value: driver }),
      html`<a class="button" href=${path`/api/v1/drivers/${driver.id}/export`}>Export</a>`,
      button("Erase", "DELETE /drivers/{id}", { given: { id: driver.id }, label: `Erase ${driver.name}` }),
    ],
  };
  return {
    title: "Drivers",
    body: section(
      "All drivers",
      button("Add a driver", "PUT /drivers/{id}", { creates: true, look: "primary" }),
      searchBox("ID, name or cost centre"),
      await pagedTable("Drivers", "/drivers", columns, "A driver gets emails, and one statement for all their cards."),
    ),
  };
}

export async function vehicles() {
  /** @type {Columns<Named & Car>} */
  const columns = {
    ID: (vehicle) => vehicle.id,
    Name: (vehicle) => vehicle.name,
    "Cost centre": (vehicle) => vehicle.costCentre,
    "#Battery (kWh)": (vehicle) => String(vehicle.batteryKwh ?? ""),
    "": (vehicle) => [
      toCards(vehicle),
      button("Edit", "PUT /vehicles/{id}", { given: { id: vehicle.id }, value: vehicle }),
      button("Remove", "DELETE /vehicles/{id}", { given: { id: vehicle.id }, label: `Remove ${vehicle.name}` }),
    ],
  };
  return {
    title: "Vehicles",
    body: section(
      "All vehicles",
      button("Add a vehicle", "PUT /vehicles/{id}", { creates: true, look: "primary" }),
      searchBox("ID, name or cost centre"),
      await pagedTable(
        "Vehicles",
        "/vehicles",
        columns,
        "Add a vehicle and name it on a card, and a timetable can buy for it.",
      ),
    ),
  };
}

export async function priceGroups() {
  /** @type {Columns<JsonObject & {id: string, name: string, pays: string}>} */
  const columns = {
    Name: (group) => group.name,
    Pays: (group) => words(group.pays),
    "#Markup": (group) => String(group.markup),
    "#Monthly allowance": (group) => String(group.monthlyAllowance ?? ""),
    "": (group) => [
      button("Edit", "PUT /price-groups/{id}", { given: { id: group.id }, value: group }),
      button("Remove", "DELETE /price-groups/{id}", { given: { id: group.id }, label: `Remove ${group.name}` }),
    ],
  };
  return {
    title: "Price groups",
    body: section(
      "All price groups",
      button("Add a price group", "PUT /price-groups/{id}", { creates: true, look: "primary" }),
      await pagedTable("Price groups", "/price-groups", columns, "Let staff charge for free, or guests pay more."),
    ),
  };
}
