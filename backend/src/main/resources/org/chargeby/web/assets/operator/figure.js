import { html } from "../lit-html.js";

/** One of a list of `figures`. @type {(name: string, value: string, note?: string) => View} */
export const figure = (name, value, note) =>
  html`<div><dt>${name}</dt><dd class="figure">${value}</dd>${note && html`<dd class="muted">${note}</dd>`}</div>`;
