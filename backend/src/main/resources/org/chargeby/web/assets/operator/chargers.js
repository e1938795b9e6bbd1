import { call, get, path } from "../common/api.js";
import { dateTime } from "../common/format.js";
import { html } from "../lit-html.js";
import { button, changed, remaining } from "./actions.js";
import { lastFault } from "./alerts.js";
import { commission } from "./commissioning.js";
import { addCharger, knocks, reconnect } from "./connect.js";
import { nameOf, unguarded, wiring } from "./fuses.js";
import { order, sessionActions, sessionTable } from "./sessions.js";
import { carProgress, stateBadge } from "./states.js";
import { describe, query, searchBox, section, table } from "./tables.js";
import { action, advanced, amend, choiceField, confirmFirst, numberField, taskDialog, textField } from "./tasks.js";
import { retell, t } from "./words.js";

const PLACED =
  /^GET \/chargers\/\{id\}\/connectors\/\{connector\}(\/changes)?$|\/last-fault$|\/connectors\/\{connector\}\/(sessions|commissioning.*)$/;

/** @type {(found: Charger, live: LiveSite) => LiveConnector[]} */
const baysOf = (found, live) => live.connectors.filter((each) => each.charger === found.id);

/** @type {(found: Charger, bay: LiveConnector) => View} */
const badge = (found, bay) =>
  found.status.since ? stateBadge(bay) : html`<span class="badge bad">${t`Not connected yet`}</span>`;

/** @param {Place} place */
export async function chargers(place) {
  const { site, mayChange } = place;
  const { all, known } = await wiring(site);
  /** @type {LiveSite} */
  const live = await get(path`/sites/${site.id}/live`);
  const strangers = await knocks(place);
  const search = query().get("search")?.toLowerCase() ?? "";
  const listed = known
    .filter((each) => `${each.id} ${nameOf(each)}`.toLowerCase().includes(search))
    .sort((a, b) => nameOf(a).localeCompare(nameOf(b), undefined, { numeric: true }));
  return [
    strangers.length > 0 &&
      section(
        t`Chargers that dialled and are not known`,
        null,
        table(t`Unknown chargers`, strangers, {
          [t`Calls itself`]: (each) => each.id,
          [t`From`]: (each) => each.address,
          [t`Last seen`]: (each) => dateTime(each.lastSeenAt, site.timeZone),
          "": ({ id }) => [
            action(t`Add it`, () => addCharger(place, { id })),
            action(t`Forget`, () => call("DELETE", path`/unknown-chargers/${id}`).then(changed)),
          ],
        }),
      ),
    section(
      t`Chargers`,
      [
        known.length > 0
          ? html`<a class="button" href=${path`/sites/${site.id}/qr-codes`}>${t`Print QR codes`}</a>`
          : null,
        mayChange ? action(t`Add a charger`, () => addCharger(place), "primary") : null,
      ],
      unguarded(all, known),
      known.length > 12 && searchBox(t`Bay`),
      table(
        t`Chargers`,
        listed,
        {
          [t`Bay`]: (each) => html`<a href=${path`#/sites/${site.id}/chargers/${each.id}`}>${nameOf(each)}</a>`,
          [t`State`]: (each) =>
            html`<div class="row">${baysOf(each, live)
              .slice(0, each.status.online ? undefined : 1)
              .map((bay) => badge(each, bay))}</div>`,
          [t`Who`]: (each) =>
            baysOf(each, live)
              .flatMap((bay) => bay.session?.cardName ?? [])
              .join(", "),
          [t`Fuse`]: (each) => each.circuit,
          [t`Model`]: (each) => [each.status.vendor, each.status.model].filter(Boolean).join(" "),
        },
        search ? t`Nothing matches.` : t`Add a charger to get the address and password that it connects with.`,
      ),
    ),
  ];
}

