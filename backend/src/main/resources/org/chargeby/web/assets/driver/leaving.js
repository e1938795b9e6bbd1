import { field } from "../common/dom.js";
import { DAY, instant, millis, wallClock, weekday } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** The answer to "When do you leave?", on the site's clock whatever the phone's. */
export class Leaving {
  /**
   * @param {number} time
   * @param {string} zone
   */
  constructor(time, zone) {
    this.date = wallClock(time, zone).slice(0, 10);
    this.time = wallClock(time, zone).slice(11);
    this.zone = zone;
  }

  /** NaN while the field is empty. */
  get at() {
    return this.time ? instant(`${this.date}T${this.time}`, this.zone) : Number.NaN;
  }

  /**
   * @param {string} now
   * @param {() => void} changed
   */
  view(now, changed) {
    const today = millis(wallClock(now, this.zone).slice(0, 10));
    const days = Array.from({ length: 7 }, (_, n) => ({
      date: new Date(today + n * DAY).toISOString().slice(0, 10),
      name: [t.today, t.tomorrow][n] ?? weekday(today + n * DAY, "UTC"),
    }));
    const past = !(this.at > millis(now));
    /** @type {(part: "date" | "time") => (event: Event) => void} */
    const set = (part) => (event) => {
      this[part] = field(event).value;
      changed();
    };
    return html`<fieldset>
      <legend>${t.leave}</legend>
      <div class="pair">
        <select aria-label=${t.day} @change=${set("date")}>
          ${days.map((day) => html`<option value=${day.date} .selected=${day.date === this.date}>${day.name}</option>`)}
        </select>
        <input type="time" aria-label=${t.time} aria-invalid=${past} .value=${this.time} @input=${set("time")}>
      </div>
      <p class="error" role="alert">${past ? t.badTime : null}</p>
    </fieldset>`;
  }
}
