routes:
  GET /sites: { summary: List the sites, listsAll: Site }
  GET /sites/{id}: { summary: Read a site's settings, gives: Site }
  PUT /sites/{id}:
    summary: Save the site
    path:
      id: { is: string, title: Short name, description: "Stands in addresses and cannot be changed, like depot." }
    takes: Site
    gives: Site
  GET /sites/{id}/live: { summary: The site as it is now, gives: LiveSite }
  GET /sites/{id}/exposure:
    summary: Which fuses the chargers' bare ratings could overload
    description: >-
      Some firmware has no clock after a power cut, and follows no profile until it reaches the backend. Only a cap in the
      charger's own settings helps then. External limits are left out.
    gives: Exposure
  GET /sites/{id}/room: { summary: The figures that limit the chargers, gives: Room }
  POST /sites/{id}/room/struck:
    summary: Strike out
    description: >-
      The building's load in this time no longer counts, and its room goes to the chargers. Do this only for a load that
      was not real, or will not come again. The readings stay, and it can be undone.
    takes:
      required: [from, to]
      properties:
        from: { is: time, title: From }
        to: { is: time, title: Until }
        reason: { is: string, title: Reason }
    gives: Room
  DELETE /sites/{id}/room/struck/{struck}: { summary: Count it again }
  POST /sites/{id}/readings:
    summary: Add readings
    description: A reading holds until the next, for 15 minutes at most. Past ones are taken too.
    takes:
      - required: [time]
        properties:
          time: { is: time, title: Time }
          solarKw: { is: number, title: Solar (kW), description: Needed unless the grid is given. }
          buildingKw: { is: number, title: Building (kW) }
          gridKw: { is: number, title: Grid (kW), description: Negative while the site feeds in. }
          batteryKw: { is: number, x-advanced: true, title: Battery (kW), description: Positive while it discharges. }
          buildingPhasesKw: { is: [number], x-advanced: true, title: Building by phase (kW) }
          gridPhasesKw: { is: [number], x-advanced: true, title: Grid by phase (kW) }
    gives: { properties: { stored: integer } }
  DELETE /alerts/{id}: { summary: Dismiss an alert }

schemas:
  Site:
    required: [name, timeZone, currency, gridLimitKw, voltage, gridPrices, exportPrice, markup]
    properties:
      id: { is: string, readOnly: true }
      name: { is: string, title: Name, description: Drivers see it. }
      timeZone: { is: string, title: Time zone, x-options: timeZones }
      currency: { is: string, title: Currency, x-options: currencies }
      gridLimitKw:
        { is: number, title: Grid limit (kW), description: The most that the site may take from the grid. }
      voltage: { is: number, title: Voltage per phase (V), examples: [230] }
      gridPrices:
        title: Grid prices
        description: What you pay per kWh. Each price holds until the next.
        minItems: 1
        items: Rate
      exportPrice:
        is: number
        title: Export price per kWh
        description: What you are paid for solar energy that you feed in. Drivers pay this for it.
      markup: { is: number, title: Markup per kWh, description: Added to every price. }
      offlineCurrentA:
        is: integer
        default: 0
        title: Current for a car that arrives during an outage (A)
        description: >-
          While a charger cannot reach ChargeBy, bundles already sold are still delivered. A car that arrives then gets
          the connector's full rating if the site can carry every connector at once, and otherwise this current. At 0 it
          gets nothing until the link is back. At 6 or more it charges, but that much is kept free for every idle
          connector all the time, so less can be sold.
      choosingSeconds:
        is: integer
        default: 300
        x-advanced: true
        title: Time to choose (seconds)
        description: After this, a driver who has chosen nothing charges at the standard price.
      buildingPeakKw:
        is: number
        default: 0
        x-advanced: true
        title: Building's peak load (kW)
        description: The part of the grid limit that is left to the building.
      earlyKwh:
        is: number
        default: 0
        x-advanced: true
        title: Early energy (kWh)
        description: Comes early whatever the deadline, in case a driver leaves, and is priced into the menu. Offices do well with 5.
      earlyMinutes: { is: integer, default: 120, x-advanced: true, title: Early energy within (minutes) }
      scarcityPrice:
        is: number
        default: 0
        x-advanced: true
        title: Price on scarce capacity
        description: What a kWh that is refused to a later driver is worth. Hurrying then costs more while the site is busy.
      surchargeStandard:
        is: boolean
        default: false
        x-advanced: true
        title: The demand charge in the standard price too
        description: So that not choosing is no way round it. With a price on scarce capacity, both are in it anyway.
      priceCircuits:
        is: boolean
        default: false
        x-advanced: true
        title: Prices see the fuses
        description: Behind a busy fuse, less of the cheap energy is to be had. With a price on scarce capacity they see them anyway.
      buildingRoom: { is: RoomRule, x-advanced: true, title: Room for the building }
      solarOnTop:
        is: boolean
        default: false
        x-advanced: true
        title: Count solar on top of the grid limit
        description: Only while readings are under a minute old. A sudden cloud can then overload the supply briefly.
      repriceEarlyLeave:
        is: boolean
        default: true
        x-advanced: true
        title: Reprice when a driver leaves early
        description: They pay what the earlier deadline would have cost, so that nobody gains by stating a later one.
      holidayRegion:
        is: string
        x-advanced: true
        title: Public holidays of
        description: Like DE or DE-BY. They count as Sundays, unless a price names holidays.
      holidays:
        x-advanced: true
        title: Further holidays
        items:
          required: [date]
          properties:
            date: { is: string, title: Date, description: "Like 2026-04-03, or 12-24 for every year." }
      dayAhead:
        x-advanced: true
        title: Day-ahead tariff
        description: The market's price plus fees, and tax on both. The grid prices hold until market prices are known.
        required: [fees]
        properties:
          fees: { title: Fees, minItems: 1, items: Rate }
          taxPercent: { is: number, default: 0, title: Tax (%) }
      demandCharge:
        x-advanced: true
        title: Monthly demand charge
        description: On the highest quarter hour of the month.
        required: [pricePerKw, expectedPeakKw]
        properties:
          pricePerKw: { is: number, title: Price per kW }
          expectedPeakKw:
            is: number
            title: Expected peak (kW)
            description: What the whole site reaches in any case. Only bundles that need it go beyond.
          hoursAtPeak:
            is: integer
            default: 20
            title: Hours a month at the peak
            description: A kWh above the peak costs the price per kW divided by this.
      panels:
        x-advanced: true
        title: Solar panels
        description: For forecast services, and for the first days without a history.
        required: [latitude, longitude, peakKw, tilt, azimuth]
        properties:
          latitude: { is: number, title: Latitude }
          longitude: { is: number, title: Longitude }
          peakKw: { is: number, title: Rated power (kW) }
          tilt: { is: integer, title: Tilt (degrees from flat) }
          azimuth: { is: integer, title: Direction (degrees), description: "90 is east, 180 south and 270 west." }
          morePlanes: { is: [Plane], title: More planes, description: Up to five that face another way. }
  Rate:
    required: [from, price]
    properties:
      from: { is: string, format: time-of-day, title: From, examples: ["00:00"] }
      price: { is: number, title: Price per kWh }
      days:
        x-advanced: true
        title: Only on
        items: { enum: [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY, HOLIDAY] }
      firstDay: { is: string, x-advanced: true, title: Season's first day, description: "Month and day, like 06-01." }
      lastDay: { is: string, x-advanced: true, title: Season's last day }
  Exposure:
    properties:
      exposed: { is: boolean, description: Whether any fuse is. }
      fuses:
        - properties:
            kind: { enum: [GRID, CIRCUIT, CHARGER_SUPPLY] }
            name: { is: "string?", description: The circuit's or the charger's. }
            limitA: { is: integer, description: What is left to chargers on each phase. }
            ratedA: { items: integer, description: The sum of their ratings on each phase. }
            exposed: boolean
            capsSuffice: { is: boolean, description: False if even each connector's least current is too much. }
      chargers:
        - properties:
            id: string
            ratedA: { is: integer, description: Of its strongest connector. }
            capA: { is: "integer?", description: "To set for each of its connectors, or null if it needs no cap." }
            capKw: { is: "number?", description: The same for a DC connector. }
            suffices: { is: boolean, description: False if it hangs on a fuse that no caps can protect. }
  RoomRule:
    description: Without either choice, the building's highest load of 28 days is kept free around the clock.
    properties:
      byHour:
        is: boolean
        default: false
        title: Keep room by hour and kind of day
        description: >-
          More can be sold at night and on weekends. A load at an unusual hour overloads the connection until a meter
          shows it, and for as long as it lasts while ChargeBy or the meter is away.
      lend:
        is: boolean
        default: false
        title: Lend what a live meter shows to be free
        description: >-
          Cars charge sooner. A sudden load overloads the connection until the next reading, and for up to four minutes
          if ChargeBy is away.
      marginPercent: { is: integer, default: 20, title: Margin (% of the building's peak) }
  Room:
    properties:
      limitKw: { is: number, description: "What the chargers may take together now, without what is lent." }
      keptKw: { is: number, description: The room that the building has now. }
      lentKw: number
      rule: RoomRule
      marginKw: number
      figures:
        - properties:
            kind: { enum: [GRID_LIMIT, EXTERNAL_LIMIT, STATED_PEAK, LASTING_PEAK, HOUR_PEAK, PRESENT_LOAD, STRAY_LOAD] }
            kw: number
            origin: { enum: [SETTINGS, METER, HISTORY, LIMIT, CHARGER] }
            name: string?
            from: time?
            to: time?
            binding: { is: boolean, description: Whether the limit goes by it now. }
      hours:
        - properties: { day: { enum: [WORKDAY, SATURDAY, SUNDAY] }, hour: integer, roomKw: number, from: time, to: time }
      struck:
        - properties: { id: integer, from: time, to: time, reason: string }
  LiveSite:
    properties:
      id: string
      name: string
      timeZone: string
      currency: string
      time: time
      limitKw: number
      solarKw: number?
      loadKw: number
      standardPrice: number
      connectors:
        - properties:
            charger: string
            connector: integer
            state: ConnectorState
            maxCurrentA: integer
            phases: integer
            limitA: integer
            bay: string
            currentA: number
            problem: string?
            faultCode: { is: "string?", description: "The fault that it reports, in the charger's own words." }
            session: Session?
      limitedBy: { enum: [CONNECTION, BUILDING, EXTERNAL_LIMIT, FUSES] }
      alerts:
        - properties: { id: integer, kind: string, message: string, raisedAt: time }
