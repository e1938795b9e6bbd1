import { call, path } from "../common/api.js";
import { kw, kwh, money, monthName, price } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { openDialog } from "./actions.js";
import { dayFields, daysOf } from "./billing.js";
import { priceFields, tariffOf } from "./prices.js";
import { fromRates } from "./rates.js";
import { section, table } from "./tables.js";
import { action, find, numberField, taskForm } from "./tasks.js";
import { t } from "./words.js";

/** @typedef {{energyKwh: number, supplyCost: number, solarKwh: number, peakKw: number}} Way */
/** @typedef {Way & {deliveredKwh: number, refusedKwh: number, demandCost: number, revenue: number, breakEvenMarkup: number | null}} Replayed */

/** What a month gained against charging at once, while its readings are kept. @type {(place: Place, month: string) => Promise<View>} */
export async function gains(place, month) {
  const found = /** @type {{currency: string, real: Way, atOnce: Way} | null} */ (
    await find(path`/sites/${place.site.id}/statements/${month}/gains`)
  );
  const tryOthers = place.mayChange && action(t`Try other limits or prices`, () => whatIf(place, month));
  const title = t`What waiting gained in ${monthName(month)}`;
  if (!found)
    return section(title, tryOthers, html`<p class="muted">${t`The readings of this month are no longer kept.`}</p>`);
  const { currency, real, atOnce } = found;
  /** @type {(name: string, figure: string, instead: string) => View} */
  const figure = (name, figure, instead) =>
    html`<div><dt>${name}</dt><dd class="figure">${figure}</dd><dd class="muted">${instead}</dd></div>`;
  return section(
    title,
    tryOthers,
    html`<dl class="figures">
      ${figure(t`Saved on energy`, money(atOnce.supplyCost - real.supplyCost, currency), t`${money(real.supplyCost, currency)} instead of ${money(atOnce.supplyCost, currency)}`)}
      ${figure(t`From the sun`, kwh(real.solarKwh, 0), t`instead of ${kwh(atOnce.solarKwh, 0)}`)}
      ${figure(t`Peak from the grid`, kw(real.peakKw), t`instead of ${kw(atOnce.peakKw)}`)}
    </dl>
    <p class="muted">${t`Against the same cars charging at full power from the moment they plugged in.`}</p>`,
  );
}

/** Replays the site's own sessions twice: as it is, and as it might be. @type {(place: Place, month: string) => void} */
function whatIf({ site }, month) {
  const { currency } = site;
  const outcome = document.createElement("div");
  const simple = fromRates(site.gridPrices);
  const { price: usual, others, markup } = priceFields(currency);
  /** @type {[string, (run: Replayed) => string][]} */
  const measures = [
    [t`Delivered`, (run) => kwh(run.deliveredKwh, 0)],
    [t`Turned away`, (run) => kwh(run.refusedKwh, 0)],
    [t`From the sun`, (run) => kwh(run.solarKwh, 0)],
    [t`Peak from the grid`, (run) => kw(run.peakKw)],
    [t`It costs you`, (run) => money(run.supplyCost + run.demandCost, currency)],
    [t`Drivers pay`, (run) => money(run.revenue, currency)],
    [t`Markup that breaks even`, (run) => (run.breakEvenMarkup === null ? "–" : price(run.breakEvenMarkup, currency))],
  ];
  const form = taskForm({
    fields: {
      ...dayFields(),
      gridLimitKw: numberField(t`Grid connection (kW)`),
      markup,
      earlyKwh: numberField(t`Early energy (kWh)`, { default: 0 }),
      scarcityPrice: numberField(t`Surcharge when crowded (${currency}/kWh)`, { default: 0 }),
      ...(simple && { price: usual, others }),
    },
    required: ["from", "to", "gridLimitKw", "markup", "price"],
    value: {
      ...daysOf(month),
      ...simple,
      gridLimitKw: site.gridLimitKw,
      markup: site.markup,
      earlyKwh: site.earlyKwh,
      scarcityPrice: site.scarcityPrice,
    },
    label: t`Replay`,
    send: async (typed) => {
      const { from, to, gridLimitKw, markup, earlyKwh, scarcityPrice } = typed;
      const { gridPrices } = tariffOf(typed, currency, simple ? undefined : site.gridPrices);
      /** @type {(changes: JsonObject) => Promise<Replayed>} */
      const replay = (changes) => call("POST", path`/sites/${site.id}/backtest`, { from, to, changes });
      render(null, outcome);
      const tried = await replay({ gridLimitKw, markup, earlyKwh, scarcityPrice, gridPrices });
      const present = await replay({});
      const columns = { [t`Figure`]: (/** @type {typeof measures[0]} */ [name]) => name };
      render(
        table(t`The two replays`, measures, {
          ...columns,
          [`#${t`As it is`}`]: ([, of]) => of(present),
          [`#${t`As tried`}`]: ([, of]) => of(tried),
        }),
        outcome,
      );
      outcome.scrollIntoView({ block: "nearest" });
    },
  });
  openDialog(t`Try other limits or prices`)([
    html`<p>${t`Replays this site’s own cars and sun, as if each driver had known when they would leave. Nothing is changed. Price groups, fuses and market prices are left out. It can take a minute or two.`}</p>`,
    form,
    outcome,
  ]);
}
