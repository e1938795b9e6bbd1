import { follow, path, request } from "../common/api.js";
import { element } from "../common/dom.js";
import { clock, weekday } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { glance } from "../operator/glance.js";

/** @typedef {{time: string, timeZone: string, speed: number, pluggedIn: boolean}} State */

const site = element("site");

/** @param {State} state */
function drawControls({ time, timeZone, speed, pluggedIn }) {
  const press = () => request("POST", pluggedIn ? "/demo/unplug" : "/demo/plug-in").then(refresh);
  render(
    html`<h1 class="brand"><img src="/assets/icon.svg" alt="" width="28" height="28">ChargeBy demo</h1>
      <div class="row">
        <button class=${pluggedIn ? "" : "primary"} @click=${press}>${pluggedIn ? "Unplug your car" : "Plug in your car"}</button>
        <strong>${weekday(time, timeZone)} ${clock(time, timeZone)}</strong>
        <span class="muted">${speed === 1 ? "real time while you choose" : `up to ${speed} times as fast as real time`}</span>
      </div>
      <a class="button" href="/">Operator’s pages</a>`,
    element("controls"),
  );
}

async function refresh() {
  drawControls(await request("GET", "/demo/state"));
  render(await glance(site.dataset.site ?? "", { mayChange: true, home: "/" }), site);
}

follow(() => path`/sites/${site.dataset.site ?? ""}/changes`, refresh);
