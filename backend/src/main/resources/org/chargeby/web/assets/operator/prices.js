import { get, path } from "../common/api.js";
import { kw, price, readNumber } from "../common/format.js";
import { html } from "../lit-html.js";
import { refusal } from "./draft.js";
import { named } from "./form.js";
import { fromRates, toRates } from "./rates.js";
import { section } from "./tables.js";
import { amend, choiceField, numberField, switchField, taskForm, textField } from "./tasks.js";
import { priceDoubts, weekOfPrices } from "./week.js";
import { t } from "./words.js";

/** @import { OtherTime } from "./rates.js" */
/** @import { Tariff } from "./week.js" */

/** Beyond this multiple of the limit, the chargers of a site can crowd each other out. */
const TIGHT = 1.5;

export const PRICE_REQUIRED = ["price", "exportPrice", "markup", "taxPercent"];

/** @type {(currency?: string) => Record<string, Schema>} */
export function priceFields(currency) {
  const perKwh = currency ? `${currency}/kWh` : t`per kWh`;
  const days = [
    ["weekdays", t`Monday to Friday`],
    ["weekend", t`Saturday and Sunday`],
    ["all", t`Every day`],
  ];
  return {
    price: numberField(t`Your usual price (${perKwh})`, {
      description: t`What you pay for power from the grid, like 0.30.`,
    }),
    others: {
      type: "array",
      title: t`Dearer or cheaper times`,
      "x-add": t`Add a dearer or cheaper time`,
      items: {
        required: ["days", "from", "to", "price"],
        properties: {
          days: choiceField(t`Days`, days),
          from: textField(t`From`, { format: "time-of-day", default: "16:00" }),
          to: textField(t`Until`, { format: "time-of-day", default: "21:00" }),
          price: numberField(t`Price then`),
        },
      },
    },
    exportPrice: numberField(t`Paid for solar power (${perKwh})`, {
      default: 0,
      description: t`What you get for feeding it in. Drivers pay this for it.`,
    }),
    markup: numberField(t`Your markup (${perKwh})`, { default: 0 }),
    taxPercent: numberField(t`Tax (%)`, { default: 0 }),
    taxOnTop: switchField(t`Add the tax on top`, { "x-when": (draft) => readNumber(String(draft.taxPercent)) > 0 }),
  };
}

/** From a form's values or its draft. With `kept`, those rates stay as they are. @type {(typed: JsonObject, currency: string, kept?: Rate[]) => Tariff} */
export function tariffOf(typed, currency, kept) {
  /** @param {Json} value */
  const read = (value) => (typeof value === "number" ? value : readNumber(String(value)) || 0);
  const others = /** @type {OtherTime[]} */ (typed.others ?? []).filter(
    (other) => other.from && other.to && String(other.price),
  );
  return {
    gridPrices:
      kept ??
      toRates(
        read(typed.price),
        others.map((other) => ({ ...other, price: read(other.price) })),
      ),
    exportPrice: read(typed.exportPrice),
    markup: read(typed.markup),
    taxPercent: read(typed.taxPercent),
    taxOnTop: typed.taxOnTop === true,
    currency,
  };
}

/** The tax is saved last, so it is checked first: a form that is refused must have saved nothing. @param {number} taxPercent */
export function requireTaxRate(taxPercent) {
  if (taxPercent < 0 || taxPercent > 100) throw refusal("taxPercent", "must be from 0 to 100");
}

/** @type {(siteId: string, tariff: Tariff) => Promise<unknown>} */
export async function saveTax(siteId, { taxPercent, taxOnTop }) {
  await amend(path`/sites/${siteId}/policy`, { taxPercent });
  return amend(path`/sites/${siteId}/fees`, { taxOnTop });
}

/** @param {Place} place */
export async function prices({ site, mayChange }) {
  const route = path`/sites/${site.id}`;
  /** @type {[JsonObject, JsonObject, Page<Charger>, string[][]]} */
  const [policy, fees, known, groups] = await Promise.all([
    get(`${route}/policy`).then(Object),
    get(`${route}/fees`).then(Object),
    get(`${route}/chargers`).then(Object),
    named(`${route}/price-groups`),
  ]);
  const simple = fromRates(site.gridPrices);
  const value = {
    ...simple,
    exportPrice: site.exportPrice,
    markup: site.markup,
    taxPercent: policy.taxPercent,
    taxOnTop: fees.taxOnTop,
  };
  /** @param {JsonObject} typed */
  const tariff = (typed) => tariffOf(typed, site.currency, simple ? undefined : site.gridPrices);
  if (!mayChange) return section(t`Prices`, null, weekOfPrices(tariff(value)));
  const { price: _usual, others: _others, ...beside } = priceFields(site.currency);
  const form = taskForm({
    fields: simple ? priceFields(site.currency) : beside,
    required: PRICE_REQUIRED,
    value,
    label: t`Save the prices`,
    preview: (draft) => weekOfPrices(tariff(draft)),
    doubts: (typed) => priceDoubts(tariff(typed)),
    send: async (typed) => {
      const { gridPrices, exportPrice, markup, taxPercent } = tariff(typed);
      requireTaxRate(taxPercent);
      await amend(route, { gridPrices, exportPrice, markup });
      await saveTax(site.id, tariff(typed));
    },
  });
  return [
    section(
      t`Prices`,
      null,
      html`<p>${t`A driver pays what their energy costs you, so waiting for cheap hours or the sun pays off. Changes hold for cars that plug in from now on.`}</p>`,
      site.dayAhead !== undefined &&
        html`<p class="notice">${t`This site follows the market’s prices. These hold only until those are known.`}</p>`,
      !simple &&
        html`<p class="notice">${t`Prices by season, holiday or single day are changed under Settings, Advanced.`}</p>`,
      form,
    ),
    section(t`Fair shares`, null, crowdingHint(site, known.items), fairShares(site, fees)),
    section(t`Who pays what`, null, whoPays(site, fees, groups)),
  ];
}

