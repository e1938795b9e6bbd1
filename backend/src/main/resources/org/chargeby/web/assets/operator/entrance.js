import { call } from "../common/api.js";
import { html } from "../lit-html.js";
import { secretField, taskButton, taskForm, textField } from "./tasks.js";
import { OWN_LANGUAGE, t } from "./words.js";

/** @typedef {{title: string, body: View}} Door */

/** @type {(route: string, body: JsonObject) => Promise<void>} */
const enter = (route, body) => call("POST", route, body).then(() => location.replace(`/${location.hash}`));

/** @param {string} title */
const newPassword = (title) => secretField(title, { description: t`At least 10 characters.` });

/** @type {(token: string) => Door} */
const firstAccount = (token) => ({
  title: t`Welcome to ChargeBy`,
  body: html`<p>${t`Create the administrator’s account. Then you set up your site.`}</p>
    ${taskForm({
      fields: {
        email: textField(t`Your email address`, {
          description: t`You sign in with it. Alerts go there, and so does the link if you forget your password.`,
          format: "email",
          "x-autocomplete": "username",
        }),
        password: newPassword(t`Password`),
      },
      required: ["email", "password"],
      label: t`Create the first account`,
      send: (typed) => enter("/set-up", { ...typed, name: typed.email, language: OWN_LANGUAGE, token }),
    })}`,
});

/** @type {(token: string) => Door} */
const passwordChoice = (token) => ({
  title: t`Choose a new password`,
  body: html`<p>${t`You are then signed in here, and signed out everywhere else.`}</p>
    ${taskForm({
      fields: { password: newPassword(t`New password`) },
      required: ["password"],
      label: t`Save and sign in`,
      send: (typed) => enter("/new-password", { ...typed, token }),
    })}
    <a href="/sign-in">${t`Back to signing in, or to ask for another link`}</a>`,
});

/** @param {Me} me */
function forgotten(me) {
  const otherWays = html`${t`Another administrator can give you a new password, or whoever runs the server can make you a link with:`}
    <code>chargeby password NAME</code>`;
  if (!me.sendsEmail) return html`<details><summary>${t`Forgot your password?`}</summary><p>${otherWays}</p></details>`;
  return taskButton(t`Forgot your password?`, {
    look: "link",
    fields: { name: textField(t`Your name or email address`, { "x-autocomplete": "username" }) },
    required: ["name"],
    label: t`Email me a link`,
    send: (typed) => call("POST", "/password-links", typed),
    show: () => html`<p class="notice" role="status">${t`If that account has an email address, a link is on its way. It works once, within an hour.`}</p>
      <p class="muted">${t`Nothing came?`} ${otherWays}</p>`,
  });
}

/** @type {(me: Me) => Door} */
const signIn = (me) => ({
  title: t`Sign in to ChargeBy`,
  body: html`${taskForm({
    fields: {
      name: textField(t`Name or email address`, { "x-autocomplete": "username" }),
      password: textField(t`Password`, { format: "password", "x-autocomplete": "current-password" }),
    },
    required: ["name", "password"],
    label: t`Sign in`,
    send: (typed) => enter("/sign-in", typed),
  })}
    ${me.singleSignOn ? html`<a class="button" href="/sign-in/oidc">${t`Sign in with your organisation`}</a>` : null}
    ${forgotten(me)}`,
});

/** It is made once, so that what is being typed outlasts the page's being drawn anew. @type {Door | undefined} */
let door;

/** The page of a set-up link or a link for a new password, or else the one for signing in. @param {Me} me */
export function entrance(me) {
  const [, password, token] = location.pathname.match(/^\/set-up\/(password\/)?(.+)/) ?? [];
  door ??= token ? (password ? passwordChoice : firstAccount)(token) : signIn(me);
  document.title = door.title;
  return html`<main class="narrow"><section class="card"><h1>${door.title}</h1>${door.body}</section></main>`;
}
