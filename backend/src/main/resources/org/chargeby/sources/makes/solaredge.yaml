solaredge:
  title: SolarEdge inverter without a battery
  hint: Switch on Modbus TCP under Site Communication. It serves only one program at a time.
  url: modbus://{host}:1502
  asks: [host, unitId]
  settings: { protocol: SUNSPEC, unitId: 1 }
  measures:
    SOLAR: {}
    # The first meter behind the inverter, which counts feeding in as positive.
    GRID: { scale: -1 }

solaredge-hybrid:
  title: SolarEdge inverter with a battery
  hint: Switch on Modbus TCP under Site Communication. It serves only one program at a time. Add the battery as a meter too.
  url: modbus://{host}:1502
  asks: [host, unitId]
  settings: { protocol: SUNSPEC, unitId: 1 }
  measures:
    SOLAR: { includesBattery: true }
    GRID: { scale: -1 }
    # The first battery, at 0xE174, outside SunSpec. Charging is positive.
    BATTERY: { protocol: MODBUS, register: 57716 float32 swapped, scale: -1 }
