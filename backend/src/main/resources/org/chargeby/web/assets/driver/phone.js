import { get, Problem, path } from "../common/api.js";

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

  /**
   * @param {string | null} route the connector's, in the API
   * @param {() => void} redraw
   */
  constructor(route, redraw) {
    this.route = route;
    this.redraw = redraw;
  }

  async refresh() {
    const asked = ++this.#asked;
    try {
      /** @type {Promise<Me> | Me} */
      const who = this.#knowsMe && this.me ? this.me : get("/me");
      /** @type {Promise<Connector> | null} */
      const where = this.route ? get(this.route) : null;
      const [me, view] = await Promise.all([who, where]);
      const moved =
        !this.#knowsMe ||
        !view ||
        view.session?.id !== this.view?.session?.id ||
        view.session?.stoppedAt !== this.view?.session?.stoppedAt;
      /** @type {Page<Session> | null} */
      const latest = me.card && moved ? await get("/sessions?own=true&limit=20") : null;
      // An answer that was overtaken would take the page back in time.
      if (asked !== this.#asked) return;
      this.#knowsMe = true;
      Object.assign(this, { me, view, stale: null });
      if (latest && this.history.items.length <= 20) this.history = latest;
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

  async loadOlder() {
    /** @type {Page<Session>} */
    const page = await get(path`/sessions?own=true&limit=20&after=${this.history.next ?? ""}`);
    this.history = { items: [...this.history.items, ...page.items], next: page.next };
  }

  /**
   * Does one thing at a time, and then shows its result or why it failed.
   * @param {() => Promise<unknown>} action
   */
  async act(action) {
    if (this.busy) return;
    Object.assign(this, { busy: true, problem: null });
    this.redraw();
    try {
      await action();
    } catch (failure) {
      this.problem = Problem.of(failure);
    } finally {
      await this.refresh();
      this.busy = false;
      this.redraw();
    }
  }
}

/** A charger's no is a failure like any other. @param {Reply} reply */
export function obeyed(reply) {
  if (!reply.accepted) throw new Problem(409, { detail: `The charger answered ${reply.status}` });
}
