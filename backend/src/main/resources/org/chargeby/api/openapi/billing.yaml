routes:
  GET /sites/{id}/policy: { summary: Read a site's policy on guests and tax, gives: Policy }
  PUT /sites/{id}/policy: { summary: Save guests and tax, takes: Policy, gives: Policy }
  GET /sites/{id}/statements/{month}:
    summary: A month's statement
    path: { month: Month }
    query: { by: By, only: Only }
    gives:
      properties:
        site: string
        siteName: string
        timeZone: string
        issuer: "string?"
        month: Month
        open: { is: boolean, description: Whether the month is still running. }
        by: By
        rows: [StatementRow]
        totals: { items: StatementRow, description: One for each currency. }
  GET /sites/{id}/statements/{month}/totals.csv:
    summary: A month's statement for a spreadsheet
    path: { month: Month }
    query: { by: By, only: Only }
    givesFile: text/csv
  GET /sites/{id}/statements/{month}/entries:
    summary: List a month's entries
    path: { month: Month }
    lists: Entry
  GET /sites/{id}/statements/{month}/entries.csv:
    summary: A month's entries for a spreadsheet
    path: { month: Month }
    query: { by: By, only: Only }
    givesFile: text/csv
  GET /sites/{id}/reports:
    summary: Revenue, supply cost, solar share and deadlines kept, by month
    query: { months: { is: integer, default: 13, maximum: 120 } }
    listsAll:
      properties:
        month: Month
        currency: string
        sessions: integer
        energyKwh: number
        revenue: { is: number, description: Without tax. }
        tax: number
        supplyCost: number
        margin: number
        solarShare: "number?"
        deadlines: { is: integer, description: The lines that have a verdict. }
        deadlinesKept: integer
        scarcityTakings: { is: number, description: "What the price on scarce capacity took in, with tax." }
        handedBack: number
  GET /sessions/{id}/entries: { summary: Show what is booked, lists: Entry }
  POST /sessions/{id}/corrections:
    summary: Correct the bill
    description: >-
      Books a further entry in the present month. What has been booked is never changed, and no more money or energy can
      be taken off than stands billed.
    takes:
      required: [amount, reason]
      properties:
        amount: { is: number, title: "Amount to add, with tax", description: Negative for a refund. }
        energyKwh: { is: number, title: Energy to add (kWh) }
        reason: { is: string, title: Reason, description: It is printed on the statement. }
    gives: Entry

schemas:
  Policy:
    properties:
      taxPercent:
        is: number
        default: 0
        title: Tax (%)
        description: Prices include it, unless it is added on top. A change holds for sessions that begin from now on.
      issuer: { is: "string?", title: Issuer, description: "Name, address and tax number, at the head of a statement." }
      guests:
        is: boolean
        title: Guests may charge
        description: Anyone at a connector can then start by giving a name. ChargeBy bills them, but takes no payment.
  Month: { is: string, description: "Like 2026-03, by the site's clock." }
  By: { enum: [DRIVER, VEHICLE, COST_CENTRE], default: DRIVER }
  Only: { is: string, description: The key of one row. }
  StatementRow:
    properties:
      key: string
      name: string
      sessions: integer
      energyKwh: number
      net: number
      tax: number
      amount: number
      currency: string
      handedBack: HandedBack
  HandedBack: { is: number, description: "Of what the price on scarce capacity took in. It has come off the amount." }
  Entry:
    properties:
      id: integer
      session: integer
      kind: { enum: [SESSION, LATE_READING, CORRECTION] }
      bookedAt: time
      driver: "string?"
      holder: "string?"
      vehicle: "string?"
      costCentre: "string?"
      energyKwh: number
      net: number
      taxPercent: number
      tax: number
      amount: number
      currency: string
      reason: "string?"
      handedBack: HandedBack
