import { follow, path } from "../common/api.js";
import { element } from "../common/dom.js";
import { kwh } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { Phone } from "./phone.js";
import { history, receipt } from "./receipt.js";
import { Settings } from "./settings.js";
import { Start } from "./start.js";
import { Stay } from "./stay.js";
import { interruption } from "./trouble.js";
import { complaint, t } from "./words.js";

const root = element("app");
const { charger, connector } = root.dataset;
const phone = new Phone(charger && connector ? path`/chargers/${charger}/connectors/${connector}` : null, draw);
const start = new Start(phone);
/** @type {Stay | null} */
let stay = null;
/** @type {Settings | undefined} */
let form;
let drawn = false;

const tabs = { charge, history: () => history(phone), settings };

function settings() {
  const { card, preferences } = phone.me ?? {};
  if (!card || !preferences) return null;
  form ??= new Settings(phone, card, preferences);
  return form.view();
}

function charge() {
  const { view } = phone;
  if (!view) return elsewhere();
  const { session } = view;
  const waiting = session && interruption(phone, session);
  if (waiting) return html`${waiting}${start.view(view)}${receipt(session)}`;
  if (!session || session.stoppedAt) return html`${session && receipt(session)}${start.view(view)}`;
  start.reset();
  if (stay?.id !== session.id) stay = new Stay(phone, session.id);
  return stay.view(view, session);
}

/** Away from any connector, the way to the card's running sessions. */
function elsewhere() {
  const running = phone.history.items.filter((session) => !session.stoppedAt);
  return html`
    ${running.map(
      (session) => html`<a class="button primary" href=${path`/c/${session.charger}/${session.connector}`}>
        ${t.connector(session.charger, String(session.connector))} · ${kwh(session.energyKwh)}
      </a>`,
    )}
    <p class="card">${phone.me?.card ? t.scanCode : t.notPaired}</p>`;
}

function draw() {
  const { me, view } = phone;
  // Until the first answer, the page stays as it was served.
  if (!me) return;
  if (!drawn) root.replaceChildren();
  drawn = true;
  const names = /** @type {(keyof typeof tabs)[]} */ (Object.keys(tabs));
  const tab = (me.card && names.find((name) => location.hash === `#${name}`)) || "charge";
  render(
    html`<header>
        <div>
          <h1>${view?.siteName ?? t.yourCharging}</h1>
          <p class="muted">${view ? t.connector(view.charger, String(view.connector)) : me.card?.name}</p>
        </div>
        ${view && html`<span class="badge ${view.state}">${t.states[view.state]}</span>`}
      </header>
      <main>${complaint(phone.stale ?? phone.problem)}${tabs[tab]()}</main>
      ${
        me.card &&
        html`<nav class="tabs">
          ${names.map((name) => html`<a href="#${name}" aria-current=${name === tab ? "page" : "false"}>${t.tabs[name]}</a>`)}
        </nav>`
      }`,
    root,
  );
}

addEventListener("hashchange", draw);
follow(
  () => (phone.route || phone.me?.card !== null ? `${phone.route ?? "/me"}/changes` : null),
  () => phone.refresh(),
);
