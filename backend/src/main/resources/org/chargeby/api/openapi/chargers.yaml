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
    description: Transaction messages that were kept but not billed.
    lists: { properties: { id: integer, receivedAt: time, reason: string, message: string } }
  GET /unknown-chargers:
    summary: List the chargers that were refused
    listsAll: { properties: { id: string, address: string, firstSeenAt: time, lastSeenAt: time } }
  DELETE /unknown-chargers/{id}: { summary: Forget a charger that was refused }
  GET /chargers/{id}/connectors/{connector}:
    summary: A connector as its driver's page shows it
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

schemas:
  Charger:
    required: [site, connectors]
    properties:
      id: { is: string, readOnly: true }
      site: { is: string, title: Site, x-options: sites }
      password:
        is: string
        writeOnly: true
        title: Password
        description: At least 8 characters; set the same in the charger. Left out, the present one stays.
      connectors:
        title: Connectors
        minItems: 1
        items:
          required: [id, maxCurrentA, phases]
          properties:
            id: { is: integer, title: Number, examples: [1] }
            maxCurrentA: { is: integer, title: Rating (A), examples: [16] }
            phases: { is: integer, title: Phases, examples: [3] }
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
  Reply:
    properties:
      accepted: boolean
      status: { is: string, description: The charger's own word. }
