routes:
  GET /webhooks: { summary: List the webhooks, lists: Webhook }
  GET /webhooks/{id}: { summary: Read a webhook, gives: Webhook }
  PUT /webhooks/{id}:
    summary: Save the webhook
    path: { id: { is: string, title: Name } }
    takes: Webhook
    gives: Webhook
  DELETE /webhooks/{id}: { summary: Remove the webhook, description: What has not been delivered is dropped. }
  POST /webhooks/{id}/secret:
    { summary: Make a new secret, description: The old one signs nothing more., gives: Webhook }
  GET /webhooks/{id}/deliveries: { summary: Show the deliveries, lists: Delivery }
  POST /webhooks/{id}/retry:
    summary: Send again what has failed
    gives: { properties: { queued: integer } }
  GET /settings/mail: { summary: Read the mail server's settings, gives: MailServer }
  PUT /settings/mail: { summary: Save the mail server, takes: MailServer, gives: MailServer }
  DELETE /settings/mail: { summary: Stop sending email }
  POST /settings/mail/test:
    summary: Send a test email
    takes: { required: [to], properties: { to: { is: string, format: email, title: To } } }
  GET /settings/mail/deliveries: { summary: Show the emails, lists: Delivery }
  GET /settings/sign-on: { summary: Read the OpenID provider's settings, gives: Provider }
  PUT /settings/sign-on:
    summary: Save the OpenID provider
    description: >-
      Register ChargeBy there with the redirect address /sign-in/oidc/callback on this server. Only someone whose email
      address is the name of an account here gets in.
    takes: Provider
    gives: Provider
  DELETE /settings/sign-on: { summary: Switch OpenID Connect off }

schemas:
  Webhook:
    required: [url]
    properties:
      id: { is: string, readOnly: true }
      url: { is: string, title: Address }
      events:
        type: [array, "null"]
        title: Events
        description: All, if none is chosen.
        items:
          enum:
            - session.started
            - session.stopped
            - bundle.bought
            - bundle.changed
            - bundle.delivered
            - session.reopened
            - bundle.at_risk
            - bundle.missed
            - routine.fell_short
            - idle.warning
            - session.faulted
            - alert.raised
            - card.unknown_shown
      sites: { is: Sites, description: "All, if none is chosen." }
      allowPrivateAddress:
        is: boolean
        title: Allow a private address
        description: For a receiver on your own network or on this machine.
      secret: { is: "string?", readOnly: true, description: Given only when it is made. }
  Delivery:
    properties:
      id: integer
      event: string
      type: string
      attempts: integer
      nextAttemptAt: "time?"
      deliveredAt: "time?"
      lastError: "string?"
  MailServer:
    required: [host, port, security, from]
    properties:
      host: { is: string, title: SMTP server }
      port: { is: integer, title: Port, examples: [587] }
      security: { enum: [STARTTLS, TLS, NONE], title: Encryption }
      from: { is: string, format: email, title: Sender's address }
      username: { is: "string?", title: User name }
      password:
        { is: string, format: password, writeOnly: true, title: Password, description: "Left out, the present one stays." }
      publicUrl:
        { is: string, title: Address for links, description: "Where phones reach ChargeBy, if not where you do now." }
  Provider:
    required: [issuer, clientId]
    properties:
      issuer: { is: string, title: Issuer, description: "Like https://login.example.org/realms/fleet." }
      clientId: { is: string, title: Client ID }
      clientSecret:
        is: string
        format: password
        writeOnly: true
        title: Client secret
        description: Left out, the present one stays.
      trustUnverifiedEmail:
        is: boolean
        title: Trust addresses that the provider does not mark as verified
        description: Only if nobody can choose their own address there.
