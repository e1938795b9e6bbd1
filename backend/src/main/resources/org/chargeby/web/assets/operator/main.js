import { call, follow, get, Problem, path } from "../common/api.js";
import { element } from "../common/dom.js";
import { html, render } from "../lit-html.js";
import { button } from "./actions.js";
import { access, auditLog, integrations } from "./admin.js";
import { cards, drivers, priceGroups, vehicles } from "./cards.js";
import { entrance } from "./entrance.js";
import { newSite, siteList, sitePage } from "./sites.js";

/** @typedef {{title: string, body: View, live?: boolean}} Screen A live one is drawn anew every few seconds. */

/** What only administrators see. @type {Record<string, {title: string, draw: () => Promise<Screen>}>} */
const AREAS = {
  cards: { title: "Cards", draw: cards },
  drivers: { title: "Drivers", draw: drivers },
  vehicles: { title: "Vehicles", draw: vehicles },
  prices: { title: "Price groups", draw: priceGroups },
  access: { title: "Access", draw: access },
  integrations: { title: "Integrations", draw: integrations },
  audit: { title: "Audit log", draw: auditLog },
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
  if (Object.hasOwn(AREAS, area)) return AREAS[area].draw();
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
        title: "That did not work",
        body: html`<p class="notice alarm">${problem.message}.</p>`,
        live: problem.status === 0,
      };
    });
    if (turn !== asked) return;
    const moved = shown && shown.hash !== location.hash;
    shown = { me, screen, hash: location.hash };
    draw(null);
    if (moved) root.querySelector("h1")?.focus();
  } catch (failure) {
    draw(Problem.of(failure));
  }
}

/** @param {Problem | null} stale why what is shown may be out of date */
function draw(stale) {
  if (!shown) return;
  const { me, screen } = shown;
  const areas = [
    ["sites", "Sites"],
    ...(me.operator?.role === "ADMINISTRATOR" ? Object.entries(AREAS).map(([key, area]) => [key, area.title]) : []),
  ];
  document.title = `${screen.title} · ChargeBy`;
  render(
    html`<header class="bar">
        <a class="brand" href="#/"><img src="/assets/icon.svg" alt="" width="28" height="28">ChargeBy</a>
        <nav class="tabs" aria-label="Main">
          ${areas.map(([key, title]) => html`<a href="#/${key}" aria-current=${key === parts()[0] ? "page" : "false"}>${title}</a>`)}
        </nav>
        <div class="row">
          <span class="muted who">${me.operator?.name}</span>
          ${me.operator?.name === "CHARGEBY_ADMIN_TOKEN" ? null : button("Password", "PUT /me/password", { label: "Change your password" })}
          <button @click=${() => call("POST", "/sign-out").then(() => location.assign("/sign-in"))}>Sign out</button>
        </div>
      </header>
      <main class="page stack">
        <h1 tabindex="-1">${screen.title}</h1>
        ${stale && html`<p class="notice alarm" role="alert">${stale.message}. What you see may be out of date.</p>`}
        ${[screen.body].flat(3).map((part) => part || null)}
      </main>`,
    root,
  );
}

addEventListener("hashchange", load);
addEventListener("changed", load);
follow(() => {
  if (!shown?.screen.live) return null;
  const [area, site] = parts();
  return area === "sites" && site ? path`/sites/${site}/changes` : "/me/changes";
}, load);
