import { call, follow, get, Problem, path } from "../common/api.js";
import { element } from "../common/dom.js";
import { html, render } from "../lit-html.js";
import { button } from "./actions.js";
import { access, auditLog } from "./admin.js";
import { cards } from "./cards.js";
import { entrance } from "./entrance.js";
import { priceGroups } from "./groups.js";
import { integrations } from "./integrations.js";
import { people } from "./people.js";
import { newSite } from "./settings.js";
import { siteList, sitePage } from "./sites.js";
import { alarm } from "./tables.js";
import { vehicles } from "./vehicles.js";
import { retell, t } from "./words.js";

/** @typedef {{title: string, body: View, live?: boolean}} Screen A live one is drawn anew when something changes. */

/** What only administrators see. @type {Record<string, {title: string, draw: (me: Me) => Promise<Screen>}>} */
const AREAS = {
  people: { title: t`People`, draw: () => people() },
  vehicles: { title: t`Vehicles`, draw: () => vehicles() },
  cards: { title: t`Cards`, draw: () => cards() },
  groups: { title: t`Price groups`, draw: (me) => priceGroups(me) },
  access: { title: t`Access`, draw: () => access() },
  integrations: { title: t`Integrations`, draw: () => integrations() },
  audit: { title: t`Audit log`, draw: () => auditLog() },
};

const root = element("app");
/** @type {{me: Me, screen: Screen, hash: string} | undefined} */
let shown;
let asked = 0;

const parts = () => location.hash.split("?")[0].split("/").slice(1).map(decodeURIComponent);

/** @type {(me: Me, operator: Operator) => Promise<Screen> | Screen} */
function screenFor(me, operator) {
  const [area, ...rest] = parts();
  if (area === "sites" && rest.length > 0) return sitePage(operator, rest);
  if (area === "sites") return siteList(me);
  if (area === "new-site") return newSite();
  if (Object.hasOwn(AREAS, area)) return AREAS[area].draw(me);
  const first = me.sites.length === 0 && operator.role === "ADMINISTRATOR" ? "#/new-site" : "#/sites";
  history.replaceState(null, "", me.sites.length === 1 ? path`#/sites/${me.sites[0].id}` : first);
  return screenFor(me, operator);
}

async function load() {
  const turn = ++asked;
  try {
    /** @type {Me} */
    const me = await get("/me");
    if (!me.operator || location.pathname.startsWith("/set-up/")) {
      shown = undefined;
      render(entrance(me), root);
      return;
    }
    if (location.pathname !== "/") history.replaceState(null, "", `/${location.hash}`);
    const screen = await Promise.resolve(screenFor(me, me.operator)).catch((failure) => {
      const problem = Problem.of(failure);
      if (shown?.hash === location.hash) throw problem;
      return {
        title: t`That did not work`,
        body: alarm(problem.message),
        live: problem.status === 0,
      };
    });
    if (turn !== asked) return;
    const moved = shown && shown.hash !== location.hash;
    shown = { me, screen, hash: location.hash };
    draw(null);
    if (moved) root.querySelector("h1")?.focus();
    // On a phone the tabs scroll sideways.
    for (const tab of moved === false ? [] : root.querySelectorAll("[aria-current=page]"))
      tab.scrollIntoView({ block: "nearest", inline: "center" });
  } catch (failure) {
    draw(Problem.of(failure));
  }
}

/** @param {Problem | null} stale why what is shown may be out of date */
function draw(stale) {
  if (!shown) return;
  const { me, screen } = shown;
  const areas = [
    ["sites", t`Sites`],
    ...(me.operator?.role === "ADMINISTRATOR" ? Object.entries(AREAS).map(([key, area]) => [key, area.title]) : []),
  ];
  const alerts = me.sites.reduce((sum, site) => sum + site.alerts, 0);
  const other = document.documentElement.lang === "de" ? ["en", "English"] : ["de", "Deutsch"];
  document.title = `${alerts > 0 ? `(${alerts}) ` : ""}${screen.title} · ChargeBy`;
  render(
    html`<header class="bar">
        <a class="brand" href="#/"><img src="/assets/icon.svg" alt="" width="28" height="28">ChargeBy</a>
        <nav class="tabs" aria-label=${t`Main`}>
          ${areas.map(([key, title]) => html`<a href="#/${key}" aria-current=${key === parts()[0] ? "page" : "false"}>${title}</a>`)}
        </nav>
        <div class="row">
          <span class="muted who">${me.operator?.name}</span>
          ${me.operator?.name === "CHARGEBY_ADMIN_TOKEN" ? null : button(t`Password`, "PUT /me/password", { label: t`Change your password` })}
          <button @click=${() => call("POST", "/sign-out").then(() => location.assign("/sign-in"))}>${t`Sign out`}</button>
        </div>
      </header>
      <main class="page stack">
        <h1 tabindex="-1">${screen.title}</h1>
        ${stale && html`<p class="notice alarm" role="alert">${retell(`${stale.message}.`)} ${t`What you see may be out of date.`}</p>`}
        ${[screen.body].flat(3).map((part) => part || null)}
      </main>
    <footer class="narrow"><a href="/?lang=${other[0]}${location.hash}" lang=${other[0]}>${other[1]}</a></footer>`,
    root,
  );
  dispatchEvent(new Event("redrawn"));
}

addEventListener("hashchange", load);
addEventListener("changed", load);
follow(() => {
  if (!shown?.screen.live) return null;
  const [area, site] = parts();
  return area === "sites" && site ? path`/sites/${site}/changes` : "/me/changes";
}, load);
