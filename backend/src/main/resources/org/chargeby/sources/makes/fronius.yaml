fronius:
  title: Fronius inverter
  hint: Switch on the Solar API in the inverter's web interface. The grid needs a Fronius Smart Meter.
  url: http://{host}/solar_api/v1/GetPowerFlowRealtimeData.fcgi
  asks: [host]
  settings: { protocol: HTTP }
  measures:
    # A hybrid gives the panels' own side, without the battery. It is null while the inverter sleeps.
    SOLAR: { path: $.Body.Data.Site.P_PV, emptyIsZero: true }
    # Null means that there is no meter, and is no zero.
    GRID: { path: $.Body.Data.Site.P_Grid }
    BATTERY: { path: $.Body.Data.Site.P_Akku, emptyIsZero: true }
