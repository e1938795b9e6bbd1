routes:
  POST /sites/{id}/supply/files:
    summary: Import a solar, consumption, price or session file
    description: >-
      CSV or xlsx, as a portal or a spreadsheet saves it. All of it is taken or nothing, and nothing twice. A refusal that
      asks which column is meant lists the choices in `columns`.
    query:
      preview: { is: boolean, default: false, title: Only say how it is read and what it would do }
      name: { is: string, title: Name, description: "The file's, for the list of imports." }
      kind: { enum: [SOLAR, CONSUMPTION, PRICES, SESSIONS], x-advanced: true, title: Kind }
      column:
        is: string
        x-advanced: true
        title: Column
        description: The name of a column, or a label of rows. East + West adds two up.
      unit: { is: string, x-advanced: true, title: Unit, description: "Like W, kWh, ct/kWh or /MWh." }
      consumption:
        enum: [BUILDING, TOTAL, IGNORE]
        x-advanced: true
        title: Consumption
        description: Total includes the chargers, which are then taken off. Ignore leaves all of it out.
      timeZone: { is: string, x-advanced: true, title: Time zone, x-options: timeZones, description: If not the site's. }
      dateOrder: { enum: [DMY, MDY], x-advanced: true, title: Date order, description: Day or month first. }
      decimal: { enum: [POINT, COMMA], x-advanced: true, title: Decimal }
      values: { enum: [INTERVAL, COUNTER], x-advanced: true, title: Values }
      stamps: { enum: [START, END], x-advanced: true, title: Stamps, description: The end of its interval that a time marks. }
      date: { is: string, x-advanced: true, title: Date, description: "For a file that has only times, like 2026-03-01." }
      year: { is: integer, x-advanced: true, title: Year, description: For a file that has none. }
      daylight: { is: string, x-advanced: true, title: Daylight, description: "For daily totals, like 07:00-19:00." }
      skipBadRows: { is: boolean, default: false, x-advanced: true, title: Skip bad rows }
    takesFile: application/octet-stream
    gives: ImportedFile
  GET /sites/{id}/supply/files:
    summary: List the imports that can be undone
    description: Those of the last 91 days, newest first.
    lists: Import
  DELETE /sites/{id}/supply/files/{file}:
    summary: Undo the import
    description: >-
      What it added is removed, and what it replaced is put back. Sessions that have begun since keep their prices. A later
      import that has replaced a part of it must be undone first.

schemas:
  ImportedFile:
    description: The figures depend on the kind. Prices are per kWh.
    properties:
      id: { is: integer, description: Of the import. It is absent if nothing was stored. }
      kind: { enum: [solar, consumption, price, session] }
      rows: integer
      from: time
      to: time
      totalKwh: number
      peakKw: number
      buildingKwh: number
      sessions: integer
      stations: integer
      meanPrice: number
      lowestPrice: number
      highestPrice: number
      currency: string?
      columns: { is: object, description: What was read from which column. }
      skipped:
        - properties: { reason: string, count: integer, lines: [integer] }
      notes: [string]
      obstacle: { is: "string?", description: What must be settled before the file can be imported. }
      added: { is: integer, description: The quarter hours or sessions that are new or changed. }
      picture: FilePicture
      effect:
        properties: { before: SiteStanding, after: SiteStanding }
  FilePicture:
    description: For sessions, each value is the energy of the cars that came then. Null is a gap.
    properties:
      unit: { enum: [kW, kWh, /kWh] }
      from: time
      stepMinutes: integer
      curves:
        - properties:
            name: { enum: [sun, building, price, sessions] }
            course: { is: ["number?"], description: "The highest of each step, in at most 200 steps." }
            day: { is: ["number?"], description: The mean of each hour of the site's day. }
  SiteStanding:
    properties:
      limitKw: { is: number, description: The least that the chargers may take together in the next 24 hours. }
      standardPrice: number
      dayPrice:
        is: number?
        description: Of 20 kWh within 24 hours, for a car that came now to the empty site. Null if that could not be guaranteed.
  Import:
    properties:
      id: integer
      name: string
      kind: { enum: [solar, consumption, price, session] }
      importedAt: time
      firstAt: time
      lastAt: time
      added: integer
