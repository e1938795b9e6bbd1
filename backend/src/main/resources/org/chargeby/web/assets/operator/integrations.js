import { call, get, path } from "../common/api.js";
import { dateTime } from "../common/format.js";
import { html } from "../lit-html.js";
import { OWN_ZONE, openDialog } from "./actions.js";
import { chats, ownNetwork } from "./chats.js";
import { copyable, pagedTable, section, sitesInWords, table } from "./tables.js";
import {
  action,
  choiceField,
  confirmFirst,
  find,
  numberField,
  saveNamed,
  secretField,
  sitesField,
  switchField,
  taskButton,
  taskForm,
  textField,
  ticksField,
} from "./tasks.js";
import { retell, t } from "./words.js";

/** @import { Columns } from "./tables.js" */
/** @typedef {{host: string, port: number, security: string, from: string, username: string | null, publicUrl: string}} MailServer */
/** @typedef {{id: string, url: string, events: string[] | null, sites: string[] | null}} Webhook */
/** @typedef {{type: string, deliveredAt: string | null, nextAttemptAt: string | null, lastError: string | null}} Delivery */

/** @type {Record<string, number>} */
const USUAL_PORTS = { STARTTLS: 587, TLS: 465, NONE: 25 };

/** @type {() => Record<string, string>} */
const events = () => ({
  "session.started": t`Charging begins`,
  "session.stopped": t`Charging ends`,
  "session.reopened": t`Charging had not ended after all`,
  "bundle.bought": t`A deadline is bought`,
  "bundle.changed": t`A deadline is moved`,
  "bundle.delivered": t`A car is ready`,
  "bundle.at_risk": t`A deadline is at risk`,
  "bundle.missed": t`A deadline is missed`,
  "routine.fell_short": t`A routine could not buy everything`,
  "idle.warning": t`A charged car holds a bay`,
  "session.faulted": t`A charger fails a car without a deadline`,
  "alert.raised": t`An alert is raised`,
  "card.unknown_shown": t`An unknown card is tapped`,
});

/** @param {Delivery} delivery */
function result({ deliveredAt, nextAttemptAt, lastError }) {
  if (deliveredAt) return html`<span class="badge good">${t`Sent`}</span> ${dateTime(deliveredAt, OWN_ZONE)}`;
  if (!lastError) return t`On its way…`;
  const next = nextAttemptAt ? t`It is tried again on ${dateTime(nextAttemptAt, OWN_ZONE)}.` : t`It has been given up.`;
  return html`<span class="badge bad">${t`Failed`}</span> ${retell(lastError)}<p class="muted">${next}</p>`;
}

/** @type {(name: string, route: string, retry?: string) => View} */
function deliveriesButton(name, route, retry) {
  async function open() {
    /** @type {Page<Delivery>} */
    const { items } = await get(`${route}?limit=50`);
    const fill = openDialog(name);
    /** @type {Columns<Delivery>} */
    const columns = { [t`What`]: (each) => events()[each.type] ?? each.type, [t`Result`]: result };
    const again =
      retry && items.some((each) => each.lastError)
        ? taskForm({ label: t`Send again what has failed`, send: () => call("POST", retry).then(() => fill(null)) })
        : null;
    fill(html`${again}${table(name, items, columns, t`Nothing has been sent yet.`)}`);
  }
  return html`<button @click=${open}>${name}</button>`;
}

/** @param {Me} me */
async function email(me) {
  /** @type {MailServer | null} */
  const server = await find("/settings/mail");
  const edit = taskButton(server ? t`Change` : t`Set up email`, {
    title: t`Email`,
    above: t`ChargeBy sends through your own mail provider, whose help pages have these details.`,
    fields: {
      host: textField(t`Outgoing mail server`, { description: t`Like smtp.example.org.` }),
      from: textField(t`Sender’s address`, { format: "email" }),
      username: textField(t`User name`),
      password: secretField(t`Password`, {
        description: server?.username ? t`Leave it empty to keep the present one.` : undefined,
      }),
      security: choiceField(
        t`Encryption`,
        Object.entries({
          STARTTLS: t`The usual (port 587)`,
          TLS: t`From the start (port 465)`,
          NONE: t`None (port 25)`,
        }),
        { default: "STARTTLS" },
      ),
      port: numberField(t`Another port`),
      publicUrl: textField(t`Address for links`, {
        description: t`Where phones reach ChargeBy, if not where you do now.`,
        "x-advanced": true,
      }),
    },
    required: ["host", "from"],
    value: server && { ...server, port: server.port === USUAL_PORTS[server.security] ? null : server.port },
    send: (typed) =>
      call("PUT", "/settings/mail", { ...typed, port: typed.port ?? USUAL_PORTS[String(typed.security)] }),
  });
  if (!server) {
    return section(
      t`Email`,
      edit,
      html`<p class="notice warning">${t`Without email, operators get no alerts by mail and cannot ask for a new password, and drivers get no links, warnings or receipts.`}</p>`,
    );
  }
  const test = taskButton(t`Send a test email`, {
    fields: { to: textField(t`Send to`, { format: "email" }) },
    required: ["to"],
    value: { to: me.account?.email },
    label: t`Send it`,
    send: (typed) => call("POST", "/settings/mail/test", typed),
    show: () =>
      html`<p class="notice" role="status">${t`The mail server has taken it. Look in the mailbox, and in its spam.`}</p>`,
  });
  return section(
    t`Email`,
    [
      test,
      deliveriesButton(t`Emails to drivers`, "/settings/mail/deliveries"),
      edit,
      action(t`Switch off`, () =>
        confirmFirst(t`Switch email off`, t`Nobody gets any more email, alerts included.`, () =>
          call("DELETE", "/settings/mail"),
        ),
      ),
    ],
    html`<p>${t`Emails come from ${server.from}, through ${server.host}. Their links lead to ${server.publicUrl}.`}</p>`,
  );
}

