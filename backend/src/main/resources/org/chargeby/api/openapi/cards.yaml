routes:
  GET /tags:
    summary: List the cards
    query: { search: { is: string, description: "Part of a tag, a name, or a driver's or vehicle's id." } }
    lists: Card
  GET /tags/{idTag}: { summary: Read a card, gives: Card }
  PUT /tags/{idTag}:
    summary: Save the card
    path:
      idTag: { is: string, title: Tag, description: The number that a charger reads from the card. }
    takes: Card
    gives: Card
  DELETE /tags/{idTag}:
    summary: Remove the card
    description: >-
      If it has a driver, its bills stay theirs. If not, its holder is erased from them, and the totals stay. To stop a
      card for a while, block it instead.
  POST /tags.csv:
    summary: Import cards
    description: >-
      A CSV file with the columns card number and name, and if you like driver, email, cost centre, vehicle, expires and blocked,
      by these or their usual other names. Drivers and vehicles that are new are added. An empty cell changes nothing.
      All rows are stored or none; at most 10,000.
    query: { dateOrder: DateOrder }
    takesFile: text/csv
    gives: Imported
  GET /unknown-cards:
    summary: List the unknown cards that were held to a charger in the last day
    lists: { properties: { idTag: string, charger: string, site: string, shownAt: time } }
  POST /tags/{idTag}/pairing-links:
    summary: Make a pairing link
    description: The link pairs one phone with the card, within 14 days.
    gives: { properties: { url: string, expiresAt: time } }
  DELETE /tags/{idTag}/phones:
    summary: Unpair all phones
    description: The email address in the holder's settings is removed too, since new links would be sent to it.
  GET /tags/{idTag}/preferences: { summary: Show the holder's settings, gives: Preferences }
  PUT /tags/{idTag}/preferences: { summary: Change the holder's settings, takes: Preferences, gives: Preferences }
  PUT /tags/{idTag}/default:
    summary: Save a default
    description: It is bought on any day that the routine does not cover, if the driver chooses nothing.
    takes:
      required: [energyKwh, readyBy]
      properties: { energyKwh: number, readyBy: { is: string, format: time-of-day } }
    gives: Card
  DELETE /tags/{idTag}/default: { summary: Remove the default }
  GET /tags/{idTag}/export: { summary: Export what is kept about the card, gives: Export }
  POST /pairing-requests:
    summary: Ask for a pairing link by email
    description: >-
      The answer is the same whether or not a driver has the address. In five minutes a caller can ask 10 times, and an
      address can be asked for 3 times. A card that has been sent 5 links in the last day, and has not used them, is sent
      no more.
    security: []
    takes:
      required: [email]
      properties:
        email: { is: string, format: email }
        language: Language
        page: { is: "string?", description: "The connector's page that the link leads on to, like /c/bay-1/1." }
  GET /push-key:
    summary: The key that a browser subscribes to Web Push with
    security: []
    gives: { properties: { publicKey: string } }
  PUT /me/push:
    summary: Send notices to this phone
    description: For a paired phone. The endpoint must be https, on the public internet. A card keeps its 10 newest phones.
    takes:
      required: [endpoint, keys]
      properties:
        endpoint: string
        expirationTime: number?
        keys: { required: [p256dh, auth], properties: { p256dh: string, auth: string } }
  DELETE /me/push: { summary: Send no more notices to this phone }
  GET /sites/{id}/visitors: { summary: Read what visitors are told, gives: Visitors }
  PUT /sites/{id}/visitors: { summary: Save what visitors are told, takes: Visitors, gives: Visitors }

schemas:
  Visitors:
    properties:
      contact: { is: "string?", title: Who helps, description: "Anyone who scans a bay sees it, such as Reception, 8 to 18." }
      phone: { is: "string?", title: Their telephone number }
      payText: { is: "string?", title: How guests pay, description: "Shown before they start, and on their receipt." }
      payLink:
        is: string?
        title: Payment link
        description: "It begins with https://. {amount} and {reference} in it are filled in from the receipt."
      bank: { is: "Bank?", title: Bank account }
  Bank:
    description: Guests get a QR code for their banking app, with the amount. Only for euros.
    required: [holder, iban]
    properties:
      holder: { is: string, title: Account holder }
      iban: { is: string, title: IBAN }
      bic: { is: "string?", title: BIC }
  Card:
    required: [name]
    properties:
      idTag: { is: string, readOnly: true }
      name: { is: string, title: Name }
      driver:
        is: "string?"
        title: Driver
        x-options: drivers
        description: Any change of driver, the first too, unpairs the card's phones and clears its settings.
      vehicle: { is: "string?", title: Vehicle, x-options: vehicles }
      expiresAt: { is: "time?", title: Expires }
      blocked: { is: boolean, title: Blocked }
      oneAtATime: { is: boolean, title: Only one session at a time }
      guest: { is: boolean, readOnly: true }
      priceGroup: { is: "string?", readOnly: true }
      savedDefault: { is: "object?", readOnly: true }
  Preferences:
    properties:
      email: { is: "string?", format: email, title: Email address, description: In place of the driver's. }
      language: Language
      mutedEmails: { title: Emails that are not wanted, items: { enum: [PLUGGED_IN, READY, AT_RISK, RECEIPT] } }
      car: { is: "Car?", title: Car }
      routine: { is: "Routine?", title: Weekly routine }
  Car:
    properties:
      batteryKwh: { is: "number?", title: Battery (kWh) }
      kwhPer100Km: { is: "number?", title: kWh per 100 km }
  Routine:
    required: [days]
    properties:
      days:
        - required: [day, readyBy, energyKwh]
          properties:
            day: { enum: [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY] }
            readyBy: { is: string, format: time-of-day }
            energyKwh: number
      maxPricePerKwh: { is: "number?", title: Highest price per kWh }
  Language: { type: [string, "null"], enum: [en, de, fr, nl, es, null], title: Language }
  DateOrder:
    enum: [dmy, mdy]
    title: Date order
    description: Needed only if the file's dates, like 01/02/2026, could have the day or the month first.
  Imported:
    properties: { added: integer, updated: integer, removed: integer, notes: [string] }
