package org.chargeby.sources;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds when a value was measured, by its message's own word. */
final class Stamp {
    private static final Pattern TIME_FIELD = Pattern.compile(
            "(?i)ts|time|time_?stamp|date_?time|last_?(reported|changed|seen|updated?(_?time)?)|(updated|measured)(_?at)?");
    /** A time before this comes from a clock that was never set, or is an uptime. */
    private static final Instant EARLIEST = Instant.parse("2010-01-01T00:00:00Z");
    /** A time without a zone is taken at the latest that it can be anywhere. */
    private static final ZoneOffset WESTERNMOST = ZoneOffset.ofHours(-12);

    private Stamp() {}

    /** The latest of the times that stand nearest to the value. */
    static Optional<Instant> of(Message.Value value) {
        return value.holders().stream()
                .flatMap(holder -> holder
                        .propertyStream()
                        .filter(field -> TIME_FIELD.matcher(field.getKey()).matches())
                        .flatMap(field -> parse(field.getValue().asText()).stream())
                        .filter(EARLIEST::isBefore)
                        .max(Comparator.naturalOrder())
                        .stream())
                .findFirst()
                .map(time -> time.truncatedTo(ChronoUnit.MILLIS));
    }

    private static Optional<Instant> parse(String text) {
        if (text.matches("\\d{10}(\\.\\d+)?")) {
            return Optional.of(Instant.ofEpochSecond(Long.parseLong(text.substring(0, 10))));
        }
        if (text.matches("\\d{13}")) {
            return Optional.of(Instant.ofEpochMilli(Long.parseLong(text)));
        }
        String iso = text.replaceFirst(" ", "T").replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            return Optional.of(
                    iso.matches(".*T.*[-+Z].*")
                            ? OffsetDateTime.parse(iso).toInstant()
                            : LocalDateTime.parse(iso).toInstant(WESTERNMOST));
        } catch (DateTimeParseException noTime) {
            return Optional.empty();
        }
    }
}
