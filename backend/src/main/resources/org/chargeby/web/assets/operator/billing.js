import { call, get, path } from "../common/api.js";
import { field } from "../common/dom.js";
import { DAY, kwh, millis, money, monthName, percent, wallClock } from "../common/format.js";
import { html } from "../lit-html.js";
import { refusal } from "./draft.js";
import { gains } from "./gains.js";
import { query, section, table, withQuery } from "./tables.js";
import { action, taskDialog, textField } from "./tasks.js";
import { retell, say, t } from "./words.js";

/** @typedef {{key: string, name: string, sessions: number, energyKwh: number, net: number, tax: number, amount: number, currency: string}} Row */
/** @typedef {{key: string, currency: string, number: number | null, sentAt: string | null, waiting: boolean, error: string | null}} Numbered */

/**
 * @typedef {object} Report
 * @property {string} month
 * @property {string} currency
 * @property {number} sessions
 * @property {number} energyKwh
 * @property {number} revenue
 * @property {number} supplyCost
 * @property {number} margin
 * @property {number | null} solarShare
 * @property {number} deadlines
 * @property {number} deadlinesKept
 * @property {number} scarcityTakings
 * @property {number} handedBack
 */

const MONTHS_SHOWN = 13;

/** @param {Place} place */
export async function billing(place) {
  const { site } = place;
  /** @type {Page<Report>} */
  const reports = await get(path`/sites/${site.id}/reports?months=120`);
  const month = query().get("month") ?? reports.items[0]?.month ?? wallClock(Date.now(), site.timeZone).slice(0, 7);
  const months = [...new Set([month, ...reports.items.map((report) => report.month)])].sort().reverse();
  return [
    await statement(place, month, months),
    reports.items.length > 0 && (await gains(place, month)),
    section(
      t`Month by month`,
      null,
      table(t`Reports`, reports.items.slice(0, MONTHS_SHOWN), {
        [t`Month`]: (each) => html`<a href=${withQuery({ month: each.month })}>${monthName(each.month)}</a>`,
        [`#${t`Sessions`}`]: (each) => String(each.sessions),
        [`#${t`Energy`}`]: (each) => kwh(each.energyKwh),
        [`#${t`Revenue, net`}`]: (each) => money(each.revenue, each.currency),
        [`#${t`Supply cost`}`]: (each) => money(each.supplyCost, each.currency),
        [`#${t`Margin`}`]: (each) => money(each.margin, each.currency),
        ...(reports.items.some((each) => each.scarcityTakings > 0) && {
          [`#${t`Taken when crowded`}`]: (each) => money(each.scarcityTakings, each.currency),
          [`#${t`Handed back`}`]: (each) => money(each.handedBack, each.currency),
        }),
        [`#${t`Solar share`}`]: (each) => (each.solarShare === null ? "–" : percent(each.solarShare)),
        [`#${t`Deadlines kept`}`]: (each) => t`${each.deadlinesKept} of ${each.deadlines}`,
      }),
    ),
  ];
}

/** @type {(month: string) => {from: string, to: string}} */
export function daysOf(month) {
  const [year, number] = month.split("-").map(Number);
  return { from: `${month}-01`, to: new Date(Date.UTC(year, number, 0)).toISOString().slice(0, 10) };
}

/** @returns {Record<string, Schema>} */
export const dayFields = () => ({
  from: textField(t`First day`, { format: "date" }),
  to: textField(t`Last day`, { format: "date" }),
});

/** @type {(site: Site, month: string) => void} */
function download(site, month) {
  taskDialog(t`Download as a spreadsheet`, {
    fields: dayFields(),
    required: ["from", "to"],
    value: daysOf(month),
    label: t`Download`,
    send: async ({ from, to }) => {
      const days = (millis(String(to)) - millis(String(from))) / DAY;
      if (!(days >= 0 && days <= 3 * 365))
        throw refusal("to", "must be on or after the first day, and within three years of it");
      location.assign(path`/api/v1/sites/${site.id}/entries.csv?from=${String(from)}&to=${String(to)}`);
    },
  });
}

