import { call, get, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { ask, formFor, OWN_ZONE, remaining } from "./actions.js";
import { PRICE_REQUIRED, priceFields, requireTaxRate, saveTax, tariffOf } from "./prices.js";
import { describe, section } from "./tables.js";
import {
  action,
  advanced,
  amend,
  choiceField,
  freeId,
  numberField,
  switchField,
  taskDialog,
  taskForm,
  textField,
} from "./tasks.js";
import { priceDoubts, weekOfPrices } from "./week.js";
import { t } from "./words.js";

const PLACED =
  /^\w+ \/sites\/\{id\}\/(live|changes|alerts|power|chargers|circuits|limits|exposure|room|(weekly-)?departures|statements|entries|reports|backtest|policy|fees|price-groups|supply|address|checklist|visitors)\b/;

const CONNECTION_REQUIRED = ["name", "gridLimitKw", "shared", "buildingPeakKw", "timeZone", "currency", "voltage"];

/** The market's rules that suit any site. The surcharge on crowding is suggested once the chargers are known. */
const RECOMMENDED = { earlyKwh: 5, priceCircuits: true, surchargeStandard: true };

/** @type {Record<string, string>} */
const CURRENCIES = {
  GB: "GBP",
  US: "USD",
  CH: "CHF",
  SE: "SEK",
  NO: "NOK",
  DK: "DKK",
  PL: "PLN",
  AU: "AUD",
  CA: "CAD",
};

/** @returns {Record<string, Schema>} */
const connectionFields = () => ({
  name: textField(t`Name of the site`, { description: t`Drivers see it.` }),
  gridLimitKw: numberField(t`Grid connection (kW)`, {
    description: t`The most that the site may take. It is in your contract with the grid operator.`,
  }),
  shared: choiceField(t`Does a building share it?`, [
    ["no", t`No, only chargers`],
    ["yes", t`Yes`],
  ]),
  buildingPeakKw: numberField(t`The building’s highest load (kW)`, {
    description: t`This much is kept free for it.`,
    "x-when": (draft) => draft.shared === "yes",
  }),
  timeZone: textField(t`Time zone`, { "x-options": "timeZones" }),
  currency: textField(t`Currency`, { "x-options": "currencies" }),
  voltage: numberField(t`Voltage per phase (V)`, { default: 230 }),
});

/** @param {JsonObject} typed */
const connectionOf = ({ name, gridLimitKw, buildingPeakKw = 0, timeZone, currency, voltage }) => ({
  name,
  gridLimitKw,
  buildingPeakKw,
  timeZone,
  currency,
  voltage,
});

/** @param {JsonObject} typed */
const connectionDoubts = ({ gridLimitKw, buildingPeakKw = 0 }) =>
  Number(buildingPeakKw) >= Number(gridLimitKw)
    ? [t`The building would take the whole connection, and no car could charge.`]
    : [];

export function newSite() {
  /** @param {JsonObject} typed */
  const tariff = (typed) =>
    tariffOf(typed, /^[a-z]{3}$/i.test(String(typed.currency)) ? String(typed.currency).toUpperCase() : "EUR");
  const form = taskForm({
    fields: {
      ...connectionFields(),
      ...priceFields(),
      recommended: switchField(t`Use the recommended rules`, {
        description: t`Every car gets 5 kWh early, prices see the fuses, and choosing a time is never the dearer way.`,
      }),
    },
    required: [...CONNECTION_REQUIRED, ...PRICE_REQUIRED],
    // Nobody is to pass over the question of the building.
    value: {
      timeZone: OWN_ZONE,
      currency: CURRENCIES[navigator.language.slice(-2)] ?? "EUR",
      shared: "",
      taxOnTop: true,
      recommended: true,
    },
    label: t`Save and go on`,
    preview: (draft) => draft.price !== "" && weekOfPrices(tariff(draft)),
    doubts: (typed) => [...connectionDoubts(typed), ...priceDoubts(tariff(typed))],
    send: async (typed) => {
      const { gridPrices, exportPrice, markup, taxPercent } = tariff(typed);
      requireTaxRate(taxPercent);
      const id = await freeId("/sites", typed.name);
      await call("PUT", path`/sites/${id}`, {
        ...connectionOf(typed),
        gridPrices,
        exportPrice,
        markup,
        ...(typed.recommended ? RECOMMENDED : {}),
      });
      await call("PUT", path`/sites/${id}/checklist`, { done: [] });
      await saveTax(id, tariff(typed));
      location.assign(path`#/sites/${id}`);
    },
  });
  return {
    title: t`Set up a site`,
    body: html`<section class="card"><p>${t`A site is a car park behind one grid connection. After this, a checklist leads you to the first charge.`}</p>${form}</section>`,
  };
}

/** @param {Place} place */
export async function settings(place) {
  const { site, mayChange, administers } = place;
  const route = path`/sites/${site.id}`;
  const options = { given: { id: site.id }, zone: site.timeZone };
  const policy = /** @type {JsonObject} */ (await get(`${route}/policy`));
  const more = remaining("/sites/{id}/", PLACED, { ...options, mayChange });
  if (!mayChange) return [section(t`Settings`, null, describe({ ...site, ...policy }, site.timeZone)), advanced(more)];
  const { url } = /** @type {Address} */ (await get(`${route}/address`));
  const editAll = async () =>
    ask("PUT /sites/{id}", { ...options, value: await get(route), label: t`All of the site’s settings` });
  return [
    section(
      t`The site`,
      null,
      taskForm({
        fields: connectionFields(),
        required: CONNECTION_REQUIRED,
        value: { ...connectionOf(site), shared: site.buildingPeakKw > 0 ? "yes" : "no" },
        label: t`Save the site`,
        doubts: connectionDoubts,
        send: (typed) => amend(route, connectionOf(typed)),
      }),
    ),
    section(
      t`Guests and statements`,
      null,
      taskForm({
        fields: {
          issuer: textField(t`Issuer`, {
            description: t`Your name, address and tax number, at the head of each statement and receipt.`,
          }),
          guests: switchField(t`Guests may charge`, {
            description: t`Anyone at a bay can then start by giving a name. ChargeBy bills them, but takes no payment.`,
          }),
        },
        value: { issuer: policy.issuer, guests: policy.guests },
        send: (typed) => amend(`${route}/policy`, typed),
      }),
    ),
    section(
      t`Help and payment`,
      null,
      formFor("PUT /sites/{id}/visitors", { ...options, value: await get(`${route}/visitors`), done: () => {} }),
    ),
    section(
      t`Address`,
      administers && action(t`Change the address`, () => chooseAddress(place)),
      html`<p>${t`Chargers and phones reach ChargeBy at ${url}.`}</p>`,
    ),
    advanced(html`<div>${action(t`All of the site’s settings`, editAll)}</div>`, more),
  ];
}

/** @type {(place: Place, after?: () => unknown) => Promise<unknown>} */
export async function chooseAddress({ site }, after) {
  const { url, fixed, local, listensLocally, suggestions } = /** @type {Address} */ (
    await get(path`/sites/${site.id}/address`)
  );
  const others = suggestions.filter((each) => each !== url);
  return taskDialog(t`Where chargers and phones reach ChargeBy`, {
    above: [
      html`<p>${fixed ? t`The server was started with the address ${url}.` : t`It goes into chargers, QR codes and emails. Open it on a phone in the car park to be sure.`}</p>`,
      local && listensLocally
        ? html`<p class="notice warning">${t`ChargeBy listens to this computer alone. For real chargers, start it again with --bind 0.0.0.0, or put a proxy in front of it.`}</p>`
        : null,
    ],
    fields: fixed
      ? {}
      : {
          url: textField(
            t`Address`,
            others.length > 0 ? { description: t`This computer also has ${others.join(", ")}.` } : {},
          ),
        },
    required: ["url"],
    value: { url },
    label: t`Use this address`,
    doubts: (typed) =>
      !listensLocally && /\/\/(localhost|127\.)/.test(String(typed.url))
        ? [t`Only this computer can use that address.`]
        : [],
    send: async (typed) => fixed || call("PUT", "/settings/address", typed),
    after,
  });
}
