routes:
  GET /sites/{id}/supply: { summary: The site's sources and the age of their data, gives: Supply }
  PUT /sites/{id}/supply/meters/{name}:
    summary: Save the meter
    description: Meters that measure the same thing are added up.
    path:
      name: { is: string, title: Name, description: Like roof or mains. }
    takes: MeterSettings
    gives: Source
  DELETE /sites/{id}/supply/meters/{name}: { summary: Remove the meter }
  PUT /sites/{id}/supply/forecast:
    summary: Save the solar forecast
    description: All but Solcast are sent the place and size of the panels in the site's settings.
    takes: ForecastSettings
    gives: Source
  DELETE /sites/{id}/supply/forecast: { summary: Remove the solar forecast }
  PUT /sites/{id}/supply/prices:
    summary: Save the day-ahead prices
    description: The fees and the tax on top are in the site's settings.
    takes: PriceSettings
    gives: Source
  DELETE /sites/{id}/supply/prices: { summary: Stop fetching day-ahead prices }
  POST /sites/{id}/supply/files:
    summary: Import a solar, price or session file
    description: CSV or xlsx, as a portal or a spreadsheet saves it. All of it is taken or nothing, and nothing twice.
    query:
      preview: { is: boolean, default: false, title: Only say how it is read }
      kind: { enum: [SOLAR, PRICES, SESSIONS], x-advanced: true, title: Kind }
      timeZone: { is: string, x-advanced: true, title: Time zone, x-options: timeZones, description: If not the site's. }
      dateOrder: { enum: [DMY, MDY], x-advanced: true, title: Date order, description: Day or month first. }
      decimal: { enum: [POINT, COMMA], x-advanced: true, title: Decimal }
      column: { is: string, x-advanced: true, title: Column, description: The name of a column or a sensor. }
      unit: { is: string, x-advanced: true, title: Unit, description: "Like W, kWh, ct/kWh or /MWh." }
      values: { enum: [INTERVAL, COUNTER], x-advanced: true, title: Values }
      stamps: { enum: [START, END], x-advanced: true, title: Stamps, description: The end of its interval that a time marks. }
      year: { is: integer, x-advanced: true, title: Year, description: For a file that has none. }
      daylight: { is: string, x-advanced: true, title: Daylight, description: "For daily totals, like 07:00-19:00." }
      skipBadRows: { is: boolean, default: false, x-advanced: true, title: Skip bad rows }
    takesFile: application/octet-stream
    gives: ImportedFile

schemas:
  MeterSettings:
    required: [measures, protocol]
    properties:
      measures:
        enum: [SOLAR, BUILDING, GRID]
        title: Measures
        description: The building is all but the chargers. The grid is negative while the site feeds in.
      protocol:
        enum: [HTTP, MQTT, SUNSPEC, PUSH]
        title: Protocol
        description: Push only watches that readings keep coming to the API.
      url: { is: string, title: Address, description: "Begins with http://, https://, mqtt://, mqtts:// or modbus://." }
      topic: { is: string, title: MQTT topic }
      path: { is: string, title: JSON path of the power, description: "Like $.state. Leave it out for a bare number." }
      username: { is: string, title: User name }
      password:
        is: string
        format: password
        writeOnly: true
        title: Password or token
        description: Without a user name it is a bearer token. If left out, the stored one stays.
      kilowatts: { is: boolean, default: false, title: The values are in kW rather than W }
      invert: { is: boolean, default: false, title: The sign is the other way round }
      pathL1: { is: string, x-advanced: true, title: JSON path of phase L1 }
      pathL2: { is: string, x-advanced: true, title: JSON path of phase L2 }
      pathL3: { is: string, x-advanced: true, title: JSON path of phase L3 }
      unitId: { is: integer, default: 1, x-advanced: true, title: Modbus unit }
      everySeconds: { is: integer, default: 10, x-advanced: true, title: Read every (seconds) }
      staleSeconds: { is: integer, x-advanced: true, title: Stale after (seconds), description: Usually 60. }
  ForecastSettings:
    required: [service]
    properties:
      service: { enum: [OPEN_METEO_ENSEMBLE, OPEN_METEO, FORECAST_SOLAR, SOLCAST], title: Service }
      apiKey: { is: ApiKey }
      rooftopId: { is: string, title: Solcast's rooftop id }
      privateUse: { is: boolean, default: false, title: "My use is non-commercial, as Open-Meteo asks without a key" }
      callsPerDay: { is: integer, default: 10, x-advanced: true, title: Solcast's calls a day }
      baseUrl: { is: BaseUrl }
  PriceSettings:
    required: [service, zone]
    properties:
      service: { enum: [ENERGY_CHARTS, ENTSOE, OCTOPUS], title: Service }
      zone:
        is: string
        title: Zone
        description: Like DE-LU for Energy-Charts, 10Y1001A1001A82H for ENTSO-E, or the region C for Octopus.
      apiKey: { is: ApiKey }
      product: { is: string, title: Octopus product, description: Like AGILE-24-10-01. }
      exchangeRate: { is: number, title: Exchange rate, description: The site's currency for one of the market's. }
      privateUse:
        { is: boolean, default: false, title: "My use is private or internal, as Energy-Charts asks for some zones" }
      baseUrl: { is: BaseUrl }
  ApiKey:
    { is: string, format: password, writeOnly: true, title: API key, description: "If left out, the stored one stays." }
  BaseUrl: { is: string, x-advanced: true, title: Address of the service, description: For a proxy or your own server. }
  Source:
    properties:
      kind: { enum: [METER, FORECAST, PRICES] }
      name: string
      settings: object
      hasSecret: boolean
      goodAt: time?
      ageSeconds: integer?
      stale: boolean
      problem: string?
      nextAt: time
      powerKw: number?
      phasesKw: [number]
      credit: string?
  ImportedFile:
    description: The figures depend on the kind. Prices are per kWh.
    properties:
      kind: { enum: [solar, price, session] }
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
  Supply:
    properties: { sources: [Source], pricesUntil: "time?", monthsPeakKw: "number?" }
