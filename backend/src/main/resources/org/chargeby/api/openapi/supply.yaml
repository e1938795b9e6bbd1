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
  POST /sites/{id}/supply/meters/{name}/test:
    summary: Test a meter
    description: Asks it once and stores nothing. The meter need not exist; if it does, its password is used as in saving.
    takes: MeterSettings
    gives: Trial
  GET /meter-makes: { summary: The makes of meter that have a template, listsAll: Make }
  PUT /sites/{id}/supply/signals/{name}:
    summary: Save the grid operator's signal
    description: While it is on, it is an external limit on the site or on one circuit.
    path:
      name: { is: string, title: Name, description: Like dimming. }
    takes: SignalSettings
    gives: Source
  DELETE /sites/{id}/supply/signals/{name}: { summary: Remove the signal, description: Its limit is lifted at once. }
  POST /sites/{id}/supply/signals/{name}/test:
    summary: Test a signal
    description: Reads it once, and neither stores nor limits anything.
    takes: SignalSettings
    gives: Trial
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

schemas:
  MeterSettings:
    description: Give a make and a host, or else a protocol and a url. Any other field takes the place of the make's.
    required: [measures]
    properties:
      measures:
        enum: [SOLAR, BUILDING, GRID, BATTERY]
        title: Measures
        description: The building is all but the chargers. Feeding in is negative, and so is charging a battery.
      make: { is: string, title: Make, description: An id from /meter-makes. }
      host: { is: string, title: Network address, description: "The device's name or IP address, with a port if it is not the usual." }
      entity: { is: string, title: Sensor, description: Like sensor.pv_power. }
      channel: { is: integer, default: 0, title: Channel, description: The first is 0. }
      protocol:
        enum: [HTTP, MQTT, SUNSPEC, MODBUS, PUSH]
        title: Protocol
        description: Push only watches that readings keep coming to the API.
      url: { is: DeviceUrl }
      topic: { is: string, title: MQTT topic }
      path: { is: string, title: JSON path of the power, description: "Like $.state. Leave it out for a bare number." }
      register: { is: string, title: Register of the power, description: Like 37113 int32 or input 12 float32 swapped. }
      unitId: { is: integer, default: 1, title: Modbus unit }
      username: { is: string, title: User name }
      password: { is: DevicePassword }
      kilowatts: { is: boolean, default: false, title: "The values are in kW, unless the reply names a unit" }
      invert: { is: boolean, default: false, title: The sign is the other way round }
      includesBattery: { is: boolean, default: false, title: A battery's discharge is part of this solar value }
      pathL1: { is: string, x-advanced: true, title: JSON path of phase L1 }
      pathL2: { is: string, x-advanced: true, title: JSON path of phase L2 }
      pathL3: { is: string, x-advanced: true, title: JSON path of phase L3 }
      registerL1: { is: string, x-advanced: true, title: Register of phase L1 }
      registerL2: { is: string, x-advanced: true, title: Register of phase L2 }
      registerL3: { is: string, x-advanced: true, title: Register of phase L3 }
      scale: { is: number, x-advanced: true, title: Multiply by, description: Like 0.1 for tenths of a watt. }
      pauseMillis: { is: DevicePause }
      everySeconds: { is: integer, default: 10, x-advanced: true, title: Read every (seconds) }
      staleSeconds: { is: integer, x-advanced: true, title: Out of date after (seconds), description: Usually 60. }
      emptyIsZero: { is: boolean, default: false, x-advanced: true, title: "An empty value is 0, as when an inverter sleeps" }
      ignoreTime: { is: boolean, default: false, x-advanced: true, title: "Ignore the time in the reply, whose clock is wrong" }
      digestOnly: { is: DigestOnly }
  SignalSettings:
    required: [protocol, url, maxKw]
    properties:
      protocol: { enum: [HTTP, MQTT, MODBUS], title: Protocol }
      url: { is: DeviceUrl }
      topic: { is: string, title: MQTT topic }
      path: { is: string, title: Where the state is in the reply, description: "Like $.state. Leave it out for a bare value." }
      register: { is: string, title: Register of the state, description: "Like discrete 0, coil 0 or 100 uint16." }
      unitId: { is: integer, default: 1, title: Modbus unit }
      username: { is: string, title: User name }
      password: { is: DevicePassword }
      maxKw: { is: number, title: Limit while it is on (kW), description: Other loads on the site or the fuse come off it. }
      circuit: { is: string, title: Only behind this fuse, description: Leave it out for the whole site. }
      whenSilent: { enum: [LIMIT, KEEP_LAST_STATE], default: LIMIT, title: While it cannot be read }
      invert: { is: boolean, default: false, title: "It is the other way round, as with a contact that opens" }
      onValue: { is: string, x-advanced: true, title: Value that means on, description: "If not 1, true or on." }
      holdMinutes:
        is: integer
        default: 120
        x-advanced: true
        title: Hold (minutes)
        description: How long the chargers keep the limit if ChargeBy is away.
      pauseMillis: { is: DevicePause }
      everySeconds: { is: integer, default: 5, x-advanced: true, title: Read every (seconds) }
      staleSeconds: { is: integer, x-advanced: true, title: Silent after (seconds), description: Usually 60. }
      repeats: { is: boolean, default: false, x-advanced: true, title: "Its MQTT state is repeated, so a gap is silence" }
      digestOnly: { is: DigestOnly }
  DeviceUrl: { is: string, title: Address, description: "Begins with http://, https://, mqtt://, mqtts:// or modbus://." }
  DevicePassword:
    is: string
    format: password
    writeOnly: true
    title: Password or token
    description: If left out, the stored one stays.
  DevicePause: { is: integer, x-advanced: true, title: Pause after connecting (ms), description: Some inverters need 1000. }
  DigestOnly: { is: boolean, default: false, x-advanced: true, title: "Log in only by HTTP Digest, never by Basic" }
  ForecastSettings:
    required: [service]
    properties:
      service: { enum: [OPEN_METEO_ENSEMBLE, OPEN_METEO, FORECAST_SOLAR, SOLCAST], title: Service }
      apiKey: { is: ApiKey }
      rooftopId: { is: string, title: Solcast's rooftop id, description: Put commas between those of several planes. }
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
      kind: { enum: [METER, FORECAST, PRICES, SIGNAL] }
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
      "on": { is: "boolean?", description: Whether a signal was on when it was last heard. }
      limiting: { is: boolean, description: Whether a signal's limit holds. }
  Trial:
    properties:
      reading: TrialReading?
      problem: string?
      reply: { is: "string?", description: "Its first 4000 characters, without secrets." }
      numbers:
        - properties: { path: string, value: number, unit: "string?" }
  TrialReading:
    properties: { time: time, powerKw: "number?", phasesKw: [number], "on": "boolean?" }
  Make:
    properties:
      id: string
      title: string
      hint: { is: string, description: What to switch on in the device. }
      measures: [string]
      asks: { is: [string], description: The settings that are left to the operator. }
      settings: { is: object, description: Those that it gives. }
  Plane:
    required: [peakKw, tilt, azimuth]
    properties:
      peakKw: { is: number, title: Rated power (kW) }
      tilt: { is: integer, title: Tilt (degrees from flat) }
      azimuth: { is: integer, title: Direction (degrees) }
  Supply:
    properties: { sources: [Source], pricesUntil: "time?", monthsPeakKw: "number?" }
