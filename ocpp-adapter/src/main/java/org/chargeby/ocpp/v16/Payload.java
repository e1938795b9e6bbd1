package org.chargeby.ocpp.v16;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A message's fields, read leniently: extras are ignored, null is absent, and a number may come as text or the reverse.
 */
final class Payload {
    private static final int MAX_TEXT = 500;
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,15}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?0?\\d)?");
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(15);
    private static final DateTimeFormatter TIME = new java.time.format.DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .appendPattern("[X]")
            .toFormatter(Locale.ROOT);

    private final JsonObject json;
    private final ZoneId zone;

    Payload(JsonObject json, ZoneId zone) {
        this.json = json;
        this.zone = zone;
    }

    /** Trimmed, cut to a sane length and without control characters. Empty text is absent. */
    Optional<String> text(String name) {
        JsonElement value = json.get(name);
        if (value == null || !value.isJsonPrimitive()) {
            return Optional.empty();
        }
        String text = value.getAsString().strip();
        if (isPlain(text)) {
            return Optional.of(text);
        }
        StringBuilder clean = new StringBuilder();
        text.codePoints()
                .limit(MAX_TEXT)
                .filter(c -> !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE)
                .forEach(clean::appendCodePoint);
        return clean.isEmpty() ? Optional.empty() : Optional.of(clean.toString());
    }

    /** Text of any length, unchanged but for the one character that no database stores. */
    Optional<String> verbatim(String name) {
        return Optional.ofNullable(json.get(name))
                .filter(JsonElement::isJsonPrimitive)
                .map(value -> value.getAsString().replace('\0', ' '));
    }

    String requiredText(String name) {
        return text(name).orElseThrow(() -> unusable(name, "text"));
    }

    Optional<BigDecimal> number(String name) {
        return text(name)
                .filter(NUMBER.asMatchPredicate())
                .map(BigDecimal::new)
                .filter(number -> number.abs().compareTo(LARGEST) < 0);
    }

    /** A meter's register, or -1, which is how chargers themselves say that they do not know. */
    long register(String name) {
        return number(name).map(Payload::whole).filter(wh -> wh >= 0).orElse(-1L);
    }

    /** An id. One too large to be ours is read as -1, which stands for "none". */
    Optional<Integer> id(String name) {
        return number(name).map(Payload::whole).map(id -> id == id.intValue() ? id.intValue() : -1);
    }

    int connector() {
        int connector = id("connectorId").orElseThrow(() -> unusable("connectorId", "a number"));
        if (connector < 0) {
            throw new CallError("PropertyConstraintViolation", "connectorId must not be negative");
        }
        return connector;
    }

    /** A time without an offset is in the charger's zone. */
    @Nullable
    Instant time(String name) {
        try {
            return text(name)
                    .map(text -> TIME.parseBest(text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from))
                    .map(time -> time instanceof LocalDateTime local
                            ? local.atZone(zone).toInstant()
                            : Instant.from(time))
                    .map(time -> time.truncatedTo(ChronoUnit.MILLIS))
                    .orElse(null);
        } catch (DateTimeException unreadable) {
            return null;
        }
    }

    /** The objects in a list. Anything else in it is skipped. */
    List<Payload> objects(String name) {
        if (!(json.get(name) instanceof JsonArray list)) {
            return List.of();
        }
        return list.asList().stream()
                .filter(JsonElement::isJsonObject)
                .map(entry -> new Payload(entry.getAsJsonObject(), zone))
                .toList();
    }

    boolean hasList(String name) {
        return json.get(name) instanceof JsonArray;
    }

    static long whole(BigDecimal number) {
        return number.setScale(0, RoundingMode.HALF_UP).longValue();
    }

    /** Nearly all text is, and a busy server reads a million fields a second. */
    private static boolean isPlain(String text) {
        for (int n = 0; n < text.length(); n++) {
            if (text.charAt(n) < ' ' || text.charAt(n) > '~') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MAX_TEXT;
    }

    private CallError unusable(String name, String expected) {
        return json.has(name) && !json.get(name).isJsonNull()
                ? new CallError("TypeConstraintViolation", name + " must be " + expected)
                : new CallError("ProtocolError", name + " is missing");
    }
}
