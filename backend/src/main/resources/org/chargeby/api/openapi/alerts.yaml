routes:
  GET /sites/{id}/alerts:
    { summary: "The open alerts, the most urgent first", query: { language: AlertLanguage }, listsAll: Story }
  GET /sites/{id}/alerts/history:
    summary: Open and past alerts, newest first
    description: The limit counts alerts, which may make fewer items.
    query: { language: AlertLanguage }
    lists: Story
  POST /sites/{id}/alerts/dismiss:
    summary: Dismiss several alerts
    takes: { required: [alerts], properties: { alerts: [integer] } }
  GET /sites/{id}/alerts/recipients: { summary: Who is told of the alerts, listsAll: AlertRecipient }
  POST /sites/{id}/alerts/test:
    summary: Send a test to everyone who is told
    gives: { properties: { queued: integer } }
  GET /chargers/{id}/last-fault:
    summary: The last fault
    query: { language: AlertLanguage }
    gives: { properties: { fault: "Story?" } }
  GET /chats: { summary: List the chats, listsAll: Chat }
  GET /chats/{id}: { summary: Read a chat, gives: Chat }
  PUT /chats/{id}: { summary: Save the chat, path: { id: { is: string, title: Name } }, takes: Chat, gives: Chat }
  DELETE /chats/{id}: { summary: Remove the chat }

schemas:
  AlertLanguage: { enum: [en, de], title: Language, default: en }
  Story:
    description: All the alerts of one cause.
    properties:
      kind: string
      headline: string
      places: [string]
      chargers: [string]
      meaning: string
      drivers: [string]
      advice: string
      details: [string]
      urgent: boolean
      raisedAt: time
      endedAt: "time?"
      alerts: { type: array, items: integer, description: Those that are open. }
  AlertRecipient:
    properties:
      name: string
      way: { enum: [EMAIL, NTFY, SLACK, DISCORD, TEAMS] }
      silence: { enum: [NO_ADDRESS, SWITCHED_OFF, NO_MAIL_SERVER, null], description: Why it is told nothing. }
      last: "AlertMessage?"
  AlertMessage:
    properties: { queuedAt: time, deliveredAt: "time?", error: "string?", nextAttemptAt: "time?" }
  Chat:
    required: [service]
    properties:
      id: { is: string, readOnly: true }
      service: { enum: [NTFY, SLACK, DISCORD, TEAMS], title: Service }
      url: { is: string, writeOnly: true, title: Address, description: "Left out, the present one stays." }
      host: { is: string, readOnly: true }
      token: { is: string, format: password, writeOnly: true, description: For a protected ntfy topic. }
      sites: { is: Sites, description: "All, if none is chosen." }
      language: AlertLanguage
      allowPrivateAddress: boolean