/** @param {Me} me */
async function webhooks(me) {
  /** @param {JsonObject} answer */
  const show = ({ secret }) =>
    secret
      ? copyable(t`Copy the secret now: it is not shown again. Your system checks each message with it.`, secret)
      : null;
  /** @param {Webhook | null} hook */
  const edit = (hook) =>
    taskButton(hook ? t`Edit` : t`Add a webhook`, {
      title: hook?.id,
      fields: {
        ...(hook ? {} : { name: textField(t`Name`) }),
        url: textField(t`Address`, { description: t`Whoever looks after that system can tell you.` }),
        allowPrivateAddress: ownNetwork(),
        events: ticksField(t`Tell it when`, Object.entries(events()), { description: t`All, if none is ticked.` }),
        sites: sitesField(me, t`All, if none is ticked.`),
      },
      required: hook ? ["url"] : ["name", "url"],
      value: hook,
      send: (typed) => saveNamed("/webhooks", hook?.id, typed),
      show,
    });
  /** @type {Columns<Webhook>} */
  const columns = {
    [t`Name`]: (hook) => hook.id,
    [t`Address`]: (hook) => hook.url,
    [t`Sites`]: (hook) => sitesInWords(hook.sites, me),
    "": (hook) => {
      const route = path`/webhooks/${hook.id}`;
      return [
        deliveriesButton(t`What was sent`, `${route}/deliveries`, `${route}/retry`),
        edit(hook),
        taskButton(t`New secret`, {
          above: t`Your system will refuse messages until you have given it the new secret.`,
          label: t`Make a new secret`,
          send: () => call("POST", `${route}/secret`),
          show,
        }),
        action(t`Remove`, () =>
          confirmFirst(t`Remove ${hook.id}`, t`What has not been sent is dropped.`, () => call("DELETE", route)),
        ),
      ];
    },
  };
  return section(
    t`Your own systems`,
    edit(null),
    await pagedTable(
      t`Webhooks`,
      "/webhooks",
      columns,
      t`A webhook tells your fleet or payroll software of charging as it happens.`,
    ),
  );
}

async function signOn() {
  /** @type {{issuer: string} | null} */
  const provider = await find("/settings/sign-on");
  const edit = taskButton(provider ? t`Change` : t`Set up sign-in`, {
    title: t`Your organisation’s sign-in`,
    above: html`<p>${t`Register ChargeBy as an OpenID Connect app at your provider, which then gives you the three details below.`}</p>
      ${copyable(t`The redirect address that it asks for`, `${location.origin}/sign-in/oidc/callback`)}`,
    fields: {
      issuer: textField(t`Provider’s address (issuer)`, { description: t`Like https://login.example.org.` }),
      clientId: textField(t`Client ID`),
      clientSecret: secretField(t`Client secret`, {
        description: provider ? t`Leave it empty to keep the present one.` : undefined,
      }),
      trustUnverifiedEmail: switchField(t`Trust email addresses that the provider has not verified`, {
        description: t`Only if nobody can choose their own address there.`,
        "x-advanced": true,
      }),
    },
    required: ["issuer", "clientId", ...(provider ? [] : ["clientSecret"])],
    value: provider,
    send: (typed) => call("PUT", "/settings/sign-on", typed),
  });
  const off = action(t`Switch off`, () =>
    confirmFirst(t`Switch this sign-in off`, t`Accounts without a password can no longer sign in.`, () =>
      call("DELETE", "/settings/sign-on"),
    ),
  );
  return section(
    t`Your organisation’s sign-in`,
    [edit, provider && off],
    provider
      ? html`<p>${t`People can sign in through ${provider.issuer}, if an account here has their email address as its name.`}</p>`
      : html`<p class="muted">${t`Let people sign in with their work accounts, without another password.`}</p>`,
  );
}

export async function integrations() {
  /** @type {Me} */
  const me = await get("/me");
  return { title: t`Integrations`, body: await Promise.all([email(me), chats(me), webhooks(me), signOn()]) };
}
