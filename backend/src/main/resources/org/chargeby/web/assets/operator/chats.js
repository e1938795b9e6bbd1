import { path } from "../common/api.js";
import {
  language,
  OWN_LANGUAGE,
  oneOf,
  removeButton,
  saveNamed,
  secret,
  siteNames,
  sitesInWords,
  someOf,
  taskButton,
  text,
  yesOrNo,
} from "./questions.js";
import { pagedTable, section } from "./tables.js";
import { t } from "./words.js";

/** @typedef {{id: string, service: string, host: string, sites: string[] | null, language: string, allowPrivateAddress: boolean}} Chat */

/** @type {Record<string, string>} */
export const SERVICES = { NTFY: "ntfy", SLACK: "Slack", DISCORD: "Discord", TEAMS: "Microsoft Teams" };

export const ownNetwork = () =>
  yesOrNo(t`It is on our own network`, t`Otherwise only addresses on the public internet are taken.`);

/** @type {(me: Me, chat: Chat | null, sites?: string[]) => View} */
export function chatButton(me, chat, sites) {
  const address = t`In ntfy, the address of a topic. In a chat, add an incoming webhook to the channel and paste its address.`;
  return taskButton(chat ? t`Edit` : t`Add a chat`, {
    title: chat?.id,
    intro: t`Everyone in the chat can read the alerts, which name bays and drivers.`,
    fields: {
      ...(chat ? {} : { name: text(t`Name`, t`Like “Workshop”.`) }),
      service: oneOf(t`Service`, SERVICES),
      url: text(t`Address`, chat ? t`Leave it empty to keep the one at ${chat.host}.` : address),
      language: language(),
      sites: someOf(t`Sites`, siteNames(me), t`All, if none is ticked.`),
      allowPrivateAddress: ownNetwork(),
      token: { ...secret(t`Access token`, t`Only for a protected ntfy topic.`), "x-advanced": true },
    },
    required: chat ? [] : ["name", "url"],
    value: chat ?? { sites, language: OWN_LANGUAGE },
    send: (typed) => saveNamed("/chats", chat?.id, typed),
  });
}

/** @param {Me} me */
export async function chats(me) {
  /** @type {import("./tables.js").Columns<Chat>} */
  const columns = {
    [t`Name`]: (chat) => chat.id,
    [t`Service`]: (chat) => SERVICES[chat.service],
    [t`Sites`]: (chat) => sitesInWords(chat.sites, me),
    "": (chat) => [
      chatButton(me, chat),
      removeButton(t`Remove`, t`Remove ${chat.id}`, t`It gets no more alerts.`, path`/chats/${chat.id}`),
    ],
  };
  return section(
    t`Alerts in a chat`,
    chatButton(me, null),
    await pagedTable("Chats", "/chats", columns, t`Get alerts on your phone with ntfy, or in Slack, Discord or Teams.`),
  );
}
