import { call, get, path } from "../common/api.js";
import { dateTime } from "../common/format.js";
import { html } from "../lit-html.js";
import { OWN_ZONE } from "./actions.js";
import { copyable, pagedTable, searchBox, section, sitesInWords } from "./tables.js";
import {
  action,
  choiceField,
  confirmFirst,
  languageField,
  saveNamed,
  secretField,
  sitesField,
  switchField,
  taskButton,
  textField,
} from "./tasks.js";

export { integrations } from "./integrations.js";

import { OWN_LANGUAGE, say, t } from "./words.js";

/** @import { Columns } from "./tables.js" */

const roles = () => ({
  VIEWER: t`Only look`,
  OPERATOR: t`Run their sites`,
  ADMINISTRATOR: t`Do everything`,
});

/** @param {Me} me */
const rightsFields = (me) => ({
  role: choiceField(t`They may`, Object.entries(roles()), { default: "VIEWER" }),
  sites: sitesField(me, t`Tick at least one for someone who runs sites. With none, someone who only looks sees all.`),
});

/** Whoever may do everything has every site, whatever is ticked. @param {JsonObject} typed */
const withRights = (typed) => (typed.role === "ADMINISTRATOR" ? { ...typed, sites: null } : typed);

/** @type {(me: Me) => Columns<Omit<Operator, "name">>} */
const rightsColumns = (me) => ({
  [t`May`]: (each) => roles()[each.role],
  [t`Sites`]: (each) => sitesInWords(each.sites, me),
});

/** @type {(me: Me, account: Account | null) => View} */
function accountButton(me, account) {
  const without = me.singleSignOn
    ? t`At least 10 characters. Without one, they sign in through your organisation.`
    : me.sendsEmail
      ? t`At least 10 characters. Without one, they choose their own with “Forgot your password?”.`
      : t`At least 10 characters.`;
  return taskButton(account ? t`Edit` : t`Add an account`, {
    title: account?.name,
    fields: {
      ...(account
        ? {}
        : {
            name: textField(t`Name`, {
              description: me.singleSignOn
                ? t`For your organisation’s sign-in, their email address.`
                : t`They sign in with it.`,
            }),
          }),
      email: textField(t`Email address`, {
        description: t`For alerts, and for a forgotten password.`,
        format: "email",
      }),
      password: secretField(account ? t`New password` : t`Password`, {
        description: account ? t`Leave it empty to keep the present one.` : without,
      }),
      language: languageField(),
      ...rightsFields(me),
      alertEmails: switchField(t`Email them when something at their sites needs attention`),
    },
    required: account ? [] : me.singleSignOn || me.sendsEmail ? ["name"] : ["name", "password"],
    value: account ?? {
      role: "OPERATOR",
      sites: me.sites.length === 1 ? [me.sites[0].id] : null,
      language: OWN_LANGUAGE,
      alertEmails: true,
    },
    send: (typed) => saveNamed("/accounts", account?.name, withRights(typed)),
  });
}

export async function access() {
  /** @type {Me} */
  const me = await get("/me");
  /** @type {Columns<Account>} */
  const accounts = {
    [t`Name`]: (each) => each.name,
    [t`Email`]: (each) =>
      each.email
        ? html`${each.email} ${each.alertEmails ? null : html`<span class="badge">${t`No alerts`}</span>`}`
        : html`<span class="muted">${t`None, so no alerts`}</span>`,
    ...rightsColumns(me),
    "": (each) => [
      accountButton(me, each),
      action(t`Remove`, () =>
        confirmFirst(t`Remove ${each.name}`, t`They are signed out at once.`, () =>
          call("DELETE", path`/accounts/${each.name}`),
        ),
      ),
    ],
  };
  /** @type {Columns<Operator & {id: number, label: string, expiresAt: string | null}>} */
  const keys = {
    [t`For`]: (each) => each.label,
    ...rightsColumns(me),
    [t`Expires`]: (each) => (each.expiresAt ? dateTime(each.expiresAt, OWN_ZONE) : t`Never`),
    "": (each) =>
      action(t`Revoke`, () =>
        confirmFirst(t`Revoke ${each.label}`, t`Whatever uses it is refused from now on.`, () =>
          call("DELETE", path`/tokens/${each.id}`),
        ),
      ),
  };
  const newKey = taskButton(t`Make a key`, {
    fields: {
      label: textField(t`What it is for`),
      expiresAt: textField(t`Expires`, { format: "date-time" }),
      ...rightsFields(me),
    },
    required: ["label"],
    label: t`Make the key`,
    send: (typed) => call("POST", "/tokens", withRights(typed)),
    show: ({ token }) => copyable(t`Copy the key now: it is not shown again`, token),
  });
  return {
    title: t`Access`,
    body: [
      section(
        t`Accounts`,
        accountButton(me, null),
        await pagedTable(t`Accounts`, "/accounts", accounts, t`No account yet.`),
      ),
      section(
        t`Keys for other software`,
        [html`<a href="/api/v1/openapi.json">${t`For its developers`}</a>`, newKey],
        await pagedTable(t`Keys`, "/tokens", keys, t`With a key, your own software can do whatever these pages can.`),
      ),
    ],
  };
}

export async function auditLog() {
  /** @type {Columns<{time: string, actor: string, address: string, action: string, site: string | null, details: string | null}>} */
  const columns = {
    [t`When`]: (each) => dateTime(each.time, OWN_ZONE),
    [t`Who`]: (each) => html`${each.actor}<br><span class="muted">${each.address}</span>`,
    [t`Site`]: (each) => each.site,
    [t`What`]: (each) =>
      each.details
        ? html`<details><summary>${each.action}</summary><code>${each.details}</code></details>`
        : say(each.action),
  };
  return {
    title: t`Audit log`,
    body: section(
      t`Sign-ins and changes`,
      null,
      searchBox(t`Who, what or site`),
      await pagedTable(t`Audit log`, "/audit-log", columns, t`Nothing yet.`),
    ),
  };
}
