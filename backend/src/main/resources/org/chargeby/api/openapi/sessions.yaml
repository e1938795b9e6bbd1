routes:
  GET /sessions:
    summary: List sessions, newest first
    description: A paired phone gets those of its card, and an operator those of their sites.
    query:
      site: { is: string, description: Needed by someone who has several sites but not all. }
      charger: string
      own: { is: boolean, description: "The paired card's, in a browser that is also signed in." }
    lists: Session
  GET /sessions.csv:
    summary: Sessions for a spreadsheet
    query: { site: string, charger: string }
    givesFile: text/csv
  GET /sessions/{id}: { summary: Read a session, gives: Session }
  GET /sessions/{id}/menu:
    summary: Price an amount by every deadline
    description: The offer binds for five minutes. A session can have 120 menus a minute.
    query:
      energyKwh: { is: number, required: true }
      deadline: { is: time, description: "If the amount cannot be had by then, the 409 gives mostKwh and earliestDeadline." }
      solarShare: { is: boolean, description: Adds each option's expected solar share. }
    gives:
      properties:
        id: string
        energyKwh: number
        expiresAt: time
        currency: string
        maxTotal: { is: number, description: "The most that any option can come to, however early the car leaves." }
        options: [Option]
        standardTotal: { is: number, description: "The amount at the standard price, from now on at the car's full power." }
        early: { is: Early, description: "What comes with any later deadline too, at a site that gives early energy." }
  POST /sessions/{id}/bundle:
    summary: Buy an option of a menu
    description: Repeating it buys nothing twice; another menu adds a line. 409 if the offer has expired or no longer fits.
    takes: { required: [menuId, deadline], properties: { menuId: string, deadline: time } }
    gives: Session
  GET /sessions/{id}/bundle/{line}/earlier:
    summary: Price the earlier deadlines of a line
    gives: { properties: { options: [Option] } }
  GET /sessions/{id}/bundle/{line}/changes:
    summary: Price another deadline or a lower amount for a line
    description: If that cannot be guaranteed, the options are the most by that time, and the amount by the earliest time.
    query: { deadline: time, energyKwh: number }
    gives:
      properties:
        leastKwh: { is: number, description: "The lowest amount, which is what the line has had." }
        options: [{ properties: { energyKwh: number, deadline: time, pricePerKwh: number, total: number } }]
  PUT /sessions/{id}/bundle/{line}:
    summary: Move a line's deadline, or lower its amount
    description: >-
      Lines count from 1. The price per kWh never falls, and rises to what the new request would have cost. Energy that
      is given back costs no less if it is bought again before the line's deadline.
    takes: { properties: { deadline: time, energyKwh: number } }
    gives: Session
  POST /sessions/{id}/carry-on:
    summary: Charge at the standard price
    description: After the bundle if there is one, and else from now.
    gives: Session
  GET /sessions/{id}/bill-if-stopped:
    summary: What the session comes to if it ends now
    gives: { properties: { items: [BillItem], total: number, estimatedKwh: number, allowance: number, idle: Idle } }
  GET /sessions/{id}/receipt:
    summary: The issuer and tax of a session that has ended, and how its guest pays
    gives:
      properties:
        issuer: string
        taxPercent: number
        tax: { is: number, description: What its cost and corrections include. }
        payment:
          type: [object, "null"]
          description: For a guest, on the last session of their stay and for all of it.
          properties:
            amount: number
            reference: string
            text: string?
            link: string?
            bank: Bank?
            bankCode:
              type: [object, "null"]
              description: The transfer as an EPC QR code, in an SVG path on a square of that size.
              properties: { size: integer, path: string }
  POST /sessions/{id}/stop:
    summary: Stop the session
    description: An operator's stop is not repriced, and ends the session without its charger if that is offline.
    gives: Reply
  POST /sessions/{id}/end:
    summary: End it without the charger
    description: >-
      For a charger that is dead or does not stop. The last reading is billed, and a late stop corrects that. If the
      charger shows that the transaction still runs, so does the session.
    gives: Session
  GET /sites/{id}/power:
    summary: The last 8 and the next 16 hours of a site's power
    gives: { properties: { time: time, past: [Quarter], ahead: [Quarter] } }

schemas:
  Session:
    properties:
      id: integer
      site: string
      charger: string
      connector: integer
      bay: { is: string, description: What its connector was called when it began. }
      transactionId: integer
      idTag: string
      cardName: string?
      state: { enum: [CHOOSING, BUNDLE, STANDARD, CAR_FULL, DELIVERED, REFUSED, ENDED] }
      startedAt: time
      choosingUntil: time
      stoppedAt: time?
      stopReason: string?
      energyKwh: number
      powerKw: number?
      bundle:
        - properties: { deadline: time, energyKwh: number, pricePerKwh: number, outcome: "string?", shortKwh: "number?" }
      carryOn: boolean
      atRisk: boolean
      overPriceCap: { is: boolean, description: "Its routine found nothing cheap enough, so it waits for its driver." }
      plan:
        description: The limits that the charger follows if no sun comes.
        items: { properties: { from: time, currentA: integer } }
      items: [BillItem]
      cost: number
      saving: { is: number, description: Against the same bundle as fast as possible. }
      savingOnStandard: { is: number, description: "Against the same energy at once, at the standard price." }
      correction: { is: number, description: What an operator has added to the cost since. }
      currency: string
      timeZone: string
      warning: string?
      estimatedKwh: { is: "number?", description: "Taken while the market's price was missing, until the real one comes." }
      early: { is: "Early?", description: The early energy that it was promised. }
      allowance: { is: "number?", description: "What a monthly allowance has paid, which the cost leaves out." }
      idle: Idle?
      idleFeeFrom: { is: "time?", description: From when it owes the idle fee while the site is full. }
      continues: { is: "integer?", description: The session whose interrupted stay it carries on. }
      stay:
        enum: [RUNNING, AWAITING_STOP, INTERRUPTED, AWAITING_DRIVER, CONTINUED, PRESUMED_LEFT, LEFT, CUT_OFF]
      trouble:
        is: string?
        description: >-
          Why it is at risk, or why its car takes nothing: CHARGER_FAULT, INTERRUPTED, CHARGER_OFFLINE, NO_READINGS,
          PLAN_NOT_TAKEN, NOTHING_FLOWS, CAR_NOT_STARTING, CAR_ASLEEP, CAR_STOPPED, CAR_TOO_SLOW or NO_CAPACITY.
  Early:
    properties: { energyKwh: number, by: time }
  Idle:
    properties: { minutes: integer, fee: number }
  Option:
    properties: { deadline: time, pricePerKwh: number, total: number, solarShare: number }
  BillItem:
    properties:
      kind: { enum: [BUNDLE, REPRICED, STANDARD, OVERRUN] }
      line: integer?
      energyKwh: number
      pricePerKwh: number
  ConnectorState: { enum: [AVAILABLE, PLUGGED_IN, CHARGING, PAUSED, RESERVED, OUT_OF_ORDER, OFFLINE] }
  Connector:
    properties:
      siteName: string
      charger: string
      connector: integer
      bay: string
      state: ConnectorState
      standardPrice: number
      standardPrices:
        description: Each holds until the next. They reach a day past the session's last deadline, or else a day ahead.
        items: { properties: { from: time, price: number } }
      help: { properties: { contact: "string?", phone: "string?", payText: "string?" } }
      currency: string
      timeZone: string
      repriceEarlyLeave: boolean
      guests: boolean
      time: time
      session: { is: "Session?", description: Only for a phone that is paired with its card. }
      pause: { is: "string?", description: "Why it is given nothing just now: SUN, PRICE or TURN." }
      conditions:
        description: What holds for the viewer beside the price.
        properties:
          priceGroup: string?
          allowed: { is: boolean, description: Whether their price group may use this charger. }
          freeAfterHours: integer?
          allowanceLeft: number?
          idleFee: IdleFee?
      waiting:
        type: [object, "null"]
        description: For a paired phone that cannot charge here.
        properties:
          free: { items: { properties: { charger: string, connector: integer, bay: string } }, description: Up to three free bays. }
          asked: boolean
  Quarter:
    properties: { from: time, solarKw: number, loadKw: number, gridKw: number, limitKw: number }
