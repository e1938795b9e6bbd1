# The files of templates, one for each maker. A template's name is stored with the meters that use it, and must stay.
#
#   title, hint  what the operator reads
#   url          with {host}, and perhaps {entity} or {channel}
#   asks         the settings that the form offers
#   settings     a meter's settings, as the API takes them
#   measures     what it can measure, each with further settings
#
# The grid is positive while the site draws, and a battery while it discharges. A template turns a sign by `scale`, which
# leaves `invert` to the operator whose clamp is the wrong way round.
- fronius
- home-assistant
- huawei
- shelly
- sma
- solaredge
