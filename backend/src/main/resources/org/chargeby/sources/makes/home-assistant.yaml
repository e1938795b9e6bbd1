home-assistant:
  title: Home Assistant sensor
  hint: Make a long-lived access token in your Home Assistant profile, and choose a sensor of power, not of energy.
  url: http://{host}:8123/api/states/{entity}
  asks: [host, entity, password, invert, includesBattery, ignoreTime]
  # A sensor's time moves only when its value does.
  settings: { protocol: HTTP, path: $.state, staleSeconds: 300 }
  measures: { SOLAR: {}, BUILDING: {}, GRID: {}, BATTERY: {} }
