import { call, path } from "../common/api.js";
import { pagedTable, section, sitesInWords } from "./tables.js";
import {
  action,
  choiceField,
  confirmFirst,
  languageField,
  saveNamed,
  secretField,
  sitesField,
  switchField,
  taskButton,
  textField,
} from "./tasks.js";
import { OWN_LANGUAGE, t } from "./words.js";

/** @typedef {{id: string, service: string, host: string, sites: string[] | null, language: string, allowPrivateAddress: boolean}} Chat */

/** @type {Record<string, string>} */
export const SERVICES = { NTFY: "ntfy", SLACK: "Slack", DISCORD: "Discord", TEAMS: "Microsoft Teams" };

export const ownNetwork = () =>
  switchField(t`It is on our own network`, {
    description: t`Otherwise only addresses on the public internet are taken.`,
  });

/** @type {(me: Me, chat: Chat | null, sites?: string[]) => View} */
export function chatButton(me, chat, sites) {
  const address = t`In ntfy, the address of a topic. In a chat, add an incoming webhook to the channel and paste its address.`;
  return taskButton(chat ? t`Edit` : t`Add a chat`, {
    title: chat?.id,
    above: t`Everyone in the chat can read the alerts, which name bays and drivers.`,
    fields: {
      ...(chat ? {} : { name: textField(t`Name`, { description: t`Like “Workshop”.` }) }),
      service: choiceField(t`Service`, Object.entries(SERVICES), { default: "NTFY" }),
      url: textField(t`Address`, { description: chat ? t`Leave it empty to keep the one at ${chat.host}.` : address }),
      language: languageField(),
      sites: sitesField(me, t`All, if none is ticked.`),
      allowPrivateAddress: ownNetwork(),
      token: {
        ...secretField(t`Access token`, { description: t`Only for a protected ntfy topic.` }),
        "x-advanced": true,
      },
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
      action(t`Remove`, () =>
        confirmFirst(t`Remove ${chat.id}`, t`It gets no more alerts.`, () => call("DELETE", path`/chats/${chat.id}`)),
      ),
    ],
  };
  return section(
    t`Alerts in a chat`,
    chatButton(me, null),
    await pagedTable(
      t`Chats`,
      "/chats",
      columns,
      t`Get alerts on your phone with ntfy, or in Slack, Discord or Teams.`,
    ),
  );
}
