routes:
  GET /price-groups: { summary: List the price groups, listsAll: PriceGroup }
  GET /price-groups/{id}: { summary: Read a price group, gives: PriceGroup }
  PUT /price-groups/{id}:
    summary: Save the price group
    description: A change holds for the sessions that begin from now on. There can be 200 groups.
    takes: PriceGroup
    gives: PriceGroup
  DELETE /price-groups/{id}: { summary: Remove the price group, description: It must not be in use. }
  PUT /tags/{idTag}/price-group:
    summary: Set the price group
    takes: { properties: { priceGroup: { is: "string?", title: Price group, x-options: price-groups } } }
    gives: Card
  GET /sites/{id}/price-groups:
    summary: List the names of the price groups
    listsAll: { properties: { id: string, name: string } }
  GET /sites/{id}/fees: { summary: Read a site's fees, gives: Fees }
  PUT /sites/{id}/fees:
    summary: Save the fees
    description: A change holds for the sessions that begin from now on.
    takes: Fees
    gives: Fees
  PUT /me/waiting:
    summary: Ask to be told when a bay is free
    description: For a paired phone, at the site of any charger. It holds for 12 hours, or until the card starts a session.
    takes: { required: [charger], properties: { charger: string } }
  DELETE /me/waiting: { summary: Stop waiting for a bay }

schemas:
  PriceGroup:
    required: [name]
    properties:
      id: { is: string, readOnly: true }
      name: { is: string, title: Name, description: Its drivers see it. }
      pays:
        enum: [SITE_PRICE, HURRY, FREE]
        default: SITE_PRICE
        title: Pays
        description: The site's price, only the extra cost of hurrying, or nothing. The markup comes on top of each.
      markup: { is: number, default: 0, title: Markup per kWh, description: Negative for a subsidy. }
      floor: { is: number, default: 0, title: Lowest price per kWh }
      freeAfterHours:
        is: integer
        default: 8
        title: Hours after which hurrying is free
        description: For those who pay only for hurrying.
      monthlyAllowance: { is: "number?", title: Monthly allowance, description: The amount that comes off each driver's bills. }
      sites: { type: [array, "null"], items: string, title: Only at these sites, x-options: sites }
      chargers: { type: [array, "null"], items: string, title: Or at these chargers, description: "With neither, it may charge anywhere." }
  Fees:
    properties:
      taxOnTop: { is: boolean, title: Add the tax on top of the prices, description: Drivers still see every price with its tax. }
      priceGroup: { is: "string?", title: Price group of cards without one, x-options: price-groups }
      guestPriceGroup: { is: "string?", title: Price group of guests, x-options: price-groups }
      idleFee: { is: "IdleFee?", title: Idle fee }
      handBackScarcity:
        is: boolean
        title: Hand back what the price on scarce capacity takes in
        description: It comes off the month's statement, by the kWh.
  IdleFee:
    description: Due only after the deadline and a warning by email, and only while no bay is free.
    required: [pricePerHour]
    properties:
      pricePerHour: { is: number, title: Price per hour }
      graceMinutes: { is: integer, default: 30, title: Minutes after the warning }
      most: { is: "number?", title: At most for one session }
