routes:
  GET /drivers:
    summary: List the drivers
    query: { search: { is: string, description: "Part of an id, a name or a cost centre." } }
    lists: Driver
  GET /drivers/{id}: { summary: Read a driver, gives: Driver }
  PUT /drivers/{id}:
    summary: Save the driver
    path: { id: { is: string, title: ID, description: Such as a staff number. } }
    takes: Driver
    gives: Driver
  GET /drivers/{id}/export: { summary: Export what is kept about the driver, gives: Export }
  DELETE /drivers/{id}:
    summary: Erase the driver
    description: >-
      Removes the driver and the cards that they hold, and takes their name and tags off sessions, statements and the
      audit log. Energy and money stay in the totals. It cannot be undone.
  GET /vehicles:
    summary: List the vehicles
    query: { search: { is: string, description: "Part of an id, a name or a cost centre." } }
    lists: Vehicle
  GET /vehicles/{id}: { summary: Read a vehicle, gives: Vehicle }
  PUT /vehicles/{id}:
    summary: Save the vehicle
    path: { id: { is: string, title: ID, description: "As timetables name it, such as its registration." } }
    takes: Vehicle
    gives: Vehicle
  DELETE /vehicles/{id}: { summary: Remove the vehicle, description: Its departures go with it; its cards and bills stay. }
  GET /sites/{id}/departures:
    summary: List the departures to come
    lists:
      properties:
        id: integer
        vehicle: string
        vehicleName: string
        leavesAt: time
        energyKwh: number
        readiness: { enum: [NOT_PLUGGED_IN, SHORT, GUARANTEED, CHARGED] }
  POST /sites/{id}/departures:
    summary: Add departures
    description: One with the same vehicle and time as an earlier one takes its place.
    query: { replace: Replace }
    takes:
      title: Departures
      items:
        required: [vehicle, leavesAt, energyKwh]
        properties:
          vehicle: { is: string, title: Vehicle, x-options: vehicles }
          leavesAt: { is: time, title: Leaves }
          energyKwh: { is: number, title: Energy (kWh) }
    gives: Imported
  POST /sites/{id}/departures.csv:
    summary: Import a timetable
    description: >-
      A CSV file with the columns vehicle, departure and energy_kwh, by these or their usual other names. The date may
      have a column of its own. Times are the site's unless they have an offset. All rows are stored or none; at most 20,000.
    query: { dateOrder: DateOrder, replace: Replace }
    takesFile: text/csv
    gives: Imported
  PUT /sites/{id}/departures/{departure}:
    summary: Change the departure
    takes: { required: [vehicle, leavesAt, energyKwh], properties: { vehicle: string, leavesAt: time, energyKwh: number } }
  GET /sites/{id}/weekly-departures: { summary: List the weekly departures, listsAll: WeeklyDeparture }
  POST /sites/{id}/weekly-departures: { summary: Add a weekly departure, takes: WeeklyDeparture, gives: WeeklyDeparture }
  PUT /sites/{id}/weekly-departures/{departure}:
    summary: Change the weekly departure
    description: Its days that are still to come are written anew.
    takes: WeeklyDeparture
    gives: WeeklyDeparture
  DELETE /sites/{id}/weekly-departures/{departure}:
    summary: Remove the weekly departure
    description: What has been bought for it stays bought.
  DELETE /sites/{id}/departures/{departure}:
    summary: Remove the departure
    description: What has been bought for it stays bought.
  POST /chargers/{id}/connectors/{connector}/sessions:
    summary: Start from a connector's page
    description: >-
      Starts with the paired phone's card. Where the site takes guests and a car is plugged in, a phone without a card
      gives a name and is paired with a guest's.
    security: []
    takes: { properties: { name: string, email: string, language: Language } }
    gives: Reply

schemas:
  Driver:
    required: [name]
    properties:
      id: { is: string, readOnly: true }
      name: { is: string, title: Name }
      email: { is: "string?", format: email, title: Email address }
      language: Language
      costCentre: { is: "string?", title: Cost centre }
  Vehicle:
    required: [name]
    properties:
      id: { is: string, readOnly: true }
      name: { is: string, title: Name }
      batteryKwh: { is: "number?", title: Battery (kWh) }
      kwhPer100Km: { is: "number?", title: kWh per 100 km }
      costCentre: { is: "string?", title: Cost centre, description: It goes before the driver's. }
  WeeklyDeparture:
    required: [vehicle, days, leavesAt, energyKwh]
    properties:
      id: { is: integer, readOnly: true }
      vehicle: { is: string, description: Its id or its name. }
      vehicleName: { is: string, readOnly: true }
      days: { items: { enum: [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY] } }
      leavesAt: { is: string, format: time-of-day }
      energyKwh: number
  Replace: { is: boolean, title: Remove all other departures to come }
  Export:
    properties:
      driver: "Driver?"
      cards: [{ properties: { card: Card, preferences: Preferences } }]
      sessions: [Session]
      entries: [Entry]
