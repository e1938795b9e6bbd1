import { get, Problem } from "../common/api.js";
import { dateTime } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, OWN_ZONE, remaining } from "./actions.js";
import { words } from "./openapi.js";
import { copyable, describe, pagedTable, searchBox, section } from "./tables.js";

/** @import { Columns } from "./tables.js" */

/** @type {Columns<Omit<Operator, "name">>} */
const RIGHTS = { Role: (each) => words(each.role), Sites: (each) => each.sites?.join(", ") ?? "All" };

/** A secret that the answer holds this once, if it does. @type {(name: string) => (answer: Json) => View} */
const once = (name) => (answer) => {
  const secret = /** @type {JsonObject} */ (answer)[name];
  return secret ? copyable(`Copy the ${name} now: it is not shown again`, secret) : null;
};

export async function access() {
  /** @type {Columns<Operator>} */
  const accounts = {
    Name: (each) => each.name,
    ...RIGHTS,
    "": (each) => [
      button("Edit", "PUT /accounts/{name}", { given: { name: each.name }, value: each }),
      button("Remove", "DELETE /accounts/{name}", { given: { name: each.name }, label: `Remove ${each.name}` }),
    ],
  };
  /** @type {Columns<Operator & {id: number, label: string, expiresAt: string | null}>} */
  const tokens = {
    For: (each) => each.label,
    ...RIGHTS,
    Expires: (each) => (each.expiresAt ? dateTime(each.expiresAt, OWN_ZONE) : "Never"),
    "": (each) => button("Revoke", "DELETE /tokens/{id}", { given: { id: each.id }, label: `Revoke ${each.label}` }),
  };
  return {
    title: "Access",
    body: [
      section(
        "Accounts",
        button("Add an account", "PUT /accounts/{name}", { creates: true }),
        await pagedTable("Accounts", "/accounts", accounts, "No account yet."),
      ),
      section(
        "API tokens",
        [
          html`<a href="/api/v1/openapi.json">OpenAPI document</a>`,
          button("Make a token", "POST /tokens", { show: once("token") }),
        ],
        await pagedTable("Tokens", "/tokens", tokens, "No token yet."),
      ),
      await setting("OpenID Connect", "/settings/sign-on", "Let people sign in with your organisation’s accounts."),
    ],
  };
}

/** One group of the server's settings, which is there or not. @type {(title: string, route: string, empty: string) => Promise<View>} */
async function setting(title, route, empty) {
  const value = await get(route).catch((failure) => {
    if (Problem.of(failure).status !== 404) throw failure;
    return undefined;
  });
  if (!value) return section(title, button(`Set up ${title}`, `PUT ${route}`), html`<p class="muted">${empty}</p>`);
  return section(
    title,
    [button("Change", `PUT ${route}`, { value }), button("Switch off", `DELETE ${route}`)],
    describe(value, OWN_ZONE),
    remaining(`${route}/`, /^$/, { mayChange: true }),
  );
}

export async function integrations() {
  /** @type {Columns<{id: string, url: string, events: string[] | null}>} */
  const columns = {
    Name: (each) => each.id,
    Address: (each) => each.url,
    Events: (each) => (each.events ? `${each.events.length} chosen` : "All"),
    "": (each) => {
      const given = { id: each.id };
      return [
        button("Deliveries", "GET /webhooks/{id}/deliveries", { given, show: (page) => describe(page, OWN_ZONE) }),
        button("Send again", "POST /webhooks/{id}/retry", { given, show: (answer) => describe(answer, OWN_ZONE) }),
        button("Edit", "PUT /webhooks/{id}", { given, value: each }),
        button("New secret", "POST /webhooks/{id}/secret", { given, show: once("secret") }),
        button("Remove", "DELETE /webhooks/{id}", { given }),
      ];
    },
  };
  return {
    title: "Integrations",
    body: [
      await setting(
        "Email",
        "/settings/mail",
        "Send drivers their link at plug-in, a word when the car is ready or at risk, and receipts.",
      ),
      section(
        "Webhooks",
        button("Add a webhook", "PUT /webhooks/{id}", { creates: true, show: once("secret") }),
        await pagedTable(
          "Webhooks",
          "/webhooks",
          columns,
          "Tell your own systems of sessions, bundles and alerts as they happen.",
        ),
      ),
    ],
  };
}

export async function auditLog() {
  /** @type {Columns<{time: string, actor: string, address: string, action: string, site: string | null, details: string | null}>} */
  const columns = {
    When: (each) => dateTime(each.time, OWN_ZONE),
    Who: (each) => html`${each.actor}<br><span class="muted">${each.address}</span>`,
    Site: (each) => each.site,
    What: (each) =>
      each.details
        ? html`<details><summary>${each.action}</summary><code>${each.details}</code></details>`
        : each.action,
  };
  return {
    title: "Audit log",
    body: section(
      "Sign-ins and changes",
      null,
      searchBox("Who, what or site"),
      await pagedTable("Audit log", "/audit-log", columns, "Nothing yet."),
    ),
  };
}