/** @type {(place: Place, id: string) => Promise<View>} */
export async function charger(place, id) {
  const { site, mayChange } = place;
  /** @type {Charger} */
  const found = await get(path`/chargers/${id}`);
  /** @type {LiveSite} */
  const live = await get(path`/sites/${site.id}/live`);
  const options = { given: { id }, zone: site.timeZone };
  const { warnings, ...status } = found.status;
  const remove = () =>
    confirmFirst(t`Remove the charger`, t`Its sessions stay on record.`, async () => {
      await call("DELETE", path`/chargers/${id}`);
      location.assign(path`#/sites/${site.id}/chargers`);
    });
  return [
    section(
      nameOf(found),
      mayChange && action(t`Edit`, () => edit(place, found)),
      baysOf(found, live).map((bay) => bayCard(place, found, bay, live)),
      warnings.map((warning) => html`<p class="notice warning">${retell(warning)}</p>`),
      mayChange && !status.online && html`<div>${action(t`Connect it anew`, () => reconnect(place, found))}</div>`,
      await lastFault(site.id, id, baysOf(found, live)),
    ),
    section(t`Sessions`, null, await sessionTable(place, path`/sessions?site=${site.id}&charger=${id}`)),
    advanced(
      mayChange &&
        html`<div class="row">${button(t`All of its settings`, "PUT /chargers/{id}", { ...options, value: found })} ${action(t`Remove`, remove, "danger")}</div>`,
      describe({ id, ...status, connectors: found.connectors }, site.timeZone),
      remaining("/chargers/{id}/", PLACED, { ...options, mayChange }),
    ),
  ];
}

/** One bay's state and car, and the four things that are most often done there. @type {(place: Place, found: Charger, bay: LiveConnector, live: LiveSite) => View} */
function bayCard(place, found, bay, live) {
  const { connector, session, state, faultCode, problem } = bay;
  /** @type {(title: string, consequence: string, name: string, body: JsonObject) => View} */
  const command = (title, consequence, name, body) =>
    action(title, () =>
      confirmFirst(title, consequence, () => order(path`/chargers/${found.id}/commands/${name}`, body)),
    );
  // What is wrong with the whole charger is said at its first bay alone.
  const all = baysOf(found, live);
  const repeated = bay !== all[0] && all.every((each) => each.problem === problem && !each.faultCode);
  const switchedOff = state === "OUT_OF_ORDER" && !faultCode;
  return html`<div class="bay stack">
    <div class="row">${badge(found, bay)}${found.connectors.length > 1 ? html`<strong>${bay.bay}</strong>` : null}
      <a href=${path`/c/${found.id}/${connector}`}>${t`The page behind its QR code`}</a></div>
    ${problem && !faultCode && !repeated ? html`<p class="notice warning">${retell(problem)}</p>` : null}
    ${session && html`<div class="car">${carProgress(session, live)}</div><div class="row">${sessionActions(place, session)}</div>`}
    ${
      place.mayChange && found.status.online
        ? html`<div class="row">
          ${command(t`Restart`, t`A car that charges is interrupted, and goes on afterwards.`, "reset", {})}
          ${command(t`Release the cable`, t`A car that charges is stopped.`, "unlock", { connector })}
          ${command(switchedOff ? t`Put back in service` : t`Take out of service`, t`A car that charges may finish first.`, "availability", { connector, operative: switchedOff })}
          ${action(t`Test it`, () => commission(place, found, connector), found.status.obeys ? "" : "primary")}
        </div>`
        : null
    }
  </div>`;
}

/** @type {(place: Place, found: Charger) => Promise<void>} */
async function edit({ site }, found) {
  const { all } = await wiring(site);
  const [{ maxCurrentA }] = found.connectors;
  const alike = found.connectors.every((each) => each.maxCurrentA === maxCurrentA && each.maxPowerKw === null);
  taskDialog(nameOf(found), {
    fields: {
      name: textField(t`Name of its bay`),
      ...(alike && { maxCurrentA: numberField(t`Rating (A)`) }),
      ...(all.length > 0 && {
        circuit: choiceField(
          t`Behind the fuse`,
          all.map((each) => [each.id, each.id]),
        ),
      }),
    },
    required: ["name", "maxCurrentA"],
    value: { name: nameOf(found), maxCurrentA, circuit: found.circuit },
    send: ({ name, circuit, ...typed }) =>
      amend(path`/chargers/${found.id}`, {
        name,
        circuit,
        connectors: found.connectors.map((each) => (alike ? { ...each, maxCurrentA: typed.maxCurrentA } : each)),
      }),
  });
}
