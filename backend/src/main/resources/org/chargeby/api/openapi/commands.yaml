routes:
  POST /chargers/{id}/commands/reset:
    summary: Reset
    takes: { properties: { hard: { is: boolean, title: Hard, description: Restarts the hardware at once., default: false } } }
    gives: Reply
  POST /chargers/{id}/commands/unlock:
    summary: Unlock a connector
    takes: { required: [connector], properties: { connector: { is: integer, title: Connector, examples: [1] } } }
    gives: Reply
  POST /chargers/{id}/commands/availability:
    summary: Take out of service, or back in
    takes:
      required: [operative]
      properties:
        connector: ConnectorOrAll
        operative: { is: boolean, title: In service }
    gives: Reply
  POST /chargers/{id}/commands/trigger:
    summary: Ask for a message
    takes:
      required: [message]
      properties:
        message:
          title: Message
          enum:
            - STATUS
            - METER_VALUES
            - BOOT
            - HEARTBEAT
            - DIAGNOSTICS_STATUS
            - FIRMWARE_STATUS
            - LOG_STATUS
            - SIGNED_FIRMWARE_STATUS
            - CERTIFICATE_REQUEST
        connector: ConnectorOrAll
    gives: Reply
  POST /chargers/{id}/commands/composite-schedule:
    summary: Read the limits that it means to follow
    takes:
      properties:
        connector: ConnectorOrAll
        seconds: { is: integer, title: Seconds ahead, default: 86400 }
    gives: Reply
  POST /chargers/{id}/commands/relearn:
    summary: Take it on anew
    description: Forgets which profiles it obeys and asks again what it can do, as after a change of its settings.
  POST /chargers/{id}/commands/send-cards:
    summary: Send the cards for use offline
    description: This also happens by itself whenever a card changes.
    gives: Reply
  POST /chargers/{id}/commands/card-list-version: { summary: Read the version of its card list, gives: Reply }
  POST /chargers/{id}/commands/clear-cache:
    summary: Clear its cache of cards
    description: Some firmware forgets its running transactions too, so do this while no car charges.
    gives: Reply
  POST /chargers/{id}/commands/data-transfer:
    summary: Send a vendor's message
    takes:
      required: [vendorId]
      properties:
        vendorId: { is: string, title: Vendor }
        messageId: { is: string, title: Message }
        data: { is: string, title: Data }
    gives: Reply
  POST /chargers/{id}/commands/update-firmware:
    summary: Update the firmware
    description: With a signature and its certificate, this is the security extension's signed update.
    takes:
      required: [location]
      properties:
        location: { is: string, title: URL, description: Where the charger fetches it. }
        from: { is: time, title: Not before }
        signingCertificate: { is: string, title: Signing certificate (PEM), x-advanced: true }
        signature: { is: string, title: Signature (Base64), x-advanced: true }
    gives: Reply
  POST /chargers/{id}/commands/upload-log:
    summary: Have it upload a log
    takes:
      required: [location]
      properties:
        location: { is: string, title: URL, description: Where the charger puts it. }
        log: { title: Log, enum: [DIAGNOSTICS, EXTENDED_DIAGNOSTICS, SECURITY], default: DIAGNOSTICS }
        from: { is: time, title: From }
        to: { is: time, title: Until }
    gives: Reply
  POST /chargers/{id}/commands/rotate-key:
    summary: Give it a new key
    description: A random password that nobody sees. The old one works until the charger has used the new one.
    gives: Reply
  POST /chargers/{id}/commands/list-certificates:
    summary: List its root certificates
    takes: { required: [root], properties: { root: Root } }
    gives: Reply
  POST /chargers/{id}/commands/install-certificate:
    summary: Install a root certificate
    takes:
      required: [root, certificate]
      properties:
        root: Root
        certificate: { is: string, title: Certificate (PEM) }
    gives: Reply
  POST /chargers/{id}/commands/delete-certificate:
    summary: Delete a root certificate
    description: Name it as the list of its root certificates does.
    takes:
      required: [hashAlgorithm, issuerNameHash, issuerKeyHash, serialNumber]
      properties:
        hashAlgorithm: { title: Hash algorithm, enum: [SHA256, SHA384, SHA512] }
        issuerNameHash: { is: string, title: Issuer name hash }
        issuerKeyHash: { is: string, title: Issuer key hash }
        serialNumber: { is: string, title: Serial number }
    gives: Reply

schemas:
  ConnectorOrAll: { is: integer, title: Connector, description: "Left out or 0, the whole charger." }
  Root: { title: Vouches for, enum: [BACKEND, MANUFACTURER] }
