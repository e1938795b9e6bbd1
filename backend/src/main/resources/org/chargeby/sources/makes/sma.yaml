# SMA has one register for each direction, and "no value" in those of an inverter or a battery that sleeps.
sma-inverter:
  title: SMA inverter without a battery
  hint: Switch on the Modbus TCP server in the inverter's web interface.
  url: modbus://{host}:502
  asks: [host, unitId]
  settings: { protocol: MODBUS, unitId: 3 }
  measures:
    SOLAR: { register: input 30775 int32, emptyIsZero: true }

sma-hybrid:
  title: SMA Smart Energy hybrid inverter
  hint: Switch on the Modbus TCP server in the inverter's web interface. Add the battery as a meter too.
  url: modbus://{host}:502
  asks: [host, unitId]
  settings: { protocol: MODBUS, unitId: 3 }
  measures:
    SOLAR: { register: input 30775 int32, emptyIsZero: true, includesBattery: true }
    GRID:
      register: input 30865 int32 - input 30867 int32
      registerL1: input 31265 uint32 - input 31259 uint32
      registerL2: input 31267 uint32 - input 31261 uint32
      registerL3: input 31269 uint32 - input 31263 uint32
    BATTERY: { register: input 31395 uint32 - input 31393 uint32, emptyIsZero: true }

sma-storage:
  title: SMA Sunny Boy Storage
  hint: Switch on the Modbus TCP server in the inverter's web interface.
  url: modbus://{host}:502
  asks: [host, unitId]
  settings: { protocol: MODBUS, unitId: 3 }
  measures:
    BATTERY: { register: input 30775 int32, emptyIsZero: true }

sma-home-manager:
  title: SMA Sunny Home Manager 2.0
  hint: Switch on its Modbus TCP server.
  url: modbus://{host}:502
  asks: [host, unitId]
  settings: { protocol: MODBUS, unitId: 2 }
  measures:
    GRID: { register: input 30865 int32 - input 30867 int32 }

sma-data-manager:
  title: SMA Data Manager
  hint: Switch on the Modbus server under External communication.
  url: modbus://{host}:502
  asks: [host, unitId, includesBattery]
  settings: { protocol: MODBUS, unitId: 2 }
  measures:
    SOLAR: { register: 30775 int32, emptyIsZero: true }
    # Feeding in is positive.
    GRID: { register: 31249 int32, scale: -1 }
    BATTERY: { register: 31395 uint32 - 31393 uint32, emptyIsZero: true }
