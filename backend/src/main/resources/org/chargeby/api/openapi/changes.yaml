routes:
  GET /sites/{id}/changes: { summary: Follow the site, givesFile: text/event-stream }
  GET /chargers/{id}/connectors/{connector}/changes:
    { summary: Follow a connector, security: [], givesFile: text/event-stream }
  GET /me/changes: { summary: Follow the caller's sites or card, givesFile: text/event-stream }
