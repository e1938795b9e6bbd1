/** A name in the API as words: "maxCurrentA" as "Max current (A)", "AT_RISK" as "At risk". @param {string} name */
export function words(name) {
  const text = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[_.]/g, " ")
    .toLowerCase();
  return (text.charAt(0).toUpperCase() + text.slice(1))
    .replace(/(?<! per) (kwh|kw|a|w)$/, (_, unit) => ` (${unit.replace("w", "W").replace("a", "A")})`)
    .replace("kwh", "kWh");
}
