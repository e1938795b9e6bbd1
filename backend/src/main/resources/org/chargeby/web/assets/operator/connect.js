import { call, get, path } from "../common/api.js";
import { kw } from "../common/format.js";
import { html } from "../lit-html.js";
import { openDialog } from "./actions.js";
import { commission } from "./commissioning.js";
import { refusal } from "./draft.js";
import { wiring } from "./fuses.js";
import { copyable } from "./tables.js";
import { action, amend, choiceField, find, freeId, livePart, numberField, taskDialog, textField } from "./tasks.js";
import { retell, t } from "./words.js";

/** @typedef {{id: string, address: string, lastSeenAt: string}} Knock A charger that dialled, and is not registered. */

/** Amps and phases. */
const RATINGS = [
  [16, 3],
  [32, 3],
  [16, 1],
  [32, 1],
];

/** Sixteen bytes in hexadecimal, for some chargers send no key of any other form. */
const newPassword = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** @type {(place: Place) => Promise<Knock[]>} */
export const knocks = async ({ administers }) =>
  administers ? /** @type {Page<Knock>} */ (await get("/unknown-chargers")).items : [];

/**
 * Asks for a new charger's bay, and then waits for it to connect.
 * @param {Place} place
 * @param {{id?: string, after?: () => unknown}} options `id` is that of one that has dialled already
 */
export async function addCharger(place, { id, after } = {}) {
  const { site } = place;
  const { all, known } = await wiring(site);
  const ratings = RATINGS.map(([amps, phases]) => [
    `${amps} ${phases}`,
    `${kw((amps * phases * site.voltage) / 1000)} (${phases === 1 ? t`${amps} A, one phase` : t`${amps} A, three phases`})`,
  ]);
  /** @type {Schema} */
  const other = { "x-when": (draft) => draft.rating === "other" };
  const password = newPassword();
  taskDialog(t`Add a charger`, {
    fields: {
      name: textField(t`Name of its bay`, { description: t`As on the sign, like Bay 1. Drivers see it.` }),
      rating: choiceField(t`Power`, [...ratings, ["other", t`Another`]]),
      maxCurrentA: numberField(t`Rating (A)`, other),
      phases: numberField(t`Phases`, other),
      sockets: numberField(t`Cars that it charges at once`, { default: 1 }),
      ...(all.length > 0 && {
        circuit: choiceField(
          t`Behind the fuse`,
          all.map((each) => [each.id, each.id]),
        ),
      }),
      ...(!id && {
        id: textField(t`Name that it dials with`, {
          description: t`Only if it insists on its own, such as its serial number.`,
          "x-advanced": true,
        }),
      }),
    },
    required: ["name", "rating", "maxCurrentA", "phases", "sockets"],
    value: { circuit: known.length === 0 && all.length === 1 ? all[0].id : undefined },
    doubts: ({ circuit }) =>
      all.length > 0 && !circuit ? [t`No fuse is chosen, so only the site’s total would limit this charger.`] : [],
    send: async ({ name, rating, sockets, circuit, ...typed }) => {
      if (!Number.isInteger(sockets) || Number(sockets) < 1 || Number(sockets) > 32)
        throw refusal("sockets", "must be from 1 to 32");
      const [maxCurrentA, phases] =
        rating === "other" ? [typed.maxCurrentA, typed.phases] : String(rating).split(" ").map(Number);
      const connectors = Array.from({ length: Number(sockets) }, (_, n) => ({ id: n + 1, maxCurrentA, phases }));
      if (typed.id && (await find(path`/chargers/${String(typed.id)}`))) throw refusal("id", "is taken already");
      // Someone who has only some sites cannot see which names the others have taken.
      const own =
        id ??
        String(
          typed.id ?? (await freeId("/chargers", place.administers ? name : `${newPassword().slice(0, 4)} ${name}`)),
        );
      return call("PUT", path`/chargers/${own}`, { site: site.id, name, password, circuit, connectors });
    },
    after: (saved) => awaitCharger(place, /** @type {Charger} */ (saved), password, after),
  });
}

/** Gives a charger a new password, and waits for it to connect with that. @type {(place: Place, found: Charger) => void} */
export function reconnect(place, found) {
  const password = newPassword();
  taskDialog(t`Connect it anew`, {
    above: t`It gets a new password, which you then enter in the charger. The old one stops working.`,
    label: t`Make a new password`,
    send: () => amend(path`/chargers/${found.id}`, { password }),
    after: () => awaitCharger(place, found, password),
  });
}

/** @type {(place: Place, found: Charger, password: string, after?: () => unknown) => Promise<void>} */
async function awaitCharger(place, found, password, after) {
  const { url } = /** @type {Address} */ (await get(path`/sites/${place.site.id}/address`));
  const earlier = new Set((await knocks(place)).map((knock) => knock.id + knock.lastSeenAt));
  const fill = openDialog(t`Connect ${found.name ?? found.id}`);
  const leave = () => {
    fill(null);
    return after?.();
  };
  /** Many chargers insist on their serial number as their name. @param {Knock} knock */
  const adopt = async ({ id }) => {
    const renamed = await call("PUT", path`/chargers/${id}`, { ...found, password });
    await call("DELETE", path`/chargers/${found.id}`);
    fill(null);
    await awaitCharger(place, /** @type {Charger} */ (renamed), password, after);
  };
  const state = livePart(async () => {
    const { status } = /** @type {Charger} */ (await get(path`/chargers/${found.id}`));
    if (status.online) {
      return html`<p class="notice" role="status">${t`It is connected. With a car plugged in, a test of ten minutes shows whether it obeys.`}</p>
        <div class="row">${action(t`Go on`, leave, "primary")} ${action(t`Test it now`, () => commission(place, found))}</div>`;
    }
    const strangers = status.since
      ? []
      : (await knocks(place)).filter((knock) => !earlier.has(knock.id + knock.lastSeenAt));
    return html`<p class="notice warning" role="status">${t`Waiting for it to connect…`}</p>
      ${status.warnings.map((warning) => html`<p class="notice alarm">${retell(warning)}</p>`)}
      ${strangers.map((knock) => html`<p class="notice row spread">${t`A charger that calls itself “${knock.id}” has just dialled from ${knock.address}.`} ${action(t`That is this one`, () => adopt(knock))}</p>`)}
      <div>${action(t`Connect it later`, leave)}</div>`;
  });
  fill(html`<p>${t`Enter these in the charger’s own app or page, where it asks for its backend or server. The password is not shown again.`}</p>
    ${copyable(t`Server address`, `${url.replace("http", "ws")}/ocpp/${encodeURIComponent(found.id)}`)}
    <p class="muted">${t`If the charger adds its name to the address by itself, leave that last part off.`}</p>
    ${copyable(t`Name and user name`, found.id)}${copyable(t`Password or key`, password)}${state}`);
}
