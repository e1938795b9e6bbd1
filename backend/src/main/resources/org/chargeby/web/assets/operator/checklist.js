import { call, get, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { changed, openDialog } from "./actions.js";
import { addCharger } from "./connect.js";
import { setUpMeter } from "./devices.js";
import { editFuse } from "./fuses.js";
import { addPerson } from "./people.js";
import { chooseAddress } from "./settings.js";
import { describePanels } from "./supply.js";
import { section } from "./tables.js";
import { action, closeDialogs, livePart } from "./tasks.js";
import { t } from "./words.js";

/** @typedef {{key: string, title: string, why: string, forAdministrators?: boolean, open: (place: Place, done: () => unknown) => unknown}} Step */

/** @returns {Step[]} */
const steps = () => [
  {
    key: "ADDRESS",
    title: t`The address`,
    why: t`Where chargers and phones reach ChargeBy.`,
    forAdministrators: true,
    open: chooseAddress,
  },
  { key: "FUSES", title: t`Fuses`, why: t`So that no cable is ever overloaded.`, open: firstFuse },
  {
    key: "SUN",
    title: t`Sun and a meter`,
    why: t`Cars follow the sun once a meter says how much is spare.`,
    forAdministrators: true,
    open: firstMeter,
  },
  {
    key: "CHARGER",
    title: t`The first charger`,
    why: t`Name its bay, and connect it.`,
    open: (place, done) => addCharger(place, { after: done }),
  },
  {
    key: "DRIVER",
    title: t`The first driver`,
    why: t`With their card and their phone.`,
    forAdministrators: true,
    open: (_, done) => addPerson(done),
  },
];

/** The steps that this person can take, and whether each is done. @param {Place} place */
async function progress({ site, administers }) {
  const { done } = /** @type {{done: string[]}} */ (await get(path`/sites/${site.id}/checklist`));
  const own = steps().filter((step) => administers || !step.forAdministrators);
  return { done, own, next: own.find((step) => !done.includes(step.key)) };
}

/** Opens a step. Finishing it leads on to the next. @type {(place: Place, step: Step) => unknown} */
const take = (place, step) =>
  step.open(place, async () => {
    const { done } = await progress(place);
    await call("PUT", path`/sites/${place.site.id}/checklist`, { done: [...new Set([...done, step.key])] });
    changed();
    const { next } = await progress(place);
    if (next) await take(place, next);
  });

/** What is left of a site's set-up, until nothing is. @param {Place} place */
export async function checklist(place) {
  if (!place.mayChange) return null;
  const { done, own, next } = await progress(place);
  if (!next) return null;
  const hide = () =>
    call("PUT", path`/sites/${place.site.id}/checklist`, { done: steps().map((step) => step.key) }).then(changed);
  /** @type {(title: string, why: string, end: View) => View} */
  const row = (title, why, end) =>
    html`<li><span><strong>${title}</strong> <span class="muted">${why}</span></span>${end}</li>`;
  const tick = html`<span class="badge good">${t`Done`}</span>`;
  return section(
    t`Set up this site`,
    action(t`Hide this list`, hide, "link"),
    html`<ol class="checklist">
      ${row(t`The connection and its prices`, "", tick)}
      ${own.map((step) =>
        row(
          step.title,
          step.why,
          done.includes(step.key)
            ? tick
            : action(step === next ? t`Go on` : t`Open`, () => take(place, step), step === next ? "primary" : ""),
        ),
      )}
    </ol>`,
  );
}

/** @type {(text: string, done: () => unknown) => View} */
const skip = (text, done) =>
  action(text, () => {
    closeDialogs();
    return done();
  });

/** @type {Step["open"]} */
const firstFuse = (place, done) =>
  editFuse(place, undefined, {
    after: done,
    below: html`<div>${skip(t`Each charger has a fuse of its own`, done)}</div>`,
  });

/** @type {(place: Place, done: () => unknown) => void} */
function firstMeter({ site }, done) {
  openDialog(t`Sun and a meter`)([
    html`<p>${t`With a meter of your solar panels or your grid connection, cars charge on spare sun, and give way to the building. You pick its make, and can test it before you save.`}</p>`,
    html`<div class="row">
      ${action(t`Connect a meter`, () => setUpMeter(site))} ${action(t`Describe the panels`, () => describePanels(site))}
    </div>`,
    livePart(async () => {
      const { sources } = /** @type {{sources: {kind: string}[]}} */ (await get(path`/sites/${site.id}/supply`));
      return html`<div>${skip(sources.some((each) => each.kind === "METER") ? t`Go on` : t`Go on without a meter`, done)}</div>`;
    }),
  ]);
}
