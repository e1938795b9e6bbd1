# The head of the OpenAPI document. Each tag names a fragment in this folder, which has `routes` and `schemas`.
#
# A route is "METHOD /path" with a summary (the label of its button on a page), a description, and any of:
#   path, query        its parameters' schemas by name; `required: true` marks one that must be given
#   takes, gives       the schema of its JSON body and of its answer
#   lists, listsAll    the schema of one item of an answer {items, next}, paged always or only on request
#   takesFile, givesFile   a media type
#
# A schema is JSON Schema, with these short forms:
#   string, number, integer, boolean, object, time, or the name of a schema; with a final ? it may be null
#   [X]                a list of X
#   {is: X, title: …}  X with further keywords
#
# Forms show `title` as the label, `description` as the hint and `default` as the first value. They leave out what is
# `readOnly`, fold away what has `x-advanced: true`, and suggest the values that `x-options` names.
openapi: 3.1.0
info:
  title: ChargeBy
  version: "1"
  description: Sells energy for electric cars by deadline. Times are ISO 8601 with an offset; prices are per kWh.
servers:
  - url: /api/v1
security:
  - token: []
tags:
  - { name: sites, description: "Sites, their readings and their alerts" }
  - { name: supply, description: "Meters, solar forecasts and day-ahead prices" }
  - { name: files, description: "Imports of solar, consumption, price and session files" }
  - { name: chargers, description: "Chargers, their reservations, certificates and logs" }
  - { name: commands, description: Commands that answer with the charger's own answer }
  - { name: steering, description: "Circuits, external limits, manual profiles and the commissioning test" }
  - { name: sessions, description: "Sessions, menus and bundles" }
  - { name: cards, description: Cards and the phones that are paired with them }
  - { name: people, description: "Drivers, guests, vehicles and timetables" }
  - { name: prices, description: "Price groups, a site's fees, and waiting for a bay" }
  - { name: billing, description: "The ledger, statements and reports" }
  - { name: alerts, description: "Alerts in plain words, and who is told of them" }
  - { name: changes, description: Streams that say when to fetch again }
  - { name: office, description: "Setting up, inviting people, and the end of the month" }
  - { name: integrations, description: "Webhooks, email and OpenID Connect" }
  - { name: access, description: "Signing in, accounts and tokens" }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  parameters:
    after:
      { name: after, in: query, description: The next of the page before, schema: { type: string } }
    limit:
      name: limit
      in: query
      description: Left out, it is 100 for a list that grows with time or with the fleet, and any other comes whole.
      schema: { type: integer, minimum: 1, maximum: 1000 }
  responses:
    Problem:
      description: An RFC 9457 problem document. Nothing has been changed.
      content:
        application/problem+json:
          schema:
            type: object
            properties:
              title: { type: string }
              status: { type: integer }
              detail: { type: string }
              code: { type: string, description: "A lasting name for a refusal that a driver can meet, like OFFER_GONE" }
              field: { type: string, description: The part of the request that is wrong }
