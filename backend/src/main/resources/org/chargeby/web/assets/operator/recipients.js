import { call, get, path } from "../common/api.js";
import { dateTime } from "../common/format.js";
import { html } from "../lit-html.js";
import { chatButton, SERVICES } from "./chats.js";
import { section, table } from "./tables.js";
import { languageField, switchField, taskButton } from "./tasks.js";
import { retell, t } from "./words.js";

/** @typedef {{queuedAt: string, deliveredAt: string | null, error: string | null, nextAttemptAt: string | null}} Message */
/** @typedef {{name: string, way: string, silence: "NO_ADDRESS" | "SWITCHED_OFF" | "NO_MAIL_SERVER" | null, last: Message | null}} Recipient */

/** @param {Recipient} recipient */
function how({ way, silence }) {
  if (!silence) return way === "EMAIL" ? t`By email` : t`In ${SERVICES[way]}`;
  const why = {
    NO_ADDRESS: t`Not told: no email address`,
    SWITCHED_OFF: t`Not told: switched off`,
    NO_MAIL_SERVER: t`Not told: email is not set up`,
  };
  return html`<span class="muted">${why[silence]}</span>`;
}

/** @type {(last: Message, zone: string) => View} */
function delivery({ deliveredAt, error, nextAttemptAt }, zone) {
  if (deliveredAt) return html`<span class="badge good">${t`Sent`}</span> ${dateTime(deliveredAt, zone)}`;
  if (!error) return t`On its way…`;
  return html`<span class="badge bad">${t`Failed`}</span> ${retell(error)}
    ${nextAttemptAt && html`<p class="muted">${t`It is tried again on ${dateTime(nextAttemptAt, zone)}.`}</p>`}`;
}

/** @param {Account} account */
const ownButton = ({ email, alertEmails, language: own }) =>
  taskButton(t`My emails`, {
    above: t`They go to ${email ?? ""}, for all your sites. An administrator can change the address.`,
    fields: { alertEmails: switchField(t`Email me when something needs attention`), language: languageField() },
    value: { alertEmails, language: own },
    send: (typed) => call("PUT", "/me/alerts", typed),
  });

/** @type {(me: Me, administers: boolean) => View} */
function nobody(me, administers) {
  const next = me.sendsEmail
    ? html`<a href="#/access">${t`Give an account an email address`}</a>`
    : html`<a href="#/integrations">${t`Set up email`}</a>`;
  return html`<p class="notice alarm"><strong>${t`Nobody would be told of a fault at this site.`}</strong>
    ${administers ? next : t`Ask an administrator to set up email or a chat.`}</p>`;
}

/** Who is told of a site's alerts, and how. @param {{site: Site, mayChange: boolean, administers: boolean}} place */
export async function recipients({ site, mayChange, administers }) {
  /** @type {Me} */
  const me = await get("/me");
  /** @type {Page<Recipient>} */
  const { items } = await get(path`/sites/${site.id}/alerts/recipients`);
  const told = items.filter((each) => !each.silence);
  /** @type {import("./tables.js").Columns<Recipient>} */
  const columns = {
    [t`Who`]: (each) => each.name,
    [t`How`]: how,
    [t`Last message`]: (each) => (each.last ? delivery(each.last, site.timeZone) : "–"),
  };
  const test = taskButton(t`Send a test`, {
    above: t`It goes to ${told.map((each) => each.name).join(", ")}. The list then shows how each went.`,
    label: t`Send it`,
    send: () => call("POST", path`/sites/${site.id}/alerts/test`),
  });
  return section(
    t`Who is told`,
    [
      me.account?.email ? ownButton(me.account) : null,
      administers ? chatButton(me, null, [site.id]) : null,
      mayChange && told.length > 0 ? test : null,
    ],
    told.length === 0 && nobody(me, administers),
    items.length > 0 && table(t`Who is told`, items, columns),
  );
}
