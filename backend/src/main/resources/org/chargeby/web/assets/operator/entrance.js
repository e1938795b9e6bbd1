import { html } from "../lit-html.js";
import { formFor } from "./actions.js";

const done = () => location.replace(`/${location.hash}`);

/** The page of a set-up link, or the one for signing in. @param {Me} me */
export function entrance(me) {
  const token = location.pathname.match(/^\/set-up\/(.+)/)?.[1];
  document.title = `${token ? "Welcome" : "Sign in"} · ChargeBy`;
  return html`<main class="narrow"><section class="card">
    <h1>${token ? "Welcome to ChargeBy" : "Sign in to ChargeBy"}</h1>
    ${token ? html`<p>Create the administrator’s account. Then you set up your site.</p>` : null}
    ${token ? formFor("POST /set-up", { given: { token }, done }) : formFor("POST /sign-in", { done })}
    ${me.singleSignOn && !token ? html`<a class="button" href="/sign-in/oidc">Sign in with your organisation</a>` : null}
  </section></main>`;
}
