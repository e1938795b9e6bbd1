import { clock } from "../common/format.js";
import { html } from "../lit-html.js";
import { progress } from "./bays.js";

/** @type {[DemoTrouble["kind"], string][]} */
const BUTTONS = [
  ["POWER", "Cut the power"],
  ["CHARGER", "Break a charger"],
  ["BACKEND", "Stop the backend"],
];

/**
 * The buttons that make things go wrong, and what comes of the last.
 * @type {(scene: DemoScene, press: (route: string) => void) => View}
 */
export function mishaps({ trouble, alerts, timeZone }, press) {
  const active = trouble?.stage === "OVER" ? undefined : trouble?.kind;
  return html`<section class="card mishaps" aria-label="Make something go wrong">
    <div class="buttons">${BUTTONS.map(
      ([kind, label]) =>
        html`<button class="danger" aria-disabled=${kind === active} @click=${() => press(`break/${kind.toLowerCase()}`)}>${label}</button>`,
    )}</div>
    <div class="notice ${active ? "warning" : ""}">
      <p role="status">${trouble ? story(trouble, timeZone) : "Every car has been promised its energy by its deadline, within the site’s limit. Try to break that promise."}</p>
      ${trouble && alerts.length > 0 ? html`<p><strong>The operator is told:</strong> ${alerts.join(" · ")}</p>` : null}
    </div>
  </section>`;
}

/** What is happening, and what to watch. @type {(trouble: DemoTrouble, zone: string) => string} */
function story({ kind, stage, until, bay }, zone) {
  if (stage === "COMING") return "One moment…";
  const end = clock(until, zone);
  const car = bay?.car;
  const due = car?.order && clock(car.order.deadline, zone);
  const over = stage === "OVER";
  switch (kind) {
    case "POWER":
      return over
        ? `The power came back at ${end}. ChargeBy restarts each car that is owed energy, at the same price and for the same deadline. Watch the deadlines kept.`
        : `The power is off until ${end}, and every charger is dark. Watch the cars start again by themselves, within the limit.`;
    case "CHARGER":
      if (over)
        return `${bay?.name} has worked again since ${end}. ${due ? `ChargeBy restarts its car at the same price. Watch it catch up for ${due}.` : "Its alert has ended by itself."}`;
      return `${bay?.name} has overheated, and is out until ${end}. ${due ? "Its driver and the operator are told. Watch the other cars carry on, and this one keep its order." : "No car is owed energy there. Watch the operator being told."}`;
    case "BACKEND":
      if (over)
        return `The backend has run again since ${end}, and the chargers have handed in their readings.${car?.order ? ` By then ${bay?.name} had ${progress(car.takenKwh, car.order)}, due at ${due}.` : ""}`;
      return `The backend is shut down until ${end}. Each charger follows the plan that it holds, the dashed line, which does not count on sun. Watch ${due ? `${bay?.name} get ready for ${due}, and ` : ""}the power stay under the limit.`;
  }
}
