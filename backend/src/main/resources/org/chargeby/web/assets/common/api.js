/** A request that the server refused, or that never reached it (status 0). */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {{detail: string, field?: string, mostKwh?: number}} facts
   */
  constructor(status, facts) {
    super(facts.detail);
    this.status = status;
    this.facts = facts;
  }

  /** @param {unknown} failure */
  static of(failure) {
    if (failure instanceof Problem) return failure;
    throw failure;
  }
}

/**
 * Fills a path, with each value kept to its own place in it.
 * @param {TemplateStringsArray} parts
 * @param {(string | number)[]} values
 */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

/**
 * Calls any address of the server. A file is sent as it is, and any other body as JSON.
 * @template T
 * @param {string} method
 * @param {string} url
 * @param {unknown} [body]
 * @returns {Promise<T>}
 */
export async function request(method, url, body) {
  const file = body instanceof Blob;
  const response = await fetch(url, {
    method,
    headers: { "X-Requested-With": "ChargeBy", "Content-Type": file ? "application/octet-stream" : "application/json" },
    body: file ? body : JSON.stringify(body),
  }).catch(() => {
    throw new Problem(0, { detail: "ChargeBy cannot be reached" });
  });
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw new Problem(response.status, answer ?? { detail: `The server answered ${response.status}` });
  return answer;
}

/** @type {<T = Json>(method: string, route: string, body?: unknown) => Promise<T>} */
export const call = (method, route, body) => request(method, `/api/v1${route}`, body);

/** @type {<T = Json>(route: string) => Promise<T>} */
export const get = (route) => call("GET", route);

/** How often to ask while no stream is heard. */
const ASK_MS = 4000;
/** The server says something at least every 15 seconds. */
const SILENCE_MS = 35_000;
/** How often to dial anew while it is not. The browser does so itself after a drop, but not after a refusal. */
const REDIAL_MS = 20_000;

/**
 * Runs the work now, and again whenever the server says that something has changed. While its stream is not heard,
 * because it was refused or dropped or a proxy holds it back, the work is run every few seconds instead. A page that
 * cannot be seen has no stream and does nothing.
 * @param {() => string | null} streamOf the route in the API to listen to just now, or null while nothing is live
 * @param {() => Promise<unknown>} work
 */
export function follow(streamOf, work) {
  /** @type {{route: string, source: EventSource, openedAt: number, trustedUntil: number} | null} */
  let stream = null;
  let [running, wanted, ranAt] = [false, false, 0];

  /** What changes meanwhile is fetched in one go afterwards. */
  async function run() {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted) {
      wanted = false;
      await work().catch(reportError);
      ranAt = Date.now();
      wanted &&= streamOf() !== null;
    }
    running = false;
    look();
  }

  /** @param {string} route */
  function open(route) {
    const source = new EventSource(`/api/v1${route}`);
    const opened = { route, source, openedAt: Date.now(), trustedUntil: Date.now() + ASK_MS };
    /** @param {number} time */
    const trust = (time) => () => {
      opened.trustedUntil = Date.now() + time;
    };
    source.addEventListener("error", trust(0));
    source.addEventListener("alive", trust(SILENCE_MS));
    source.addEventListener("changed", trust(SILENCE_MS));
    // The page may have moved on, to a form that must not be drawn anew.
    source.addEventListener("changed", () => streamOf() && run());
    return opened;
  }

  function look() {
    const [route, now] = [document.hidden ? null : streamOf(), Date.now()];
    if (stream && (stream.route !== route || (now > stream.trustedUntil && now > stream.openedAt + REDIAL_MS))) {
      stream.source.close();
      stream = null;
    }
    if (!route) return;
    stream ??= open(route);
    if (!running && now > stream.trustedUntil && now > ranAt + ASK_MS) run();
  }

  setInterval(look, 500);
  document.addEventListener("visibilitychange", () => (document.hidden || !streamOf() ? look() : run()));
  run();
}
