import { Problem, request } from "../common/api.js";
import { element } from "../common/dom.js";
import { html, render } from "../lit-html.js";
import { bays } from "./bays.js";
import { day } from "./day.js";
import { mishaps } from "./mishaps.js";

/** The page asks, since a stream would end with the backend that the visitor stops. */
const ASK_MS = 700;
/** The port is silent for a moment whenever the backend stops or starts. */
const PATIENCE_MS = 20_000;

const phone = /** @type {HTMLIFrameElement} */ (element("phone"));
/** The buttons that have been pressed and not yet heard. @type {string[]} */
const presses = [];
let wake = () => {};
let backendRan = true;

/** @param {string} route */
function press(route) {
  presses.push(route);
  wake();
}

/** @param {DemoScene} scene */
function draw(scene) {
  const { pluggedIn, mayPlugIn, backendRuns } = scene;
  render([day(scene), mishaps(scene, press), bays(scene)], element("site"));
  render(
    html`<button class="wide ${pluggedIn ? "" : "primary"}" ?disabled=${!pluggedIn && !mayPlugIn}
      @click=${() => press(pluggedIn ? "unplug" : "plug-in")}>${pluggedIn ? "Unplug your car" : "Plug in your car"}</button>`,
    element("plug"),
  );
  // The phone would find out by itself only after some seconds, or never if it was opened without the backend.
  if (backendRuns && !backendRan) phone.src = "/demo/phone";
  backendRan = backendRuns;
}

async function ask() {
  if (presses.length === 0) return draw(await request("GET", "/demo/state"));
  draw(await request("POST", `/demo/${presses[0]}`));
  presses.shift();
}

let failingSince = 0;
for (;;) {
  try {
    if (!document.hidden) await ask();
    failingSince = 0;
  } catch (failure) {
    Problem.of(failure);
    failingSince ||= Date.now();
    if (Date.now() - failingSince > PATIENCE_MS)
      render(html`<p class="notice alarm" role="alert">The demo is not running.</p>`, element("site"));
  }
  await new Promise((resolve) => {
    wake = () => resolve(null);
    setTimeout(wake, presses.length > 0 && !failingSince ? 0 : ASK_MS);
  });
}
