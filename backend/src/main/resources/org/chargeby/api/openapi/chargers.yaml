routes:
  GET /sites/{id}/chargers: { summary: List a site's chargers, listsAll: Charger }
  GET /chargers/{id}: { summary: Read a charger, gives: Charger }
  PUT /chargers/{id}:
    summary: Save the charger
    path:
      id: { is: string, title: Charger ID, description: As it is set in the charger; the last part of its address. }
    takes: Charger
    gives: Charger
  DELETE /chargers/{id}: { summary: Remove the charger, description: Its sessions stay on record. }
  GET /chargers/{id}/stray-messages:
    summary: Show stray messages
    description: Transaction messages that were kept but not billed, of the last 91 days.
    lists: { properties: { id: integer, receivedAt: time, reason: string, message: string } }
  GET /unknown-chargers:
    summary: List the chargers that were refused
    listsAll: { properties: { id: string, address: string, firstSeenAt: time, lastSeenAt: time } }
  DELETE /unknown-chargers/{id}: { summary: Forget a charger that was refused }
  GET /chargers/{id}/connectors/{connector}:
    summary: A connector as its driver's page shows it
    query: { forDriver: { is: boolean, description: "For an operator, as the driver of its running session sees it." } }
    security: []
    gives: Connector
  POST /chargers/{id}/connectors/{connector}/start:
    summary: Start a session
    path: { connector: { is: integer, title: Connector, default: 1 } }
    takes: { required: [idTag], properties: { idTag: { is: string, title: Card } } }
    gives: Reply
  GET /chargers/{id}/configuration:
    summary: Read the configuration
    listsAll: object
  PUT /chargers/{id}/configuration/{key}:
    summary: Change the configuration
    takes: { required: [value], properties: { value: string } }
    gives: Reply
  GET /chargers/{id}/frames:
    summary: Search the frame log
    description: What the charger and ChargeBy have said in the last 14 days, newest first, with secrets removed.
    query:
      action: { is: string, title: Action, description: Like SetChargingProfile. }
      text: { is: string, title: Containing }
      from: { is: time, title: From }
      to: { is: time, title: Until }
    lists: { properties: { id: string, time: time, fromCharger: boolean, action: string, frame: string } }
  GET /chargers/{id}/reports:
    summary: Show firmware, upload and security reports
    lists:
      properties:
        id: integer
        receivedAt: time
        topic: { enum: [FIRMWARE, LOG_UPLOAD, SECURITY] }
        status: string
        details: string?
  GET /chargers/{id}/reservations:
    summary: Show reservations
    lists:
      properties:
        id: integer
        connector: integer
        idTag: string
        expiresAt: time
        state: { enum: [UNCONFIRMED, HELD, REFUSED, CANCELLED, USED, EXPIRED] }
  POST /chargers/{id}/reservations:
    summary: Reserve a connector
    description: The answer's details hold the reservationId.
    takes:
      required: [connector, idTag, expiresAt]
      properties:
        connector: { is: integer, title: Connector, description: 0 for any., examples: [1] }
        idTag: { is: string, title: Card }
        expiresAt: { is: time, title: Until, description: Within 7 days. }
    gives: Reply
  POST /chargers/{id}/reservations/{reservation}/cancel:
    summary: Cancel a reservation
    path: { reservation: { is: integer, title: Reservation } }
    gives: Reply
  GET /sites/{id}/authority:
    summary: Show the certificate authority
    description: The certificate that signs this site's chargers' certificates, for a proxy that checks them.
    gives: { properties: { certificate: string } }
  GET /chargers/{id}/certificates:
    summary: Show the certificates that let it in
    listsAll: { properties: { fingerprint: string, issuedAt: time, expiresAt: time } }
  POST /chargers/{id}/certificates:
    summary: Sign a certificate by hand
    takes: { required: [csr], properties: { csr: { is: string, title: Certificate request (PEM) } } }
    gives: { properties: { chain: string } }
  DELETE /chargers/{id}/certificates/{fingerprint}:
    summary: Revoke a certificate
    path: { fingerprint: { is: string, title: Fingerprint } }
  GET /sessions/{id}/signed-readings:
    summary: Show signed meter readings
    description: As the charger sent them. ChargeBy does not check their signatures.
    listsAll: { properties: { takenAt: time, data: string } }

schemas:
  Charger:
    required: [site, connectors]
    properties:
      id: { is: string, readOnly: true }
      name: { is: "string?", title: Name, description: "What pages, labels and emails call its bay. Left out, it stays." }
      site: { is: string, title: Site, x-options: sites }
      password:
        is: string
        writeOnly: true
        title: Password
        description: At least 8 characters; set the same in the charger. A new charger needs one; left out later, it stays.
      connectors:
        title: Connectors
        minItems: 1
        items:
          required: [id, maxCurrentA, phases]
          properties:
            id: { is: integer, title: Number, examples: [1] }
            maxCurrentA: { is: integer, title: Rating (A), examples: [16] }
            phases: { is: integer, title: Phases, examples: [3] }
            minCurrentA:
              { is: integer, title: Least current (A), description: 6 unless its cars need more., x-advanced: true }
            gridPhases:
              title: The site's phase behind each of its own
              description: Like 2, 3, 1. Left out, it counts on every phase of its circuits.
              x-advanced: true
              items: { is: integer, title: Phase }
            maxPowerKw:
              is: number?
              title: DC rating (kW)
              description: Only for direct current. The rating in amps and the phases then follow from it.
              x-advanced: true
      circuit: { is: "string?", title: Circuit, description: The fuse that it hangs on., x-advanced: true }
      supplyCurrentA:
        is: integer?
        title: Shared supply (A)
        description: What its connectors share on each phase, if that is less than their sum.
        x-advanced: true
      securityProfile:
        is: integer
        title: Security profile
        description: >-
          The least that it must connect with: 1 a password, 2 a password over TLS, 3 a certificate over TLS. At 0 it
          needs nothing, and anyone who can reach this server can pose as it. Left out, it stays as it is, at first 1.
        x-advanced: true
      dailyWrites:
        is: integer
        title: Profiles a day
        description: Each wears its memory; ask its maker. Left out, 250 for each connector.
        x-advanced: true
      timeZone:
        is: string?
        title: Its clock's time zone
        description: For times that it gives without one. Left out, the site's.
        x-options: timeZones
        x-advanced: true
      status:
        readOnly: true
        properties:
          online: boolean
          since: time?
          vendor: string?
          model: string?
          serialNumber: string?
          firmware: string?
          maxPeriods: integer?
          features: string
          steering: { is: string, description: "The shape of its sessions' profiles, or UNCONTROLLED." }
          obeys: { is: boolean, description: Whether its meter has borne that out. }
          writesToday: integer
          manualLimits: [{ properties: { connector: integer, from: time, maxCurrentA: integer } }]
          warnings: { items: string, description: "Among them a refused login, with its time and cause." }
  Reply:
    properties:
      accepted: boolean
      status: { is: string, description: The charger's own word. }
      details: { is: object, description: Whatever else it said. }
