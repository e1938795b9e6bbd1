import { call, get, Problem, path } from "../common/api.js";
import { dateTime, when } from "../common/format.js";
import { html, render } from "../lit-html.js";
import { changed } from "./actions.js";
import { recipients } from "./recipients.js";
import { pagedTable, section } from "./tables.js";
import { OWN_LANGUAGE, retell, t } from "./words.js";

/**
 * All the alerts of one cause, in the server's words.
 * @typedef {object} Story
 * @property {string} kind
 * @property {string} headline
 * @property {string[]} places
 * @property {string[]} chargers
 * @property {string} meaning
 * @property {string[]} drivers
 * @property {string} advice
 * @property {string[]} details
 * @property {boolean} urgent
 * @property {string} raisedAt
 * @property {string | null} endedAt
 * @property {number[]} alerts those that are open
 */

const MOST_SHOWN = 4;
const IN_OWN_LANGUAGE = `?language=${OWN_LANGUAGE}`;

/** A charger's own words for a fault, like "GroundFailure (E17)", as a few plain ones. @param {string} code */
export function faultInWords(code) {
  /** @type {Record<string, string>} */
  const known = {
    ConnectorLockFailure: t`Plug lock stuck`,
    EVCommunicationError: t`No contact with the car`,
    GroundFailure: t`Ground fault`,
    HighTemperature: t`Overheating`,
    OverCurrentFailure: t`Too much current`,
    OverVoltage: t`Voltage too high`,
    PowerMeterFailure: t`Meter broken`,
    PowerSwitchFailure: t`Power switch stuck`,
    ReaderFailure: t`Card reader broken`,
    UnderVoltage: t`Voltage too low`,
  };
  const name = code.split(" ")[0];
  return Object.hasOwn(known, name) ? known[name] : t`Charger fault`;
}

/** @param {string[]} names */
function some(names) {
  const first = names.slice(0, MOST_SHOWN).join(", ");
  return names.length > MOST_SHOWN ? t`${first} and ${names.length - MOST_SHOWN} more` : first;
}

/** The first few, and the rest folded away. @param {View[]} views */
const folded = (views) =>
  html`${views.slice(0, MOST_SHOWN)}${
    views.length > MOST_SHOWN
      ? html`<details><summary>${t`${views.length - MOST_SHOWN} more`}</summary><div class="stack">${views.slice(MOST_SHOWN)}</div></details>`
      : null
  }`;

/** @param {View[]} lines */
const paragraphs = (lines) => lines.map((line) => html`<p>${line}</p>`);

/** @param {Story} story */
const details = ({ kind, details }) =>
  details.length > 0
    ? html`<details><summary>${kind === "CHARGER_FAULT" ? t`The charger’s own words` : t`Details`}</summary>${paragraphs(kind === "CHARGER_FAULT" ? details : details.map(retell))}</details>`
    : null;

/** @param {Story} story */
const explanation = (story) => html`${story.places.length > 1 ? html`<p>${some(story.places)}</p>` : null}
  <p>${story.meaning}</p>
  ${folded(paragraphs(story.drivers))}
  ${story.endedAt ? null : html`<p><strong>${t`What to do:`}</strong> ${story.advice}</p>`}
  ${details(story)}`;

/** @type {(story: Story, site: LiveSite, mayChange: boolean) => View} */
function notice(story, site, mayChange) {
  const dismiss = () =>
    call("POST", path`/sites/${site.id}/alerts/dismiss`, { alerts: story.alerts }).catch(Problem.of).then(changed);
  const charger = story.chargers.length === 1 && path`/#/sites/${site.id}/chargers/${story.chargers[0]}`;
  return html`<article class="stack notice ${story.urgent || story.kind === "CHARGER_FAULT" ? "alarm" : "warning"}">
    <h3>${story.headline} <span class="muted">${t`since ${when(story.raisedAt, site.time, site.timeZone)}`}</span></h3>
    <div>${explanation(story)}</div>
    <div class="row">
      ${charger ? html`<a class="button" href=${charger}>${t`Open the charger`}</a>` : null}
      ${mayChange ? html`<button @click=${dismiss}>${t`Dismiss`}</button>` : null}
    </div>
  </article>`;
}

/** What is wrong at bays that no alert speaks of, as yet or any longer. @type {(site: LiveSite, stories: Story[]) => View[]} */
function lesserProblems(site, stories) {
  const told = new Set(stories.flatMap((story) => story.chargers));
  const troubled = site.connectors.filter((each) => (each.faultCode || each.problem) && !told.has(each.charger));
  /** @param {LiveConnector} bay */
  const cause = ({ faultCode, problem }) => (faultCode ? faultInWords(faultCode) : String(problem));
  return [...new Set(troubled.map(cause))].map((words) => {
    const bays = troubled.filter((each) => cause(each) === words);
    return html`<p class="notice warning"><strong>${some(bays.map((each) => each.bay))}:</strong> ${bays[0].faultCode ? words : retell(words)}</p>`;
  });
}