/** @type {(site: Site, all: Charger[]) => View} */
function crowdingHint(site, all) {
  const ratedKw = all
    .flatMap((each) => each.connectors)
    .reduce((sum, each) => sum + (each.maxCurrentA * each.phases * site.voltage) / 1000, 0);
  const highest = Math.max(...site.gridPrices.map((rate) => rate.price));
  return (
    !site.scarcityPrice &&
    ratedKw > TIGHT * (site.gridLimitKw - site.buildingPeakKw) &&
    html`<p class="notice">${t`Your chargers could take ${kw(ratedKw)}, far more than the site has. A surcharge of about ${price(highest, site.currency)} when it is crowded keeps the first who hurry from taking it all.`}</p>`
  );
}

/** @type {(site: Site, fees: JsonObject) => View} */
function fairShares(site, fees) {
  const route = path`/sites/${site.id}`;
  const charge = /** @type {JsonObject | undefined} */ (site.demandCharge);
  return taskForm({
    fields: {
      earlyKwh: numberField(t`Early energy (kWh)`, {
        default: 0,
        description: t`Every car gets this soon, in case it leaves early. Offices do well with 5.`,
      }),
      scarcityPrice: numberField(t`Surcharge when crowded (${site.currency}/kWh)`, {
        default: 0,
        description: t`The most that hurrying costs extra while others may be turned away.`,
      }),
      handBackScarcity: switchField(t`Hand that surcharge back on the month’s statements`, {
        "x-when": (draft) => readNumber(String(draft.scarcityPrice)) > 0,
      }),
      hasDemandCharge: switchField(t`I pay for the month’s highest power`),
      pricePerKw: numberField(t`Price per kW (${site.currency})`, { "x-when": (draft) => draft.hasDemandCharge }),
      expectedPeakKw: numberField(t`Peak that the site reaches anyway (kW)`, {
        "x-when": (draft) => draft.hasDemandCharge,
      }),
    },
    required: ["pricePerKw", "expectedPeakKw"],
    value: {
      ...charge,
      earlyKwh: site.earlyKwh,
      scarcityPrice: site.scarcityPrice,
      handBackScarcity: fees.handBackScarcity,
      hasDemandCharge: Boolean(charge),
    },
    label: t`Save the rules`,
    send: async ({ earlyKwh, scarcityPrice, handBackScarcity, hasDemandCharge, pricePerKw, expectedPeakKw }) => {
      await amend(route, {
        earlyKwh,
        scarcityPrice,
        demandCharge: hasDemandCharge ? { ...charge, pricePerKw, expectedPeakKw } : null,
      });
      await amend(`${route}/fees`, { handBackScarcity });
    },
  });
}

/** @type {(site: Site, fees: JsonObject, groups: string[][]) => View} */
function whoPays(site, fees, groups) {
  const idle = /** @type {JsonObject | null} */ (fees.idleFee);
  /** @type {Schema} */
  const withFee = { "x-when": (draft) => draft.hasIdleFee };
  return [
    groups.length === 0
      ? html`<p class="muted">${t`Everyone pays the site’s prices. An administrator can add price groups, such as free charging for staff.`}</p>`
      : null,
    taskForm({
      fields: {
        ...(groups.length > 0 && {
          priceGroup: choiceField(t`Price group of people without their own`, groups),
          guestPriceGroup: choiceField(t`Price group of guests`, groups),
        }),
        hasIdleFee: switchField(t`Charge for blocking a bay`, {
          description: t`Only after the deadline and a warning by email, and only while no bay is free.`,
        }),
        pricePerHour: numberField(t`Price per hour (${site.currency})`, withFee),
        graceMinutes: numberField(t`Minutes to move the car`, { ...withFee, default: 30 }),
        most: numberField(t`At most (${site.currency})`, withFee),
      },
      required: ["pricePerHour"],
      value: { ...idle, priceGroup: fees.priceGroup, guestPriceGroup: fees.guestPriceGroup, hasIdleFee: Boolean(idle) },
      label: t`Save the fees`,
      send: ({ priceGroup, guestPriceGroup, hasIdleFee, ...fee }) =>
        amend(path`/sites/${site.id}/fees`, { priceGroup, guestPriceGroup, idleFee: hasIdleFee ? fee : null }),
    }),
  ];
}
