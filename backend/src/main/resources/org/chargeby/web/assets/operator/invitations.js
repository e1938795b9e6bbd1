import { call, path } from "../common/api.js";
import { html } from "../lit-html.js";
import { openDialog } from "./actions.js";
import { copyable } from "./tables.js";
import { taskDialog } from "./tasks.js";
import { t } from "./words.js";

/** @type {(name: string, idTag: string) => Promise<void>} */
export async function invite(name, idTag) {
  /** @type {{url: string, emailedTo: string | null, qrCode: {size: number, path: string}}} */
  const { url, emailedTo, qrCode } = await call("POST", path`/tags/${idTag}/invitations`, {});
  openDialog(t`Invite ${name}`)(html`
    ${emailedTo && html`<p class="notice" role="status">${t`The link is on its way to ${emailedTo}.`}</p>`}
    <p>${t`They can scan this code with their phone, or you can send them the link. It works once, within 14 days.`}</p>
    <svg class="qr-code" viewBox="0 0 ${qrCode.size} ${qrCode.size}" role="img" aria-label=${t`The link as a QR code`} shape-rendering="crispEdges"><path d=${qrCode.path} /></svg>
    ${copyable(t`Their personal link`, url)}`);
}

export function inviteEveryone() {
  taskDialog(t`Invite everyone`, {
    above: t`Everyone who has an email address and no paired phone gets their personal link.`,
    label: t`Send the invitations`,
    send: () => call("POST", "/invitations"),
    show: ({ sent }) => html`<p class="notice" role="status">${t`Invitations on their way: ${Number(sent)}.`}</p>`,
  });
}
