package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number in a device's message, with the unit that the message gives it: behind the number, in a field beside or
 * above it, or at the end of its name.
 */
record Quantity(double number, @Nullable String unit) {
    private static final String POWER = "(?i)[mkg]?(?:W|VA)|(?:kilo|mega)?watts?";
    private static final String ENERGY = "(?i)[mkg]?(?:Wh|VAh|varh|J)|(?:kilo|mega)?watt[ _-]?hours?";
    private static final String OTHER = "(?i)[mk]?(?:V|A|var|Hz)|%|°[CF]|W/m[²2]";
    private static final Pattern KNOWN = Pattern.compile(POWER + "|" + ENERGY + "|" + OTHER);

    private static final Pattern NUMBER =
            Pattern.compile("([-+]?\\d{1,12}(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?) ?(\\D.{0,15})?");
    private static final Pattern UNIT_FIELD = Pattern.compile("(?i)u|uom|units?|unit_?of_?measure(ment)?");
    private static final Pattern UNIT_IN_NAME = Pattern.compile("(?:^|[_ -]|(?<=[a-z])(?=[kK]|Wh))((?i:kWh?|Wh))$");
    private static final Pattern POWER_IN_NAME = Pattern.compile("(?i).*(power|watts?$).*");

    /** Empty unless the value is a number, or text that spells one. */
    static Optional<Quantity> of(Message.Value value) {
        if (value.json().isNumber()) {
            return Optional.of(new Quantity(value.json().asDouble(), unitAround(value)));
        }
        Matcher text = NUMBER.matcher(value.json().asText().strip());
        if (!text.matches() || (text.group(2) != null && !isKnown(text.group(2)))) {
            return Optional.empty();
        }
        return Optional.of(new Quantity(
                Double.parseDouble(text.group(1)), text.group(2) == null ? unitAround(value) : text.group(2)));
    }

    /** {@code kilowatts} counts only if the message names no unit. */
    double watts(boolean kilowatts) {
        if (unit == null) {
            return kilowatts ? 1000 * number : number;
        }
        if (!unit.matches(POWER)) {
            throw new Trouble(
                    unit.matches(ENERGY)
                            ? "Its value is in %s, so it counts energy: choose the power, in W or kW".formatted(unit)
                            : "Its value is in %s: choose the power, in W or kW".formatted(unit));
        }
        return number
                * switch (unit.toLowerCase(Locale.ROOT).charAt(0)) {
                    case 'k' -> 1e3;
                    case 'm' -> unit.matches("m(?!ega).*") ? 1e-3 : 1e6;
                    case 'g' -> 1e9;
                    default -> 1;
                };
    }

    private static @Nullable String unitAround(Message.Value value) {
        if (value.holders().isEmpty()) {
            return null;
        }
        JsonNode holder = value.holders().get(0);
        Stream<String> own = Stream.concat(
                Stream.of(
                        holder.path(value.name() + "_unit").asText(),
                        holder.path(value.name() + "Unit").asText(),
                        value.name().equals("state")
                                ? holder.at("/attributes/unit_of_measurement").asText()
                                : ""),
                UNIT_IN_NAME.matcher(value.name()).results().map(found -> found.group(1)));
        // The unit among Home Assistant's attributes is the state's, and not that of the other attributes.
        Stream<String> shared = value.holders().stream()
                .takeWhile(each -> value.holders().stream()
                        .noneMatch(above ->
                                above.has("state") && above.path("attributes").equals(each)))
                .flatMap(JsonNode::propertyStream)
                .filter(field -> UNIT_FIELD.matcher(field.getKey()).matches())
                .map(field -> field.getValue().asText())
                // Beside a field that is called a power, a unit of another kind is some other field's.
                .filter(unit -> unit.matches(POWER)
                        || !POWER_IN_NAME.matcher(value.name()).matches());
        return Stream.concat(own, shared)
                .map(String::strip)
                .filter(Quantity::isKnown)
                .findFirst()
                .orElse(null);
    }

    private static boolean isKnown(String unit) {
        return KNOWN.matcher(unit).matches();
    }
}
