// Plain English for what the server says in the words of the API, the protocol or the command line.

/** @type {Record<string, string>} */
export const texts = {
  Dmy: "Day first",
  Mdy: "Month first",
  En: "English",
  De: "Deutsch",
  Fr: "Français",
  Nl: "Nederlands",
  Es: "Español",
  Entsoe: "ENTSO-E",
  "Energy charts": "Energy-Charts",
  "Open meteo": "Open-Meteo",
  "Open meteo ensemble": "Open-Meteo, ensemble",
  "Forecast solar": "Forecast.Solar",
  "Id tag": "Card number",
  "Kwh per100 km": "kWh per 100 km",
  "One at atime": "Only one car at a time",
};

/** patterns.js says how they are matched. @type {Record<string, string>} */
export const patterns = {
  "{0} must be text of {1} to {2} characters": "{0} must have {1} to {2} characters",
  "The body must be at most {0} KiB": "What is sent must be at most {0} KiB",
  "The body did not arrive whole": "What was sent did not arrive whole",
  "Sign in, or send a valid token as Authorization: Bearer TOKEN":
    "You are signed out; load the page again, and sign in",
  "Only an account can get emails, and a token cannot": "Only an account can get emails, and a key cannot",
  "A site can have at most {0} circuits": "A site can have at most {0} fuses",
  "{0} must not be the circuit itself, or one that hangs on it": "{0} must not be the fuse itself, or one behind it",
  "A circuit cannot be removed while chargers or other circuits hang on it":
    "A fuse cannot be removed while chargers or other fuses are behind it",
  "{0} must be one of the site's circuits, not {1}": "{0} must be one of the site's fuses, not {1}",
  "{0} must be in the future, and after from": "{0} must be in the future, and after the start",
  "The charger answered {0}": "The charger answered “{0}”",
  "{0} would lock the charger out; use the command rotate-key":
    "{0} would lock the charger out; use “Give it a new key”",
  "The test needs a session with a valid card and no bundle":
    "The test needs a session with a valid card and no deadline",
  "{0} must be the id of a price group, not {1}": "{0}: there is no price group {1}",
  "{0} must be the id of a driver, not {1}": "{0}: there is no person {1}",
  "{0} must be the id of a vehicle, not {1}": "{0}: there is no vehicle {1}",
  "{0} is not the id of a vehicle: add it first": "{0} is not known: add the vehicle first",
  "{0} is not the id of a vehicle, nor its name: add it first": "{0} is not known: add the vehicle first",
  "It obeys no kind of profile, so its full rating is kept free for it":
    "It obeys no limit, so its full rating is kept free for it",
  "It has used most of today's budget of profiles, so it does not follow the sun":
    "Its limit has been changed nearly as often as it may be in a day, so it does not follow the sun",
  "It holds too few periods for a plan. It charges steadily, and while ChargeBy is away it may not stop at the end of a bundle":
    "It cannot store a whole plan. It charges steadily, and while ChargeBy is away it may not stop when an order is complete",
  "No profile prevents that": "No limit that is sent to it prevents that",
  "It ends its transactions at a limit of 0, so its cars are not paused":
    "It ends the charging at a limit of 0, so its cars are not paused",
  "Its register runs {0} times as fast as the power that it reports. The register is believed":
    "Its meter runs {0} times as fast as the power that it reports. The meter is believed",
  "The charger delivered well beyond the bundle, and that energy is not billed":
    "The charger delivered well beyond the order, and that energy is not billed",
  "The charger runs a transaction {0} that is not on record, as after a restore. It charges at the standard price. Its card, its energy up to now and any bundle are unknown":
    "The charger runs a session {0} that is not on record, as after a restore. It charges at the standard price. Its card, its energy up to now and any order are unknown",
  "The test was broken off, because a bundle was bought": "The test was broken off, because a deadline was bought",
  "This charger obeys no kind of profile": "This charger obeys no limit",
  "It is steered with {0}": "Its limits go to it as {0}",
  "It holds too few periods for a plan, so it charges steadily, and may not stop at the end of a bundle while ChargeBy is away":
    "It cannot store a whole plan, so it charges steadily, and may not stop when an order is complete while ChargeBy is away",
  "This service needs the site's panels: describe them in the site's settings first":
    "This service needs the site's panels: describe them under “Sun and supply” first",
  "The site's settings have no day-ahead fees and tax: set those first":
    "The site has no day-ahead tariff with its fees and tax: set that first, under Settings, Advanced",
  "None is counted. It seems to count the other way: switch its setting invert":
    "None is counted. It seems to count the other way: switch “The sign is the other way round”",
  "Tags are stored as chargers send them, without separators: {0} in line {1}":
    "Card numbers are stored as chargers send them, without separators: {0} in line {1}",
  "{0}: it did not use TLS, which its security profile asks for": "{0}: it did not encrypt, as its settings here ask",
  "{0} is for transfers in euros, and the site bills in {1}; give the account in payText":
    "{0} is for transfers in euros, and the site bills in {1}; give the account under “How guests pay”",
  // A file’s options, by their labels in the form
  "{0} (--skip-bad-rows leaves such rows out)": "{0} (“Skip bad rows” leaves such rows out)",
  "say which mark is the decimal one with --decimal point or comma": "say which mark is the decimal one with “Decimal”",
  "{0} may have the day or the month first: say which with --date-order dmy or mdy":
    "{0} may have the day or the month first: say which with “Date order”",
  "{0} never came in {1}, as the clocks went forward: if the file is in another zone, or in UTC, say so with --time-zone":
    "{0} never came in {1}, as the clocks went forward: if the file is in another zone, or in UTC, say so with “Time zone”",
  "{0} has several columns or labels that may hold the {1}: choose one of {2} with --column":
    "{0} has several columns or labels that may hold the {1}: choose one of {2} with “Column”",
  "{0} does not say whether it holds sun beside its consumption: choose one of {1} with --column":
    "{0} does not say whether it holds sun beside its consumption: choose one of {1} with “Column”",
  "{0} gives no unit for {1}: say which with --unit ({2}), or in the column's name":
    "{0} gives no unit for {1}: say which with “Unit” ({2}), or in the column's name",
  "{0} has {1} in {2}, which is no unit of {3}: see --column, --unit and --kind":
    "{0} has {1} in {2}, which is no unit of {3}: see “Column”, “Unit” and “Kind”",
  "{0} has no year, as a typical year's data has not: say which to take with --year":
    "{0} has no year, as a typical year's data has not: say which to take with “Year”",
  "{0} has times of day but no date: say which day it is of with --date":
    "{0} has times of day but no date: say which day it is of with “Date”",
  "{0} has only daily totals: export it by the hour or finer, or spread each over the day with --daylight 07:00-19:00":
    "{0} has only daily totals: export it by the hour or finer, or spread each over the day with “Daylight”, like 07:00-19:00",
  "{0} has values in {1} that only rise: say whether they are a counter or each interval's energy with --values counter or interval":
    "{0} has values in {1} that only rise: say whether they are a counter or each interval's energy with “Values”",
  "{0} has {1} kW of sun on {2}, far more than {3}: check --unit and --column":
    "{0} has {1} kW of sun on {2}, far more than {3}: check “Unit” and “Column”",
  "{0} has sun at night, such as {1} kW on {2}: if its times are in another zone, say which with --time-zone, and if it is consumption, say so with --kind consumption":
    "{0} has sun at night, such as {1} kW on {2}: if its times are in another zone, say which with “Time zone”, and if it is consumption, say so with “Kind: Consumption”",
  "{0} has a consumption of {1} kW on {2}, far more than the grid limit of {3} kW allows: check --unit, and the limit in the site's settings":
    "{0} has a consumption of {1} kW on {2}, far more than the grid limit of {3} kW allows: check “Unit”, and the limit in the site's settings",
  "{0} has prices of about {1} a kWh, where the site's own is {2}: check --unit":
    "{0} has prices of about {1} a kWh, where the site's own is {2}: check “Unit”",
  "{0} has sessions that took more than any car can in their time: check --unit and --column":
    "{0} has sessions that took more than any car can in their time: check “Unit” and “Column”",
  "Say with --consumption whether it includes the chargers (total), is the building's alone (building){0}":
    "Say with “Consumption” whether it includes the chargers (total), is the building's alone (building){0}",
  "It also holds consumption, which is read with --kind consumption":
    "It also holds consumption, which is read with “Kind: Consumption”",
  "Its times name no zone, and are read as UTC: say which with --time-zone":
    "Its times name no zone, and are read as UTC: say which with “Time zone”",
  "Its rows have no date, so that in its name is taken: if that is wrong, give the day with --date":
    "Its rows have no date, so that in its name is taken: if that is wrong, give the day with “Date”",
  "All of its sun is zero: if other values were meant, see --column and --kind":
    "All of its sun is zero: if other values were meant, see “Column” and “Kind”",
  "Nothing in it says that {0} is sun: if it is consumption, say so with --kind consumption":
    "Nothing in it says that {0} is sun: if it is consumption, say so with “Kind: Consumption”",
  "Cars charged here in that time. If its consumption includes them, take them off with --consumption total":
    "Cars charged here in that time. If its consumption includes them, take them off with “Consumption: Total”",
  "{0}: leave its consumption out with --consumption ignore":
    "{0}: leave its consumption out with “Consumption: Ignore”",
  "{0}: say which mark is the decimal one with --decimal point or comma":
    "{0}: say which mark is the decimal one with “Decimal”",
  "{0} say where with --time-zone": "{0} say where with “Time zone”",
  "{0} keep the first with --skip-bad-rows": "{0} keep the first with “Skip bad rows”",
  "{0}: if it is what the site drew, say so with --kind consumption":
    "{0}: if it is what the site drew, say so with “Kind: Consumption”",
};
