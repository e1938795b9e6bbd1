import { follow, Problem, path } from "../common/api.js";
import { element } from "../common/dom.js";
import { kwh } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { LinkRequest } from "./link.js";
import { FOR_DRIVER, Phone } from "./phone.js";
import { history, receipt } from "./receipt.js";
import { Settings } from "./settings.js";
import { Start } from "./start.js";
import { Stay } from "./stay.js";
import { help, isInterrupted } from "./trouble.js";
import { explain, language, t } from "./words.js";

const RECENT_BAYS = 3;

const root = element("app");
const { charger, connector } = root.dataset;
const phone = new Phone(charger && connector ? path`/chargers/${charger}/connectors/${connector}` : null, draw);
const link = new LinkRequest(phone);
const start = new Start(phone, link);
/** @type {Stay | null} */
let stay = null;
/** @type {Settings | undefined} */
let form;
let drawn = false;
let formOf = "";

const tabs = { charge, history: () => history(phone), settings };

function settings() {
  const { card, preferences } = phone.me ?? {};
  if (!card || !preferences) return null;
  // The routine can also be set from a running order.
  const routine = JSON.stringify([card.idTag, preferences.routine]);
  if (!form || routine !== formOf) form = new Settings(phone, card, preferences, form?.saved);
  formOf = routine;
  return form.view();
}

function charge() {
  const { view } = phone;
  if (!view) return elsewhere();
  const { session } = view;
  if (!session || (session.stoppedAt && !isInterrupted(session))) {
    if (FOR_DRIVER) return html`<p class="card">${t.refusals.SESSION_ENDED}</p>`;
    return html`${session && receipt(phone, session)}${start.view(view)}`;
  }
  const key = `${session.id} ${session.stay}`;
  if (stay?.key !== key) stay = new Stay(phone, key);
  if (!session.stoppedAt) start.reset();
  return html`${stay.view(view, session)}${session.stay === "AWAITING_DRIVER" && !stay.hasPanel ? start.again() : null}
    ${session.stoppedAt && receipt(phone, session)}`;
}

/** Away from any bay, as on the home screen: the way to the cars that are charging, and to the usual bays. */
function elsewhere() {
  if (!phone.me?.card) return link.view(t.getLink);
  /** @param {Session} session */
  const page = (session) => path`/c/${session.charger}/${session.connector}`;
  const { items } = phone.history;
  const running = items.filter((session) => !session.stoppedAt || isInterrupted(session));
  const recent = items
    .filter((session) => session === [...running, ...items].find((first) => page(first) === page(session)))
    .filter((session) => !running.includes(session))
    .slice(0, RECENT_BAYS);
  return html`
    ${running.map((session) => html`<a class="button primary" href=${page(session)}>${session.bay} · ${kwh(session.energyKwh)}</a>`)}
    <section class="card">
      <p>${t.scanCode}</p>
      ${recent.length > 0 ? html`<h2>${t.recentBays}</h2>` : null}
      ${recent.map((session) => html`<a class="button" href=${page(session)}>${session.bay}</a>`)}
    </section>`;
}

/** Emails and notices follow a language that was chosen at the foot of the page, or else the first one but English. */
function keepLanguage() {
  const saved = phone.me?.preferences?.language;
  const chosen = new URLSearchParams(location.search).has("lang");
  if (saved !== undefined && saved !== language && (chosen || (saved === null && language !== "en"))) {
    phone.prefer({ language }).catch(Problem.of);
  }
}

function draw() {
  const { me, view } = phone;
  // Until the first answer, the page stays as it was served.
  if (!me) return;
  if (!drawn) {
    root.replaceChildren();
    keepLanguage();
  }
  drawn = true;
  const names = /** @type {(keyof typeof tabs)[]} */ (Object.keys(tabs));
  const tab = (me.card && names.find((name) => location.hash === `#${name}`)) || "charge";
  const problem = phone.stale ?? phone.problem;
  render(
    html`<header>
        <div>
          <h1>${view?.siteName ?? t.yourCharging}</h1>
          <p class="muted">${view?.bay ?? me.card?.name}</p>
        </div>
        ${view && html`<span class="badge ${view.state}">${t.states[view.state]}</span>`}
      </header>
      ${
        me.card &&
        html`<nav class="tabs">
          ${names.map((name) => html`<a href="#${name}" aria-current=${name === tab ? "page" : "false"}>${t.tabs[name]}</a>`)}
        </nav>`
      }
      <main>
        ${problem && html`<p class="notice alarm toast" role="alert">${explain(problem)}</p>`}
        ${tabs[tab]()} ${view && tab === "charge" ? help(view) : null}
      </main>`,
    root,
  );
  phone.bar.drawn();
}

addEventListener("hashchange", draw);
// A complaint lies over the page, so that it moves nothing, and goes at the next touch.
addEventListener("pointerdown", () => {
  if (!phone.problem) return;
  phone.problem = null;
  draw();
});
follow(
  () => (phone.route || phone.me?.card !== null ? `${phone.route ?? "/me"}/changes` : null),
  () => phone.refresh(),
);
