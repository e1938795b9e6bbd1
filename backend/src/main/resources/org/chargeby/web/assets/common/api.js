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

/**
 * Runs the work now and then again after each pause, while the page can be seen. Asking, unlike being told, needs no
 * connection kept open through proxies, and works with whichever server answers.
 * @param {number} seconds
 * @param {() => Promise<unknown>} work
 */
export async function poll(seconds, work) {
  for (;;) {
    await work().catch(reportError);
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    if (document.hidden) {
      await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
    }
  }
}
