huawei-sun2000:
  title: Huawei SUN2000 without a battery
  hint: Have the installer allow Modbus TCP on the Smart Dongle. The grid needs a Smart Power Sensor.
  url: modbus://{host}:502
  asks: [host, unitId]
  # It drops a request that comes right after connecting.
  settings: { protocol: MODBUS, unitId: 1, pauseMillis: 1000 }
  measures:
    SOLAR: { register: 32080 int32 }
    # Feeding in is positive.
    GRID: { register: 37113 int32, registerL1: 37132 int32, registerL2: 37134 int32, registerL3: 37136 int32, scale: -1 }

huawei-sun2000-hybrid:
  title: Huawei SUN2000 with a battery
  hint: Have the installer allow Modbus TCP on the Smart Dongle. Add the battery as a meter too.
  url: modbus://{host}:502
  asks: [host, unitId]
  settings: { protocol: MODBUS, unitId: 1, pauseMillis: 1000 }
  measures:
    SOLAR: { register: 32080 int32, includesBattery: true }
    GRID: { register: 37113 int32, registerL1: 37132 int32, registerL2: 37134 int32, registerL3: 37136 int32, scale: -1 }
    # Charging is positive.
    BATTERY: { register: 37765 int32, scale: -1 }