/** @type {(route: string, issuer: string | null) => void} */
function send(route, issuer) {
  const title = t`Number and send`;
  taskDialog(title, {
    above: [
      html`<p>${t`Each person’s statement gets its number, and is emailed to them. Nobody gets theirs twice.`}</p>`,
      issuer
        ? null
        : html`<p class="notice warning">${t`No issuer is named at their head. You can enter one under Settings first.`}</p>`,
    ],
    label: title,
    send: () => call("POST", `${route}/send`),
    show: (answer) => {
      const { sent, unreachable } = /** @type {{sent: number, unreachable: string[]}} */ (answer);
      return [
        html`<p class="notice" role="status">${t`Statements on their way: ${sent}.`}</p>`,
        unreachable.length > 0
          ? html`<p class="notice warning">${t`These cannot be emailed, so print theirs: ${unreachable.join(", ")}.`}</p>`
          : null,
      ];
    },
  });
}

/** @param {Numbered} numbered */
function delivery({ sentAt, waiting, error }) {
  if (error) return html`<span class="badge bad">${t`Failed`}</span> ${retell(error)}`;
  if (waiting) return t`On its way…`;
  return sentAt && html`<span class="badge good">${t`Sent`}</span>`;
}

/** @type {(place: Place, month: string, months: string[]) => Promise<View>} */
async function statement({ site, mayChange }, month, months) {
  const by = query().get("by") ?? "DRIVER";
  const route = path`/sites/${site.id}/statements/${month}`;
  const grouped = path`?by=${by}`;
  /** @type {{rows: Row[], totals: Row[], open: boolean, issuer: string | null}} */
  const { rows, totals, open, issuer } = await get(route + grouped);
  const closed = !open && by === "DRIVER" && rows.length > 0;
  const numbers = closed ? /** @type {Page<Numbered>} */ (await get(`${route}/numbers`)).items : [];
  /** @param {Row} row */
  const numbered = (row) => {
    const found = numbers.find((each) => each.key === row.key && each.currency === row.currency);
    return found?.number ? html`${found.number} ${delivery(found)}` : null;
  };
  /** @type {(label: string, name: string, chosen: string, options: string[][]) => View} */
  const choice = (label, name, chosen, options) => html`<select aria-label=${label}
      @change=${(/** @type {Event} */ event) => location.assign(withQuery({ [name]: field(event).value }))}>
    ${options.map(([value, text]) => html`<option value=${value} .selected=${value === chosen}>${text}</option>`)}
  </select>`;
  const groupings = { DRIVER: t`By person`, VEHICLE: t`By vehicle`, COST_CENTRE: t`By cost centre` };
  return section(
    t`Statements`,
    [
      action(t`Download as a spreadsheet`, () => download(site, month)),
      rows.length > 0 ? html`<a class="button" href="${route + grouped}&each">${t`Print them all`}</a>` : null,
      closed && mayChange ? action(t`Number and send`, () => send(route, issuer), "primary") : null,
    ],
    html`<div class="search">
      ${choice(
        t`Month`,
        "month",
        month,
        months.map((each) => [each, monthName(each)]),
      )} ${choice(t`Grouping`, "by", by, Object.entries(groupings))}
    </div>`,
    numbers.some((each) => each.error) &&
      html`<p class="notice warning">${t`Some emails have failed. Check the addresses and the mail server, and “Number and send” sends those again.`}</p>`,
    table(
      t`Statements`,
      [...rows, ...totals],
      {
        [t`Name`]: (row) =>
          totals.includes(row)
            ? html`<strong>${t`Total`}</strong>`
            : html`<a href=${route + grouped + path`&only=${row.key}`}>${row.key === "-" ? say(row.name) : row.name}</a>`,
        ...(closed && { [t`Number`]: numbered }),
        [`#${t`Sessions`}`]: (row) => String(row.sessions),
        [`#${t`Energy`}`]: (row) => kwh(row.energyKwh),
        [`#${t`Net`}`]: (row) => money(row.net, row.currency),
        [`#${t`Tax`}`]: (row) => money(row.tax, row.currency),
        [`#${t`Amount`}`]: (row) => html`<strong>${money(row.amount, row.currency)}</strong>`,
      },
      t`Nothing has been booked in this month. A session is booked when it ends.`,
    ),
    rows.length > 0 &&
      html`<p class="row muted">${open ? t`Statements can be numbered and sent once the month is over.` : null}
        <a href=${route + grouped}>${t`Print this list`}</a> <a href="/api/v1${route}/totals.csv${grouped}">${t`This list as a spreadsheet`}</a></p>`,
  );
}
