import { call, path } from "../common/api.js";
import { field, submitting } from "../common/dom.js";
import { DAY, millis, plain, readNumber, weekday } from "../common/format.js";
import { html } from "../lit-html.js";
import { WEEK } from "./choices.js";
import { language, t } from "./words.js";

const A_MONDAY = millis("2024-01-01");
const USUAL = { readyBy: "17:00", energyKwh: 20 };

/** What was typed for a number, and whether it is one. */
class NumberField {
  /**
   * @param {number | null | undefined} value
   * @param {number} least
   * @param {number} most
   */
  constructor(value, least, most) {
    this.text = typeof value === "number" ? plain(value) : "";
    this.least = least;
    this.most = most;
  }

  get value() {
    return this.text.trim() === "" ? null : readNumber(this.text);
  }

  get wrong() {
    return this.value !== null && !(this.value >= this.least && this.value <= this.most);
  }

  get complaint() {
    return t.badNumber(plain(this.least), plain(this.most));
  }
}

/** The weekly routine, the car and the notices of the paired card. */
export class Settings {
  #tried = false;

  /**
   * @param {import("./phone.js").Phone} phone
   * @param {Card} card
   * @param {Preferences} saved
   */
  constructor(phone, card, saved, justSaved = false) {
    this.saved = justSaved;
    this.phone = phone;
    this.route = path`/tags/${card.idTag}`;
    // A day can have further departures through the API, and they are not to be lost here.
    const all = saved.routine?.days ?? [];
    this.further = all.filter((each) => each !== all.find((first) => first.day === each.day));
    this.days = WEEK.map((day) => {
      const own = all.find((each) => each.day === day);
      return {
        day,
        on: Boolean(own),
        readyBy: (own ?? USUAL).readyBy,
        energy: new NumberField((own ?? USUAL).energyKwh, 0.1, 1000),
      };
    });
    this.cap = new NumberField(saved.routine?.maxPricePerKwh, 0, 100_000);
    this.battery = new NumberField(saved.car?.batteryKwh, 1, 2000);
    this.consumption = new NumberField(saved.car?.kwhPer100Km, 1, 500);
    this.email = saved.email ?? "";
    this.muted = new Set(saved.mutedEmails);
  }

  view() {
    const wrongDay = this.#tried && this.#wrongDay();
    return html`<form class="stack" novalidate @submit=${submitting(() => this.#save())}>
        <section class="card">
          <h2>${t.routine}</h2>
          <p class="muted">${t.routineHelp}</p>
          <div class="week">
            <span></span><span class="muted">${t.leaveAt}</span><span class="muted">kWh</span>
            ${this.days.map((day, n) => this.#day(day, weekday(A_MONDAY + n * DAY, "UTC")))}
          </div>
          <p class="error" role="alert">${wrongDay ? (wrongDay.readyBy ? wrongDay.energy.complaint : t.badTime) : null}</p>
          ${this.#number(t.cap, this.cap)}
          <p class="muted">${t.capHelp}</p>
        </section>
        <section class="card">
          <h2>${t.car}</h2>
          <div class="pair">${this.#number(t.battery, this.battery)}${this.#number(t.consumption, this.consumption)}</div>
        </section>
        ${this.#notices()}
        <div class="buy">
          <p role="status">${this.saved ? t.settingsSaved : null}</p>
          <button class="primary" ?disabled=${this.phone.busy}>${t.saveSettings}</button>
        </div>
      </form>
      <a class="button" href="/api/v1${this.route}/export">${t.myData}</a>
      <button class="danger" @click=${() => confirm(t.unpairSure) && this.#unpair()}>${t.unpair}</button>`;
  }

