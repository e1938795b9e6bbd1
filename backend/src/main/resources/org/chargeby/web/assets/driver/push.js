import { call, get, Problem } from "../common/api.js";
import { html } from "../lit-html.js";
import { t } from "./words.js";

const WORKER = "/assets/driver/worker.js";

/** Notices on this phone, by Web Push. */
export class Push {
  supported = "serviceWorker" in navigator && "PushManager" in window;
  on = false;
  /** @type {string | undefined} */ #card;

  /** @param {import("./phone.js").Phone} phone */
  constructor(phone) {
    this.phone = phone;
  }

  /** A browser may renew its subscription, or be paired with another card, so the server hears of it at each visit. */
  async follow() {
    const card = this.phone.me?.card?.idTag;
    if (!this.supported || !card || card === this.#card) return;
    this.#card = card;
    const subscription = await this.#subscription().catch(() => null);
    if (!subscription) return;
    this.on = !((await call("PUT", "/me/push", subscription).catch(Problem.of)) instanceof Problem);
    this.phone.redraw();
  }

  view() {
    if (!this.phone.me?.card) return null;
    if (!this.supported) return isSecureContext ? html`<p class="muted">${t.pushNeedsHomeScreen}</p>` : null;
    const toggle = () => this.phone.act(() => (this.on ? this.#switchOff() : this.#switchOn()));
    return html`<button type="button" ?disabled=${this.phone.busy} @click=${toggle}>${this.on ? t.pushOff : t.pushOn}</button>`;
  }

  async #subscription() {
    return (await navigator.serviceWorker.getRegistration(WORKER))?.pushManager.getSubscription();
  }

  async #switchOn() {
    // Safari asks only while the tap is fresh, so this comes before anything that waits.
    if ((await Notification.requestPermission()) !== "granted") throw refused("PUSH_BLOCKED");
    /** @type {{publicKey: string}} */
    const { publicKey } = await get("/push-key");
    await call("PUT", "/me/push", await subscribe(publicKey).catch(() => Promise.reject(refused("PUSH_FAILED"))));
    this.on = true;
  }

  async #switchOff() {
    await call("DELETE", "/me/push");
    await (await this.#subscription())?.unsubscribe();
    this.on = false;
  }
}

/** @param {string} code */
const refused = (code) => new Problem(409, /** @type {Refused} */ ({ detail: code, code }));

/** @param {string} applicationServerKey */
async function subscribe(applicationServerKey) {
  const registration = await navigator.serviceWorker.register(WORKER);
  const worker = registration.installing ?? registration.waiting;
  while (worker && !registration.active && worker.state !== "redundant") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  // One that was made for another key would stand in the way.
  await (await registration.pushManager.getSubscription())?.unsubscribe();
  return registration.pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
}
