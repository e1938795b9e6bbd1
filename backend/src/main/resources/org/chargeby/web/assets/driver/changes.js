import { call, get, Problem, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { kwh, millis, money, plain, readNumber, when } from "../common/format.js";
import { html } from "../lit-html.js";
import { Leaving } from "./leaving.js";
import { choiceRow } from "./steady.js";
import { explain, t } from "./words.js";

/** @import { Phone } from "./phone.js" */

const TYPING_MS = 300;
/** What can be had by a time shrinks as that time comes nearer. */
const RENEW_MS = 60_000;

/** Another time or a lower amount for one purchase, with its price shown first. */
export class Change {
  /** @type {Changed[]} */ #options = [];
  /** @type {View} */ #note = null;
  /** @type {number | undefined} */ #timer;
  #picked = 0;
  #changes = 0;
  #answered = -1;
  #askedAt = 0;

  /**
   * @param {Phone} phone
   * @param {Session} session
   * @param {number} index of the purchase
   * @param {boolean} now whether it is wanted as soon as can be, with nothing to fill in
   * @param {() => void} done
   */
  constructor(phone, session, index, now, done) {
    this.phone = phone;
    this.line = session.bundle[index];
    this.route = path`/sessions/${session.id}/bundle/${index + 1}`;
    this.now = now;
    this.done = done;
    this.leaving = new Leaving(millis(this.line.deadline), session.timeZone);
    this.amount = plain(this.line.energyKwh);
  }

  /** @param {Connector} view */
  view(view) {
    const { currency, time, timeZone } = view;
    if (millis(time) > this.#askedAt + RENEW_MS) this.#load(view);
    /** @param {{energyKwh: number, deadline: string}} order */
    const describe = ({ energyKwh, deadline }) => t.line(kwh(energyKwh, 2), when(deadline, time, timeZone));
    const chosen = this.#answered === this.#changes ? this.#options[this.#picked] : undefined;
    /** @type {(option: Changed, n: number) => View} */
    const row = (option, n) => {
      const pick = () => {
        this.#picked = n;
        this.phone.redraw();
      };
      const note = option.energyKwh < readNumber(this.amount) ? t.mostByThen : this.#isLate(option) && t.soonest;
      return choiceRow(n === this.#picked, pick, describe(option), [note], money(option.total, currency));
    };
    return html`<section class="card">
        <h2>${this.now ? t.chargeNow : t.changeTitle}</h2>
        <p class="muted">${t.asItIs(describe(this.line), money(this.line.pricePerKwh * this.line.energyKwh, currency))}</p>
        ${this.now ? null : this.#fields(view)}
      </section>
      ${this.#note && html`<p class="notice warning" role="status">${this.#note}</p>`}
      <fieldset class="choices"><legend class="unseen">${t.choices}</legend>${this.#options.map(row)}</fieldset>
      ${
        chosen
          ? this.phone.bar.view(
              t.changeTo(describe(chosen), money(chosen.total, currency)),
              this.phone.busy ? null : () => this.#change(chosen, view),
              t.changeTerms,
            )
          : this.phone.bar.view(t.change, null, t.changeTerms)
      }`;
  }

  /** @param {Changed} option */
  #isLate(option) {
    return this.now || millis(option.deadline) > this.leaving.at;
  }

  /** @param {Connector} view */
  #fields(view) {
    const changed = () => {
      this.#changes++;
      this.#picked = 0;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#load(view), TYPING_MS);
      this.phone.redraw();
    };
    /** @param {Event} event */
    const typed = (event) => {
      this.amount = field(event).value;
      changed();
    };
    return html`${this.leaving.view(view.time, changed)}
      <label>${t.amountKwh} <input inputmode="decimal" autocomplete="off" .value=${this.amount} @input=${typed}></label>`;
  }

  /** @param {Connector} view */
  async #load({ time }) {
    const changes = this.#changes;
    this.#askedAt = millis(time);
    const { options, note } = await this.#ask(
      readNumber(this.amount),
      this.now ? millis(time) : this.leaving.at,
      millis(time),
    );
    if (changes !== this.#changes) return;
    [this.#options, this.#note, this.#answered] = [options, note, changes];
    this.phone.redraw();
  }

  /** @type {(energyKwh: number, leaving: number, now: number) => Promise<{options: Changed[], note: View}>} */
  async #ask(energyKwh, leaving, now) {
    const { line } = this;
    if (!(energyKwh >= 0.001)) return { options: [], note: t.badAmount };
    if (energyKwh > line.energyKwh) return { options: [], note: t.onlyLess };
    if (!(leaving >= now)) return { options: [], note: null };
    const deadline = leaving === millis(line.deadline) ? "" : `&deadline=${new Date(leaving).toISOString()}`;
    /** @type {Promise<{options: Changed[]}>} */
    const asked = get(`${this.route}/changes?energyKwh=${energyKwh}${deadline}`);
    const answer = await asked.catch(Problem.of);
    if (answer instanceof Problem) {
      const { leastKwh } = /** @type {Refused} */ (answer.facts);
      const instead = leastKwh && leastKwh > energyKwh ? await this.#ask(leastKwh, leaving, now) : null;
      return { options: instead?.options ?? [], note: explain(answer) };
    }
    const options = answer.options.filter(
      (option) => option.energyKwh !== line.energyKwh || millis(option.deadline) !== millis(line.deadline),
    );
    return { options, note: options.length === 0 && leaving < millis(line.deadline) ? t.noSooner : null };
  }

  /** @type {(option: Changed, view: Connector) => Promise<void>} */
  #change({ energyKwh, deadline }, view) {
    return this.phone.act(async () => {
      try {
        await call("PUT", this.route, { energyKwh, deadline });
      } catch (failure) {
        await this.#load(view);
        throw failure;
      }
    }, this.done);
  }
}
