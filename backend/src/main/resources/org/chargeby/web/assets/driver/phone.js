import { call, get, Problem, path } from "../common/api.js";
import { millis } from "../common/format.js";
import { Push } from "./push.js";
import { Bar } from "./steady.js";

const TICK_MS = 10_000;

/** An operator who chooses for a driver is shown that driver's session. */
export const FOR_DRIVER = new URLSearchParams(location.search).has("forDriver");

/** That operator's browser may be paired too, with a card that has nothing to do with this car. @type {Me} */
const NOBODY = {
  operator: null,
  account: null,
  sites: [],
  card: null,
  preferences: null,
  car: null,
  sendsEmail: false,
  singleSignOn: false,
};

/** What the page knows, and the one way in which it changes anything. */
export class Phone {
  /** @type {Me | null} */ me = null;
  /** Null on the page that belongs to no connector. @type {Connector | null} */ view = null;
  /** The card's sessions, newest first, as far as they have been asked for. @type {Page<Session>} */
  history = { items: [], next: null };
  /** Why the last action failed. @type {Problem | null} */ problem = null;
  /** Why the page may be out of date. @type {Problem | null} */ stale = null;
  busy = false;
  #asked = 0;
  #knowsMe = false;
  #tickedAt = 0;
  /** @type {Map<string, ReceiptDetails>} */ #details = new Map();

  /**
   * @param {string | null} route the connector's, in the API
   * @param {() => void} redraw
   */
  constructor(route, redraw) {
    this.route = route;
    this.redraw = redraw;
    this.bar = new Bar(redraw);
    this.push = new Push(this);
    setInterval(() => this.#tick(), TICK_MS);
  }

  /** The site's time goes on between answers, for what is left to choose and for offers that expire. */
  #tick() {
    if (!this.view || document.hidden) return;
    const time = new Date(millis(this.view.time) + performance.now() - this.#tickedAt).toISOString();
    this.view = { ...this.view, time };
    this.#tickedAt = performance.now();
    this.redraw();
  }

  async refresh() {
    const asked = ++this.#asked;
    try {
      /** @type {Promise<Me> | Me} */
      const who = this.#knowsMe && this.me ? this.me : FOR_DRIVER ? NOBODY : get("/me");
      /** @type {Promise<Connector> | null} */
      const where = this.route ? get(this.route + (FOR_DRIVER ? "?forDriver=true" : "")) : null;
      const [me, view] = await Promise.all([who, where]);
      const moved =
        !this.#knowsMe ||
        !view ||
        view.session?.id !== this.view?.session?.id ||
        view.session?.stoppedAt !== this.view?.session?.stoppedAt;
      /** @type {Page<Session> | null} */
      const latest = me.card && moved ? await get("/sessions?own=true&limit=20") : null;
      if (view?.session?.stoppedAt) await this.loadDetails(view.session);
      // An answer that was overtaken would take the page back in time.
      if (asked !== this.#asked) return;
      this.#knowsMe = true;
      this.#tickedAt = performance.now();
      Object.assign(this, { me, view, stale: null });
      if (latest && this.history.items.length <= 20) this.history = latest;
      this.push.follow();
    } catch (failure) {
      this.stale = Problem.of(failure);
    }
    this.redraw();
  }

  /** Has the next refresh ask again who this is and what they have set. */
  forgetMe() {
    this.#knowsMe = false;
    this.#asked++;
  }

  /** Saves some of the card's settings, and leaves the rest as the server has them. @param {Partial<Preferences>} changes */
  async prefer(changes) {
    const route = path`/tags/${this.me?.card?.idTag ?? ""}/preferences`;
    /** @type {Preferences} */
    const saved = await get(route);
    await call("PUT", route, { ...saved, ...changes });
    this.forgetMe();
  }

  /** @param {Session} session */
  detailsOf(session) {
    return this.#details.get(billKey(session));
  }

  /** A receipt is still worth showing without them. @param {Session} session */
  async loadDetails(session) {
    if (this.detailsOf(session)) return;
    /** @type {Promise<ReceiptDetails>} */
    const asked = get(path`/sessions/${session.id}/receipt`);
    const details = await asked.catch(Problem.of);
    if (!(details instanceof Problem)) this.#details.set(billKey(session), details);
  }

  async loadOlder() {
    /** @type {Page<Session>} */
    const page = await get(path`/sessions?own=true&limit=20&after=${this.history.next ?? ""}`);
    this.history = { items: [...this.history.items, ...page.items], next: page.next };
  }

  /**
   * Does one thing at a time, and then shows its result or why it failed.
   * @param {() => Promise<unknown>} action
   * @param {() => void} [done] called on success, once the page knows the result
   */
  async act(action, done) {
    if (this.busy) return;
    Object.assign(this, { busy: true, problem: null });
    this.redraw();
    let succeeded = false;
    try {
      await action();
      succeeded = true;
    } catch (failure) {
      this.problem = Problem.of(failure);
    } finally {
      await this.refresh();
      this.busy = false;
      if (succeeded) done?.();
      this.redraw();
    }
  }
}

/** @param {Session} session */
const billKey = ({ id, cost, correction, stay }) => [id, cost, correction, stay].join();

/** A charger's no is a failure like any other. @param {Reply} reply */
export function obeyed(reply) {
  if (!reply.accepted)
    throw new Problem(409, /** @type {Refused} */ ({ detail: reply.status, code: "CHARGER_SAID_NO" }));
}
