# A Shelly counts what flows the way of its clamp's arrow.
shelly-pro-3em:
  title: Shelly Pro 3EM or 3EM Gen3
  hint: Use its three-phase profile. If the test shows sun as negative, turn the sign round.
  url: http://{host}/rpc/EM.GetStatus?id=0
  asks: [host, password, invert, includesBattery]
  settings:
    protocol: HTTP
    username: admin
    digestOnly: true
    path: $.total_act_power
    pathL1: $.a_act_power
    pathL2: $.b_act_power
    pathL3: $.c_act_power
  measures: { SOLAR: {}, BUILDING: {}, GRID: {}, BATTERY: {} }

shelly-pro-em:
  title: Shelly Pro EM or EM Gen3, one channel
  hint: Also for a Pro 3EM in its one-phase profile. If the test shows sun as negative, turn the sign round.
  url: http://{host}/rpc/EM1.GetStatus?id={channel}
  asks: [host, channel, password, invert, includesBattery]
  settings: { protocol: HTTP, username: admin, digestOnly: true, path: $.act_power }
  measures: { SOLAR: {}, BUILDING: {}, GRID: {}, BATTERY: {} }

shelly-3em:
  title: Shelly 3EM, first generation
  hint: Give a user name and a password only if its login is restricted. If the test shows sun as negative, turn the sign round.
  url: http://{host}/status
  asks: [host, username, password, invert, includesBattery]
  settings:
    protocol: HTTP
    pathL1: $.emeters[0].power
    pathL2: $.emeters[1].power
    pathL3: $.emeters[2].power
  measures: { SOLAR: {}, BUILDING: {}, GRID: {}, BATTERY: {} }
