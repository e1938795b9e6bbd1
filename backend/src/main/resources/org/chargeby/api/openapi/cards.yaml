routes:
  GET /tags: { summary: List the cards, lists: Card }
  GET /tags/{idTag}: { summary: Read a card, gives: Card }
  PUT /tags/{idTag}:
    summary: Save the card
    path:
      idTag: { is: string, title: Tag, description: The number that a charger reads from the card. }
    takes: Card
    gives: Card
  PUT /tags/{idTag}/default:
    summary: Save what is bought when the driver chooses nothing
    takes: { required: [energyKwh, readyBy], properties: { energyKwh: number, readyBy: string } }
    gives: Card
  DELETE /tags/{idTag}/default: { summary: Remove the saved default }
  POST /tags/{idTag}/pairing-links:
    summary: Make a pairing link
    description: The link pairs one phone with the card, within 14 days.
    gives: { properties: { url: string, expiresAt: time } }
  DELETE /tags/{idTag}/phones: { summary: Unpair all phones }

schemas:
  Card:
    required: [name]
    properties:
      idTag: { is: string, readOnly: true }
      name: { is: string, title: Name }
      blocked: { is: boolean, title: Blocked }
      oneAtATime: { is: boolean, title: Only one session at a time }
      savedDefault: { is: "object?", readOnly: true }
