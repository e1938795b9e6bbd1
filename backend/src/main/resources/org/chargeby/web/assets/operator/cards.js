import { html } from "../lit-html.js";
import { button } from "./actions.js";
import { copyable, pagedTable, section } from "./tables.js";

export async function cards() {
  /** @type {import("./tables.js").Columns<Card>} */
  const columns = {
    Tag: (card) => card.idTag,
    Name: (card) => card.name,
    State: (card) => (card.blocked ? html`<span class="badge bad">Blocked</span>` : "Active"),
    "": (card) => [
      button("Pair a phone", "POST /tags/{idTag}/pairing-links", {
        given: { idTag: card.idTag },
        show: (link) => copyable("Send this link to the driver", /** @type {JsonObject} */ (link).url),
      }),
      button("Edit", "PUT /tags/{idTag}", { given: { idTag: card.idTag }, value: card }),
    ],
  };
  const add = button("Add a card", "PUT /tags/{idTag}", { creates: true, look: "primary" });
  return {
    title: "Cards",
    body: section("All cards", add, await pagedTable("Cards", "/tags", columns, "No card yet.")),
  };
}
