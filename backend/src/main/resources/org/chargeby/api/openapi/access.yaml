routes:
  GET /openapi.json: { summary: This document, security: [], gives: object }
  GET /me:
    summary: Who the caller is
    security: []
    gives:
      properties:
        operator: "Account?"
        account: "Account?"
        sites: [{ properties: { id: string, name: string, alerts: { is: integer, description: How many are open. } } }]
        card: "Card?"
        preferences: "Preferences?"
        car: "Car?"
        sendsEmail: boolean
        singleSignOn: boolean
  POST /set-up:
    summary: Create the first account
    security: []
    takes:
      required: [token, name, password]
      properties:
        token: string
        name: { is: string, title: Your name or email address, x-autocomplete: username }
        password: NewPassword
        email: { is: string, format: email, title: Email address }
        language: AlertLanguage
  POST /sign-in:
    summary: Sign in
    security: []
    takes:
      required: [name, password]
      properties:
        name: { is: string, title: Name, x-autocomplete: username }
        password: { is: string, format: password, title: Password, x-autocomplete: current-password }
  POST /password-links:
    summary: Email a link for a new password
    description: The answer is the same whether or not there is such an account.
    security: []
    takes: { required: [name], properties: { name: { is: string, title: Name or email address } } }
  POST /new-password:
    summary: Choose a new password by a link's token
    security: []
    takes: { required: [token, password], properties: { token: string, password: NewPassword } }
  PUT /me/alerts:
    summary: Switch your emails about alerts on or off
    takes: { required: [alertEmails], properties: { alertEmails: boolean, language: AlertLanguage } }
    gives: Account
  POST /sign-out: { summary: Sign out, security: [] }
  POST /pair:
    summary: Pair the calling phone by a link's token
    security: []
    takes: { required: [token], properties: { token: string } }
  PUT /me/password:
    summary: Change your password
    description: This signs you out everywhere else.
    takes:
      required: [presentPassword, password]
      properties:
        presentPassword: { is: string, format: password, title: Present password, x-autocomplete: current-password }
        password: { is: NewPassword, title: New password }
  GET /accounts: { summary: List the accounts, lists: Account }
  GET /accounts/{name}: { summary: Read an account, gives: Account }
  PUT /accounts/{name}:
    summary: Save the account
    path:
      name: { is: string, title: Name, description: "For OpenID Connect, their email address." }
    takes: Account
    gives: Account
  DELETE /accounts/{name}: { summary: Remove the account, description: It is signed out at once. }
  GET /tokens: { summary: List the API tokens, lists: Token }
  POST /tokens: { summary: Make an API token, takes: Token, gives: Token }
  DELETE /tokens/{id}: { summary: Revoke the token, description: Whatever uses it is refused from now on. }
  GET /audit-log:
    summary: Who signed in and who changed what, newest first
    query: { search: { is: string, description: "Part of an actor, an action or a site." } }
    lists:
      properties:
        { id: integer, time: time, actor: string, address: string, action: string, site: "string?", details: "string?" }

schemas:
  NewPassword:
    { is: string, format: password, title: Password, description: At least 10 characters., x-autocomplete: new-password }
  Role:
    enum: [VIEWER, OPERATOR, ADMINISTRATOR]
    title: Role
    description: A viewer reads their sites, an operator also changes them, and an administrator may do everything.
  Sites:
    type: [array, "null"]
    items: string
    title: Sites
    description: An operator needs at least one. A viewer without any sees all.
    x-options: sites
  Account:
    required: [role]
    properties:
      name: { is: string, readOnly: true }
      password:
        is: NewPassword
        writeOnly: true
        description: At least 10 characters. Left out, the present one stays; an account without any needs OpenID Connect.
      role: Role
      sites: Sites
      email: { is: "string?", format: email, description: "Gets the alerts of those sites, and links for a new password." }
      language: AlertLanguage
      alertEmails: { is: boolean, default: true }
  Token:
    required: [label, role]
    properties:
      id: { is: integer, readOnly: true }
      label: { is: string, title: What it is for }
      role: Role
      expiresAt: { is: "time?", title: Expires }
      sites: Sites
      createdAt: { is: time, readOnly: true }
      token: { is: "string?", readOnly: true, description: Given only when it is made. }
