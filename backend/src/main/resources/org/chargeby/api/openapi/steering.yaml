routes:
  GET /sites/{id}/circuits: { summary: Show the circuits, listsAll: Circuit }
  PUT /sites/{id}/circuits/{circuit}:
    summary: Save a circuit
    path: { circuit: { is: string, title: Name } }
    takes: Circuit
    gives: Circuit
  DELETE /sites/{id}/circuits/{circuit}:
    summary: Remove a circuit
    path: { circuit: { is: string, title: Name } }
  GET /sites/{id}/limits: { summary: Show the external limits, listsAll: ExternalLimit }
  PUT /sites/{id}/limits/{name}:
    summary: Set an external limit
    description: >-
      A lower limit for a time, such as a grid operator's curtailment. It holds whatever has been sold, and the answer
      names the bundles that it makes impossible.
    path: { name: { is: string, title: Name } }
    takes: ExternalLimit
    gives:
      properties:
        impossible:
          - properties: { session: integer, charger: string, connector: integer, deadline: time, shortKwh: number }
        unreachable: { description: The chargers that cannot be held to it., items: string }
  DELETE /sites/{id}/limits/{name}:
    summary: Lift an external limit
    path: { name: { is: string, title: Name } }
  PUT /chargers/{id}/connectors/{connector}/profile:
    summary: Set a manual profile
    description: It can only lower the connector's limit, and is refused if a bundle would then be missed.
    path: { connector: { is: integer, title: Connector, default: 1 } }
    takes:
      required: [periods]
      properties:
        periods:
          title: Periods
          minItems: 1
          items:
            required: [maxCurrentA]
            properties:
              from: { is: time, title: From, description: "Left out, now." }
              maxCurrentA: { is: integer, title: At most (A) }
        until: { is: time, title: Until, description: "Left out, until it is cleared." }
    gives: Reply
  POST /chargers/{id}/connectors/{connector}/profile/clear:
    summary: Clear the manual profile
    path: { connector: { is: integer, title: Connector, default: 1 } }
    gives: Reply
  POST /chargers/{id}/connectors/{connector}/commissioning:
    summary: Start the commissioning test
    description: >-
      Steps the limit and watches the meter, for about ten minutes. First plug in a car that can take a charge, and
      start a session; its energy is billed at the standard price.
    path: { connector: { is: integer, title: Connector, default: 1 } }
    gives: Commissioning
  POST /chargers/{id}/connectors/{connector}/commissioning/power-cut:
    summary: Start the test of a power cut
    description: >-
      Pauses a running session. When the test shows the step "Power cut", switch the charger off at its fuse and on
      again. It is kept from connecting for two minutes, in which the car must get nothing.
    path: { connector: { is: integer, title: Connector, default: 1 } }
    gives: Commissioning
  GET /chargers/{id}/handling: { summary: Show pauses and open tag, gives: ChargerHandling }
  PUT /chargers/{id}/handling: { summary: Set pauses and open tag, takes: ChargerHandling, gives: ChargerHandling }
  GET /tags/{idTag}/handling: { summary: Show whether its car can pause, gives: CarHandling }
  PUT /tags/{idTag}/handling: { summary: Set whether its car can pause, takes: CarHandling, gives: CarHandling }
  GET /chargers/{id}/connectors/{connector}/commissioning:
    summary: Show the commissioning test
    path: { connector: { is: integer, title: Connector, default: 1 } }
    gives: Commissioning

schemas:
  Circuit:
    required: [maxCurrentA]
    properties:
      id: { is: string, readOnly: true }
      maxCurrentA: { is: integer, title: Fuse (A on each phase) }
      otherLoadA: { is: integer, default: 0, title: Kept for other loads (A on each phase) }
      parent: { is: "string?", title: Hangs on, description: "Another circuit. Left out, the site's supply." }
  ExternalLimit:
    required: [to]
    properties:
      id: { is: string, readOnly: true }
      from: { is: time, title: From, description: "Left out, now." }
      to: { is: time, title: Until }
      maxKw: { is: number, title: At most (kW), description: "Other loads come off it, as they do off the grid limit." }
      maxCurrentA: { is: integer, title: Or at most (A on each phase) }
      circuit: { is: "string?", title: Circuit, description: "Left out, the whole site." }
  ChargerHandling:
    properties:
      canPause:
        enum: [LEARN, "YES", "NO"]
        default: LEARN
        title: Goes on after a limit of 0
        description: While it is left to be learnt, DC connectors are not paused.
      openTag:
        is: string?
        title: Tag that means "whoever scans"
        description: For a charger that starts every plug-in with one tag of its own, such as DefaultIdTag.
  CarHandling:
    properties:
      canPause: { enum: [LEARN, "YES", "NO"], default: LEARN, title: Wakes after a pause }
  Commissioning:
    properties:
      session: integer
      startedAt: time
      endedAt: time?
      verdict: { is: "string?", description: "What the charger obeys, in plain words; null while the test runs." }
      steps:
        - properties:
            step: { enum: [LOW, RAISED, PAUSED, RESUMED, POWER_CUT] }
            limitA: integer
            measuredA: number?
            obeyed: boolean?
            overshot: boolean
