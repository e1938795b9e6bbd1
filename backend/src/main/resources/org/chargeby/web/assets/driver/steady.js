import { html } from "../lit-html.js";

/** A tap that comes sooner was aimed at whatever was there before. */
const SETTLES_MS = 500;

/**
 * The one button that costs money. It has the same place at the foot of the screen, whatever scrolls or appears above
 * it, and takes no tap until its words have stood for a moment.
 */
export class Bar {
  /** @type {string | null} */ #label = null;
  #settled = false;
  #drawn = false;
  /** @type {number | undefined} */ #timer;

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
  }

  /** Whether a button with these words, which is being drawn, has stood long enough to be pressed. @param {string} label */
  hasSettled(label) {
    this.#drawn = true;
    if (label !== this.#label) {
      this.#label = label;
      this.#settled = false;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#settled = true;
        this.redraw();
      }, SETTLES_MS);
    }
    return this.#settled;
  }

  /**
   * @param {string} label
   * @param {(() => unknown) | null} action null while it cannot be pressed
   * @param {View} terms
   */
  view(label, action, terms = null, style = "primary") {
    const press = this.hasSettled(label) ? action : null;
    return html`<div class="buy">
      <p class="muted">${terms}</p>
      <button type="button" class=${style} aria-disabled=${!press} @click=${() => press?.()}>${label}</button>
    </div>`;
  }

  /** Called after each drawing, so that a button which has been away has to settle anew. */
  drawn() {
    if (!this.#drawn) this.#label = null;
    this.#drawn = false;
  }
}

/** One of several things to choose from. @type {(checked: boolean, pick: () => void, what: string, notes: unknown[], total: string) => View} */
export const choiceRow = (checked, pick, what, notes, total) => html`<label class="choice">
  <input type="radio" name="choice" .checked=${checked} @change=${pick}>
  <span class="what">${what} <span class="muted">${notes.filter(Boolean).join(" · ")}</span></span>
  <span class="total">${total}</span>
</label>`;
