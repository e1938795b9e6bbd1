import { field } from "../common/dom.js";
import { kwh, plain, readNumber } from "../common/format.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

/** @typedef {keyof typeof t.units} Unit */

/** The meter counts what goes into the car, and about a tenth less reaches the battery. */
const LOSSES = 1.1;
const USUAL_KWH_PER_100_KM = 18;
const KM_PER_MILE = 1.609;
const MOST_KWH = 10_000;
const USUAL_BATTERY_KWH = 60;
const USUAL_PERCENT_LEFT = 20;

/** The answer to "How much?": a number in the unit that this phone used last, or what the battery has room for. */
export class Amount {
  /**
   * @param {number} energyKwh
   * @param {Car | null} car
   */
  constructor(energyKwh, car) {
    const perKm = ((car?.kwhPer100Km ?? USUAL_KWH_PER_100_KM) / 100) * LOSSES;
    /** @type {Map<Unit, number>} */
    this.kwhPer = new Map([
      ["kWh", 1],
      ["km", perKm],
      ["mi", perKm * KM_PER_MILE],
    ]);
    if (car?.batteryKwh) this.kwhPer.set("percent", (car.batteryKwh / 100) * LOSSES);
    /** @type {Unit} */
    this.unit = [...this.kwhPer.keys()].find((unit) => unit === localStorage.getItem("unit")) ?? "kWh";
    this.text = "";
    this.filling = false;
    this.battery = {
      left: plain(USUAL_PERCENT_LEFT),
      size: plain(car?.batteryKwh ?? (Number(localStorage.getItem("batteryKwh")) || USUAL_BATTERY_KWH)),
    };
    this.set(energyKwh);
  }

  /** NaN unless what was typed is an amount that can be asked for. */
  get energyKwh() {
    const left = readNumber(this.battery.left);
    const energy = this.filling
      ? Math.ceil((left >= 0 && left < 100 ? 1 - left / 100 : 0) * readNumber(this.battery.size) * LOSSES - 1e-9)
      : Math.round(readNumber(this.text) * this.#factor * 100) / 100;
    return energy > 0 && energy <= MOST_KWH ? energy : Number.NaN;
  }

  /**
   * @param {number} energyKwh
   * @param {Unit} unit
   */
  set(energyKwh, unit = this.unit) {
    this.unit = unit;
    if (!Number.isNaN(energyKwh)) this.text = plain(unit === "kWh" ? energyKwh : Math.round(energyKwh / this.#factor));
  }

  get #factor() {
    return this.kwhPer.get(this.unit) ?? 1;
  }

  /**
   * @param {string} question
   * @param {() => void} changed
   */
  view(question, changed) {
    const wrong = Number.isNaN(this.energyKwh);
    /** @param {Event} event */
    const toggled = (event) => {
      this.filling = field(event).checked;
      changed();
    };
    const note = this.filling ? t.fillsUpTo : this.unit === "kWh" ? null : t.comesTo;
    return html`<fieldset class="amount">
      <legend>${question}</legend>
      <label class="check"><input type="checkbox" .checked=${this.filling} @change=${toggled}>${t.fillUp}</label>
      <div class="pair">${this.filling ? this.#batteryFields(wrong, changed) : this.#numberFields(wrong, changed)}</div>
      <p class="error" role="alert">${wrong ? (this.filling ? t.badBattery : t.badAmount) : null}</p>
      ${!wrong && note ? html`<p class="muted">${note(kwh(this.energyKwh))}</p>` : null}
    </fieldset>`;
  }

  /** @type {(wrong: boolean, changed: () => void) => View} */
  #numberFields(wrong, changed) {
    /** @param {Event} event */
    const typed = (event) => {
      this.text = field(event).value;
      changed();
    };
    /** @param {Event} event */
    const converted = (event) => {
      this.set(this.energyKwh, /** @type {Unit} */ (field(event).value));
      localStorage.setItem("unit", this.unit);
      changed();
    };
    return html`<input inputmode="decimal" autocomplete="off" aria-label=${t.amount} aria-invalid=${wrong} .value=${this.text} @input=${typed}>
      <select aria-label=${t.unit} @change=${converted}>
        ${[...this.kwhPer.keys()].map((unit) => html`<option value=${unit} .selected=${unit === this.unit}>${t.units[unit]}</option>`)}
      </select>`;
  }

  /** @type {(wrong: boolean, changed: () => void) => View} */
  #batteryFields(wrong, changed) {
    /** @type {(label: string, part: "left" | "size") => View} */
    const input = (label, part) => {
      /** @param {Event} event */
      const typed = (event) => {
        this.battery[part] = field(event).value;
        if (this.energyKwh) localStorage.setItem("batteryKwh", String(readNumber(this.battery.size)));
        changed();
      };
      return html`<label class="muted">${label}
        <input inputmode="decimal" autocomplete="off" aria-invalid=${wrong} .value=${this.battery[part]} @input=${typed}>
      </label>`;
    };
    return [input(t.batteryNow, "left"), input(t.battery, "size")];
  }
}
