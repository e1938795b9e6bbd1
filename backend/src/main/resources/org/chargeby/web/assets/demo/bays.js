import { kw, kwh, number, when } from "../common/format.js";
import { html } from "../lit-html.js";

/** @type {Record<Exclude<DemoBay["condition"], "CHARGING">, [look: string, text: string]>} */
const BADGES = {
  FREE: ["", "Free"],
  CHOOSING: ["PLUGGED_IN", "Choosing"],
  WAITING: ["", "Waiting"],
  READY: ["good", "Ready"],
  BROKEN: ["bad", "Broken"],
  NO_POWER: ["bad", "No power"],
};

/** Like "12.5 of 20 kWh". @type {(takenKwh: number, order: DemoOrder) => string} */
export const progress = (takenKwh, { energyKwh }) => `${number(Math.min(takenKwh, energyKwh))} of ${kwh(energyKwh)}`;

/** Every bay, always in its place. @type {(scene: DemoScene) => View} */
export const bays = (scene) =>
  html`<section class="card" aria-label="Bays"><ul class="connectors">${scene.bays.map((bay) => tile(bay, scene))}</ul></section>`;

/** @type {(bay: DemoBay, scene: DemoScene) => View} */
function tile({ name, condition, powerKw, car }, { time, timeZone, trouble }) {
  const [look, text] = condition === "CHARGING" ? ["CHARGING", kw(powerKw)] : BADGES[condition];
  const order = car?.order;
  return html`<li class=${trouble?.stage === "UNDER_WAY" && trouble.bay?.name === name ? "watched" : ""}>
    <div class="head"><span><strong>${name}</strong> ${car && html`<span class="car-name">${car.name}</span>`}</span>
      <span class="badge ${look}">${text}</span></div>
    ${car && !order ? html`<p>${kwh(car.takenKwh)} · No deadline</p>` : null}
    ${
      order &&
      html`<progress aria-label="Delivered" max=${order.energyKwh} value=${car.takenKwh}></progress>
        <p class="head"><span>${progress(car.takenKwh, order)}</span>
          <strong class=${order.atRisk ? "error" : ""}>${order.atRisk ? "At risk" : `by ${when(order.deadline, time, timeZone)}`}</strong></p>`
    }
  </li>`;
}
