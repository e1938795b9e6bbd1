package org.chargeby.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value in a user's JSON, with the path that leads to it. Each way of reading it refuses by naming that path. */
public final class Field {
    private static final int MAX_DECIMALS = 20;
    private static final int MAX_SECRET = 200;
    private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private final JsonNode json;
    private final String path;

    private Field(JsonNode json, String path) {
        this.json = json;
        this.path = path;
    }

    public static Field root(JsonNode json) {
        return new Field(json, "");
    }

    /** A value from a URL or a form, which is absent if null. */
    public static Field named(String name, @Nullable String text) {
        return root(Json.object().put(name, text)).get(name);
    }

    /** Insists on an object with no fields but these: a misspelt limit must not be passed over in silence. */
    public Field only(String... names) {
        requireObject();
        List<String> known = List.of(names);
        for (var property : json.properties()) {
            if (!known.contains(property.getKey())) {
                String name = Refusal.quote(property.getKey());
                throw get(name.substring(1, name.length() - 1))
                        .invalid("is not a known field; these are: " + String.join(", ", known));
            }
        }
        return this;
    }

    public Field get(String name) {
        requireObject();
        return new Field(json.path(name), path.isEmpty() ? name : path + "." + name);
    }

    /** Empty if the value is absent or null. */
    public Optional<Field> optional() {
        return json.isMissingNode() || json.isNull() ? Optional.empty() : Optional.of(this);
    }

    public boolean isList() {
        return json.isArray();
    }

    public List<Field> list(int fewest, int most) {
        require(json.isArray(), "a list");
        if (json.size() < fewest || json.size() > most) {
            throw invalid("must have %d to %d entries, not %d".formatted(fewest, most, json.size()));
        }
        return IntStream.range(0, json.size())
                .mapToObj(n -> new Field(json.get(n), path + "[" + n + "]"))
                .toList();
    }

    /** One line of text that is not blank. */
    public String text(int longest) {
        require(json.isTextual(), "text");
        String text = json.textValue();
        if (text.isBlank()) {
            throw invalid("must not be empty");
        }
        if (text.length() > longest) {
            throw invalid("must be at most %d characters long, not %d".formatted(longest, text.length()));
        }
        if (text.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw invalid("must not hold line breaks or other control characters");
        }
        return text;
    }

    /** As {@link #text}, where nothing is a value too. */
    public String textOrEmpty(int longest) {
        return json.isTextual() && json.textValue().isEmpty() ? "" : text(longest);
    }

    /** A password, which no message repeats. */
    public String secret(int shortest) {
        if (!json.isTextual()
                || json.textValue().length() < shortest
                || json.textValue().length() > MAX_SECRET) {
            throw invalid("must be text of %d to %d characters".formatted(shortest, MAX_SECRET));
        }
        return json.textValue();
    }

    /** A name that stands in URLs. */
    public String id(int longest) {
        String id = text(longest);
        if (!id.equals(id.strip()) || id.matches("\\.+|.*[/\\\\%].*")) {
            throw invalid("must not hold /, \\ or %, begin or end with a space, or be only dots");
        }
        return id;
    }

    public BigDecimal decimal(double lowest, double highest) {
        require(json.isNumber(), "a number");
        BigDecimal number = json.decimalValue();
        BigDecimal low = BigDecimal.valueOf(lowest).stripTrailingZeros();
        BigDecimal high = BigDecimal.valueOf(highest).stripTrailingZeros();
        if (number.compareTo(low) < 0 || number.compareTo(high) > 0) {
            throw invalid("must be from %s to %s, not %s".formatted(low.toPlainString(), high.toPlainString(), number));
        }
        // Rescaling a number like 1e-999999999 would take hours.
        if (number.scale() - number.precision() > MAX_DECIMALS || number.signum() == 0) {
            return BigDecimal.ZERO;
        }
        return number.scale() > MAX_DECIMALS ? number.setScale(MAX_DECIMALS, RoundingMode.HALF_UP) : number;
    }

    public int integer(int lowest, int highest) {
        BigDecimal number = decimal(lowest, highest);
        require(number.stripTrailingZeros().scale() <= 0, "a whole number");
        return number.intValueExact();
    }

    /** Reads text, such as a URL's, as the number that it spells. */
    public Field asNumber() {
        if (!json.isTextual()) {
            return this;
        }
        require(json.textValue().strip().matches("[-+]?(\\d{1,18}(\\.\\d{0,20})?|\\.\\d{1,20})"), "a number");
        return new Field(
                Json.object().numberNode(new BigDecimal(json.textValue().strip())), path);
    }

    public boolean bool() {
        require(json.isBoolean(), "true or false");
        return json.booleanValue();
    }

    public Instant time() {
        Instant time = parsed(
                text -> OffsetDateTime.parse(text).toInstant(),
                "a time with an offset, like 2026-03-01T17:00:00+01:00");
        require(!time.isBefore(EARLIEST) && time.isBefore(LATEST), "a time between the years 2000 and 2200");
        return time.truncatedTo(ChronoUnit.MILLIS);
    }

    public LocalTime timeOfDay() {
        return parsed(
                text -> LocalTime.parse(
                        text,
                        DateTimeFormatter.ofPattern("H:mm").withResolverStyle(java.time.format.ResolverStyle.STRICT)),
                "a time of day like 07:30");
    }

    /** Reads text with a parser that throws if it is not {@code expected}. */
    public <T> T parsed(Function<String, T> parser, String expected) {
        require(json.isTextual(), expected);
        try {
            return parser.apply(json.textValue());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw mismatch(expected);
        }
    }

    public Refusal invalid(String complaint) {
        return path.isEmpty()
                ? new Refusal(Refusal.Kind.INVALID, "The JSON " + complaint)
                : Refusal.invalid(path, complaint);
    }

    private void requireObject() {
        require(json.isObject(), "an object");
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw mismatch(expected);
        }
    }

    private Refusal mismatch(String expected) {
        if (optional().isEmpty()) {
            return invalid("is missing: it must be " + expected);
        }
        String found = json.isArray()
                ? "a list"
                : json.isObject() ? "an object" : json.isTextual() ? Refusal.quote(json.textValue()) : json.toString();
        return invalid("must be " + expected + ", not " + found);
    }
}