const block = document.createElement("div");
let shownSite = "";
let asked = 0;

/**
 * The block at the head of a site's live page. It fetches the alerts' words itself, and shows the last that it had
 * meanwhile.
 * @param {LiveSite} site
 * @param {boolean} mayChange
 * @returns {View}
 */
export function openAlerts(site, mayChange) {
  const turn = ++asked;
  /** @param {View[]} notices */
  function draw(notices) {
    if (turn !== asked) return;
    const all = html`<a href=${path`/#/sites/${site.id}/alerts`}>${t`All alerts`}</a>`;
    shownSite = site.id;
    block.hidden = notices.length === 0;
    render(block.hidden ? null : section(t`Needs attention`, all, folded(notices)), block);
  }
  /** @param {Story[]} stories */
  function tell(stories) {
    draw([...stories.map((story) => notice(story, site, mayChange)), ...lesserProblems(site, stories)]);
  }
  if (site.alerts.length === 0) {
    tell([]);
    return block;
  }
  if (shownSite !== site.id) draw([]);
  /** @type {Promise<Page<Story>>} */
  const fresh = get(path`/sites/${site.id}/alerts` + IN_OWN_LANGUAGE);
  // An alert must not vanish for want of better words.
  fresh.then(
    (page) => tell(page.items),
    () => draw(site.alerts.map((alert) => html`<p class="notice alarm">${retell(alert.message)}</p>`)),
  );
  return block;
}

/** @type {(story: Story, zone: string) => View} */
function outcome(story, zone) {
  if (story.endedAt)
    return html`<span class="badge good">${t`Over`}</span> <span class="muted">${when(story.endedAt, story.raisedAt, zone)}</span>`;
  return story.alerts.length > 0
    ? html`<span class="badge bad">${t`Ongoing`}</span>`
    : html`<span class="badge">${t`Dismissed`}</span>`;
}

/**
 * Who is told of a site's alerts, and those that it has had.
 * @param {{site: Site, mayChange: boolean, administers: boolean}} place
 * @returns {Promise<View>}
 */
export async function alertsPage(place) {
  const { id, timeZone } = place.site;
  /** @type {import("./tables.js").Columns<Story>} */
  const columns = {
    [t`When`]: (story) => dateTime(story.raisedAt, timeZone),
    [t`What`]: (story) => html`<details><summary>${story.headline}</summary>${explanation(story)}</details>`,
    [t`Now`]: (story) => outcome(story, timeZone),
  };
  const [audience, history] = await Promise.all([
    recipients(place),
    pagedTable(
      t`History`,
      path`/sites/${id}/alerts/history` + IN_OWN_LANGUAGE,
      columns,
      t`Nothing has gone wrong here yet.`,
    ),
  ]);
  return [audience, section(t`History`, null, history)];
}

/**
 * The last fault that a charger has reported, and any other that one of its bays has now.
 * @param {string} siteId
 * @param {string} chargerId
 * @param {LiveConnector[]} bays
 * @returns {Promise<View>}
 */
export async function lastFault(siteId, chargerId, bays = []) {
  /** @type {{fault: Story | null}} */
  const { fault } = await get(path`/chargers/${chargerId}/last-fault` + IN_OWN_LANGUAGE);
  const told = fault && !fault.endedAt && faultInWords(fault.details[0] ?? "");
  const others = bays.flatMap(({ bay, faultCode }) =>
    faultCode && faultInWords(faultCode) !== told
      ? html`<p class="notice alarm"><strong>${bay}:</strong> ${faultInWords(faultCode)}</p>`
      : [],
  );
  if (!fault) return others;
  /** @type {Site} */
  const { timeZone } = await get(path`/sites/${siteId}`);
  const from = dateTime(fault.raisedAt, timeZone);
  return html`${others}<div class="notice ${fault.endedAt ? "warning" : "alarm"}">
    <p><strong>${fault.endedAt ? t`Last fault, now over:` : t`Fault:`} ${faultInWords(fault.details[0] ?? "")}</strong>
      <span class="muted">${fault.endedAt ? t`from ${from} to ${when(fault.endedAt, fault.raisedAt, timeZone)}` : t`since ${from}`}</span></p>
    ${fault.endedAt ? details(fault) : explanation(fault)}
  </div>`;
}
