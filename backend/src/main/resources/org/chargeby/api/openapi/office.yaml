routes:
  GET /sites/{id}/address: { summary: Show where chargers and phones reach the server, gives: Address }
  PUT /settings/address:
    summary: Save the address
    description: Chargers' addresses, QR codes and the links in emails begin with it.
    takes: { required: [url], properties: { url: string } }
    gives: Address
  GET /sites/{id}/checklist: { summary: Show which steps of the set-up are done, gives: Checklist }
  PUT /sites/{id}/checklist: { summary: Save the checklist, takes: Checklist }
  GET /people:
    summary: List the drivers with their cards
    query: { search: { is: string, description: "Part of an id, a name or a cost centre." } }
    lists: Person
  POST /people:
    summary: Add a driver with a card
    takes:
      required: [name]
      properties:
        name: string
        email: string?
        language: Language
        costCentre: string?
        idTag: { is: "string?", description: "Left out, they get a card that exists only on their phone." }
        priceGroup: string?
    gives: Person
  POST /tags/{idTag}/invitations:
    summary: Invite the card's holder
    description: Makes a pairing link, and emails it if there is a mail server and an address.
    takes: { properties: { byEmail: { is: boolean, default: true } } }
    gives:
      properties:
        url: string
        expiresAt: time
        emailedTo: string?
        qrCode: { properties: { size: integer, path: { is: string, description: "Its dark squares, as an SVG path." } } }
  POST /invitations:
    summary: Invite everyone
    description: Emails a pairing link to each driver who has an address and no paired phone.
    gives: { properties: { sent: integer } }
  GET /sites/{id}/statements/{month}/numbers:
    summary: List the numbers of a month's statements
    path: { month: Month }
    listsAll:
      properties:
        { key: string, currency: string, number: "integer?", sentAt: "time?", waiting: boolean, error: "string?" }
  POST /sites/{id}/statements/{month}/send:
    summary: Number and send a month's statements
    description: Only once the month is over. Repeating it numbers and sends nothing twice.
    path: { month: Month }
    gives: { properties: { numbered: integer, sent: integer, unreachable: [string] } }
  GET /sites/{id}/statements/{month}/gains:
    summary: Compare a month with charging at once
    description: For a month that began within the last 90 days.
    path: { month: Month }
    gives:
      properties:
        from: time
        currency: string
        real: Way
        atOnce: Way
        atOnceKw: { items: number, description: Its load in each quarter hour. }
  GET /sites/{id}/entries.csv:
    summary: What was booked on some days, for a spreadsheet
    query: { from: { is: Day, required: true }, to: { is: Day, required: true } }
    givesFile: text/csv
  POST /sites/{id}/backtest:
    summary: Replay the site's own sessions
    description: Up to 31 days and 3,000 sessions in the ideal model, one replay at a time. It answers like backtest --json.
    takes:
      required: [from, to]
      properties:
        from: Day
        to: Day
        changes: { is: object, description: Fields of the site to try in place of its own. }
    gives: object

schemas:
  Day: { is: string, format: date, description: "Like 2026-03-01, by the site's clock." }
  Address:
    properties:
      url: string
      fixed: { is: boolean, description: Whether CHARGEBY_PUBLIC_URL sets it. }
      local: { is: boolean, description: Whether only this computer can use it. }
      listensLocally: { is: boolean, description: Whether the server listens to this computer alone. }
      suggestions: [string]
  Checklist:
    required: [done]
    properties: { done: { items: { enum: [ADDRESS, FUSES, SUN, CHARGER, DRIVER] } } }
  Person:
    properties:
      id: string
      name: string
      email: string?
      language: Language
      costCentre: string?
      cards: [{ properties: { idTag: string, blocked: boolean, paired: boolean, priceGroup: "string?" } }]
  Way:
    properties: { energyKwh: number, supplyCost: number, solarKwh: number, peakKw: number }
