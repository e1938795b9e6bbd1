import { get, path } from "../common/api.js";
import { dateTime } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, remaining } from "./actions.js";
import { sessionTable } from "./sessions.js";
import { copyable, describe, section, table } from "./tables.js";

/** @import { Place } from "./sites.js" */

const PLACED = /^GET \/chargers\/\{id\}\/connectors\/\{connector\}$|\/connectors\/\{connector\}\/sessions$/;

/** Sixteen bytes in hexadecimal, for some chargers send no key of any other form. */
const newPassword = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** @param {Json} id */
const address = (id) => `${location.origin.replace("http", "ws")}/ocpp/${encodeURIComponent(String(id))}`;

/** @type {(text: string, site: Site, id?: string) => View} */
const add = (text, site, id) =>
  button(text, "PUT /chargers/{id}", {
    look: id ? "" : "primary",
    given: { site: site.id },
    value: { id, password: newPassword() },
    creates: true,
    show: (
      _,
      sent,
    ) => html`<p>Enter these in the charger’s own settings, under OCPP 1.6 JSON. The password is not shown again.</p>
      ${copyable("Server address", address(sent.id))}
      <p class="muted">If the charger adds its ID by itself, leave that last part off.</p>
      ${copyable("ID and user name", sent.id)}${copyable("Password (authorization key)", sent.password)}`,
  });

/** @param {Charger} charger */
const link = ({ status }) =>
  html`<span class="badge ${status.online ? "good" : "bad"}">${status.online ? "Connected" : status.since ? "Offline" : "Waiting for it to connect"}</span>`;

/** @param {Place} place */
export async function chargers({ site, mayChange, administers }) {
  /** @type {Page<Charger>} */
  const known = await get(path`/sites/${site.id}/chargers`);
  /** @type {Page<{id: string, address: string, lastSeenAt: string}> | false} */
  const unknown = administers && (await get("/unknown-chargers"));
  return [
    unknown &&
      unknown.items.length > 0 &&
      section(
        "Chargers that knocked and were refused",
        null,
        table("Refused chargers", unknown.items, {
          ID: (each) => each.id,
          From: (each) => each.address,
          "Last seen": (each) => dateTime(each.lastSeenAt, site.timeZone),
          "": (each) => [
            add("Register", site, each.id),
            button("Forget", "DELETE /unknown-chargers/{id}", { given: { id: each.id } }),
          ],
        }),
      ),
    section(
      "Chargers",
      [
        known.items.length > 0
          ? html`<a class="button" href=${path`/sites/${site.id}/qr-codes`}>Print QR codes</a>`
          : null,
        mayChange ? add("Add a charger", site) : null,
      ],
      table(
        "Chargers",
        known.items,
        {
          ID: (each) => html`<a href=${path`#/sites/${site.id}/chargers/${each.id}`}>${each.id}</a>`,
          State: link,
          Model: (each) => [each.status.vendor, each.status.model].filter(Boolean).join(" "),
          "#Connectors": (each) => String(each.connectors.length),
        },
        "Add a charger to get the address and password that it connects with.",
      ),
    ),
  ];
}

/** @type {(place: Place, id: string) => Promise<View>} */
export async function charger(place, id) {
  const { site, mayChange } = place;
  /** @type {Charger} */
  const found = await get(path`/chargers/${id}`);
  const options = { given: { id }, zone: site.timeZone };
  const { online, warnings, obeys, ...status } = found.status;
  return [
    section(
      id,
      mayChange && [
        button("Edit", "PUT /chargers/{id}", { ...options, value: found }),
        button("Remove", "DELETE /chargers/{id}", {
          ...options,
          done: () => location.assign(path`#/sites/${site.id}/chargers`),
        }),
      ],
      html`<div class="row">${link(found)}
        ${found.connectors.map((each) => html`<a href=${path`/c/${id}/${each.id}`}>Driver’s page of connector ${each.id}</a>`)}</div>`,
      warnings.map((warning) => html`<p class="notice warning">${warning}</p>`),
      describe(
        { serverAddress: address(id), ...status, seenToObey: obeys || "Not yet", connectors: found.connectors },
        site.timeZone,
      ),
    ),
    section("Commands and logs", null, remaining("/chargers/{id}/", PLACED, { ...options, mayChange })),
    section("Sessions", null, await sessionTable(place, path`/sessions?site=${site.id}&charger=${id}`)),
  ];
}
