package org.chargeby.input;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones as files name them: by region, by offset or by a few letters. */
public final class Zones {
    private static final Set<String> REGIONS = ZoneId.getAvailableZoneIds();
    private static final Pattern REGION = Pattern.compile("[A-Z][a-zA-Z]+(/[A-Z][\\w+-]+){1,2}");
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:UTC|GMT)? ?([-+])(\\d{1,2}?)(?::?([0-5]\\d))?");
    /** Only letters that mean one thing everywhere. CST is China's too, and IST is India's, Ireland's and Israel's. */
    private static final Map<String, Integer> HOURS_FROM_UTC = Map.ofEntries(
            Map.entry("Z", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("WET", 0),
            Map.entry("WEST", 1),
            Map.entry("BST", 1),
            Map.entry("CET", 1),
            Map.entry("MEZ", 1),
            Map.entry("CEST", 2),
            Map.entry("MESZ", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("JST", 9),
            Map.entry("AEST", 10),
            Map.entry("AEDT", 11),
            Map.entry("NZST", 12),
            Map.entry("NZDT", 13),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    private Zones() {}

    /** The zone that a text is the name of, wherever it is read. */
    public static Optional<ZoneId> named(String text) {
        Integer hours = HOURS_FROM_UTC.get(text.toUpperCase(Locale.ROOT));
        if (hours != null) {
            return Optional.of(ZoneOffset.ofHours(hours));
        }
        Matcher offset = OFFSET.matcher(text);
        if (!offset.matches()) {
            return text.contains("/") && REGIONS.contains(text) ? Optional.of(ZoneId.of(text)) : Optional.empty();
        }
        int sign = offset.group(1).equals("-") ? -1 : 1;
        try {
            return Optional.of(ZoneOffset.ofHoursMinutes(
                    sign * Integer.parseInt(offset.group(2)),
                    offset.group(3) == null ? 0 : sign * Integer.parseInt(offset.group(3))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The first region, like Europe/Berlin, that stands anywhere in a text. */
    public static Optional<ZoneId> regionIn(String text) {
        return REGION.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(REGIONS::contains)
                .findFirst()
                .map(ZoneId::of);
    }

    /** Letters that several zones share are understood where they are the local ones. */
    static Optional<ZoneId> named(String text, ZoneId local) {
        return named(text).or(() -> {
            TimeZone own = TimeZone.getTimeZone(local);
            for (boolean summer : new boolean[] {false, true}) {
                if (own.getDisplayName(summer, TimeZone.SHORT, Locale.ENGLISH).equalsIgnoreCase(text)) {
                    return Optional.of(ZoneOffset.ofTotalSeconds(
                            (own.getRawOffset() + (summer ? own.getDSTSavings() : 0)) / 1000));
                }
            }
            return Optional.empty();
        });
    }
}