  /** @type {(change: (input: HTMLInputElement) => unknown) => (event: Event) => void} */
  #on(change) {
    return (event) => {
      change(field(event));
      this.saved = false;
      this.phone.redraw();
    };
  }

  /** @type {(day: Settings["days"][number], name: string) => View} */
  #day(day, name) {
    return html`<label class="check">
        <input type="checkbox" aria-label=${name} .checked=${day.on} @change=${this.#on(({ checked }) => Object.assign(day, { on: checked }))}>${name.slice(0, t.shortDay)}
      </label>
      <input type="time" aria-label="${name}: ${t.leaveAt}" ?disabled=${!day.on} .value=${day.readyBy}
        aria-invalid=${this.#tried && day.on && !day.readyBy} @input=${this.#on(({ value }) => Object.assign(day, { readyBy: value }))}>
      <input inputmode="decimal" aria-label="${name}: kWh" ?disabled=${!day.on} .value=${day.energy.text}
        aria-invalid=${this.#tried && day.on && (day.energy.wrong || day.energy.value === null)}
        @input=${this.#on(({ value }) => Object.assign(day.energy, { text: value }))}>`;
  }

  /** @type {(label: string, number: NumberField) => View} */
  #number(label, number) {
    const wrong = this.#tried && number.wrong;
    return html`<label>${label}
      <input inputmode="decimal" aria-invalid=${wrong} .value=${number.text} @input=${this.#on(({ value }) => Object.assign(number, { text: value }))}>
      <span class="error" role="alert">${wrong ? number.complaint : null}</span>
    </label>`;
  }

  #notices() {
    const wrong = this.#tried && this.#wrongEmail();
    return html`<section class="card">
      <h2>${t.notices}</h2>
      ${this.phone.push.view()}
      ${
        this.phone.me?.sendsEmail
          ? html`<label>${t.email}
              <input type="email" autocomplete="email" aria-invalid=${wrong} .value=${this.email}
                @input=${this.#on(({ value }) => Object.assign(this, { email: value }))}>
              <span class="error" role="alert">${wrong ? t.badEmail : null}</span>
            </label>
            <p class="muted">${t.emailHelp}</p>`
          : null
      }
      ${Object.entries(t.emailKinds).map(
        ([kind, name]) => html`<label class="check">
          <input type="checkbox" .checked=${!this.muted.has(kind)}
            @change=${this.#on(({ checked }) => (checked ? this.muted.delete(kind) : this.muted.add(kind)))}>${name}
        </label>`,
      )}
    </section>`;
  }

  #wrongDay() {
    return this.days.find((day) => day.on && (!day.readyBy || day.energy.wrong || day.energy.value === null));
  }

  #wrongEmail() {
    return this.email.trim() !== "" && !/^[^@\s]+@[^@\s]+\.[^@\s]+$/.test(this.email.trim());
  }

  #save() {
    this.#tried = true;
    if (
      this.#wrongDay() ||
      this.#wrongEmail() ||
      [this.cap, this.battery, this.consumption].some((each) => each.wrong)
    ) {
      this.phone.redraw();
      /** @type {HTMLElement | null} */ (document.querySelector("[aria-invalid=true]"))?.focus();
      return;
    }
    const days = this.days
      .filter((day) => day.on)
      .map(({ day, readyBy, energy }) => ({ day, readyBy, energyKwh: energy.value }));
    const car = { batteryKwh: this.battery.value, kwhPer100Km: this.consumption.value };
    this.phone.act(async () => {
      await call("PUT", `${this.route}/preferences`, {
        email: this.email.trim() || null,
        language,
        mutedEmails: [...this.muted],
        car: car.batteryKwh || car.kwhPer100Km ? car : null,
        routine: {
          days: [...days, ...this.further.filter((more) => days.some(({ day }) => day === more.day))],
          maxPricePerKwh: this.cap.value,
        },
      });
      this.phone.forgetMe();
      this.saved = true;
    });
  }

  #unpair() {
    return this.phone.act(() => call("DELETE", `${this.route}/phones`).then(() => this.phone.forgetMe()));
  }
}
