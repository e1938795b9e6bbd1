package org.chargeby.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads times in their common spellings: ISO 8601 and its looser forms, day or month first, month names, AM and PM,
 * Unix time, and a spreadsheet's serial days. A time without an offset is local to the site.
 */
public final class Times {
    /** How a date like 01/02/2026 is meant. */
    public enum DateOrder {
        DMY,
        MDY
    }

    private static final Pattern SPELT_OUT = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
            + "(?<a>\\d{1,4}|\\p{L}{3,10})(?<mark>[-/. ]) ?(?<b>\\d{1,2}|\\p{L}{3,10})[-/., ] ?(?<c>\\d{1,4})"
            + "(?:(?:T|,? | at )(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,]\\d{1,9})?)?"
            + " ?(?:(?<half>[ap])\\.?m\\.?)? ?\\(?(?<zone>Z|UTC|GMT|[CEW]ES?T|BST|[EMP][SD]T|CDT)?\\)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?)?"
            // A range is read as its start.
            + "(?: ?[-–] \\d.{3,40})?");
    /** The form with a colon is that of radiation databases, which are in UTC. */
    private static final Pattern COMPACT =
            Pattern.compile("(2[01]\\d\\d)([01]\\d)([0-3]\\d)([T: ])(\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(Z?)");
    /** CST is left out, for it is China's too. */
    private static final Map<String, Integer> HOURS_FROM_UTC = Map.ofEntries(
            Map.entry("WEST", 1),
            Map.entry("BST", 1),
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "nl", "es", "it");
    private static final Pattern UNIX = Pattern.compile("\\d{10}(\\d{3}|\\.\\d{1,9})?");
    private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d{1,20})?");
    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.parse("1899-12-30T00:00");
    private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
    private static final String EXAMPLE = "write it like 2026-03-01 17:00";

    private final ZoneId zone;
    private final @Nullable DateOrder order;

    /** Without an {@code order}, the dates themselves must show it. */
    public Times(ZoneId zone, @Nullable DateOrder order) {
        this.zone = zone;
        this.order = order;
    }

    /** Reads the times of events, which need a time of day. */
    public List<Instant> events(List<Cell> cells) {
        DateOrder settled = orderOf(cells.stream());
        List<Instant> times = new ArrayList<>();
        for (Cell cell : cells) {
            requireTimeOfDay(cell);
            List<Instant> meanings = meanings(cell, settled);
            if (meanings.size() > 1) {
                throw cell.invalid("came twice in %s, as the clocks went back: add its offset, like %s"
                        .formatted(zone, zone.getRules().getOffset(meanings.get(0))));
            }
            times.add(meanings.get(0));
        }
        return times;
    }

    /** Reads the times of a series, whose order tells apart the two passes of the hour when the clocks go back. */
    public List<Instant> series(List<Cell> cells) {
        DateOrder settled = orderOf(cells.stream());
        boolean newestFirst = meanings(cells.get(0), settled)
                .get(0)
                .isAfter(meanings(cells.get(cells.size() - 1), settled).get(0));
        Set<Instant> passedOnce = new HashSet<>();
        List<Instant> times = new ArrayList<>();
        for (Cell cell : cells) {
            List<Instant> meanings = meanings(cell, settled);
            boolean later = meanings.size() > 1 && passedOnce.add(meanings.get(0)) == newestFirst;
            times.add(meanings.get(later ? 1 : 0));
        }
        return times;
    }

    public static boolean isSpeltOut(String text) {
        return SPELT_OUT.matcher(text).matches() || COMPACT.matcher(text).matches();
    }

    /** Whether a number could be Unix time or a spreadsheet's serial day. */
    public static boolean isCount(String text) {
        return UNIX.matcher(text).matches() || SERIAL.matcher(text).matches();
    }

    /** Whether a time says for itself which zone it is in. */
    public static boolean hasZone(String text) {
        Matcher parts = SPELT_OUT.matcher(expanded(text));
        return parts.matches()
                ? parts.group("zone") != null || parts.group("offset") != null
                : UNIX.matcher(text).matches();
    }

    /** Whether a time can be read only once it is known whether the day comes first. */
    public static boolean needsOrder(String text) {
        // Most files begin with the year.
        if (text.length() > 4 && text.chars().limit(3).allMatch(Character::isDigit)) {
            return false;
        }
        Matcher parts = SPELT_OUT.matcher(text);
        return parts.matches() && isDayOrMonth(parts.group("a")) && isDayOrMonth(parts.group("b"));
    }

    public static void requireTimeOfDay(Cell cell) {
        Matcher parts = SPELT_OUT.matcher(cell.text());
        if (parts.matches() && parts.group("hour") == null) {
            throw cell.invalid("has no time of day: " + EXAMPLE);
        }
    }

    /** Reads no further than the first date that shows it. */
    public DateOrder orderOf(Stream<Cell> column) {
        if (order != null) {
            return order;
        }
        Cell doubtful = null;
        for (Iterator<Cell> cells = column.iterator(); cells.hasNext(); ) {
            Cell cell = cells.next();
            Matcher parts = SPELT_OUT.matcher(cell.text());
            if (parts.matches() && isDayOrMonth(parts.group("a")) && isDayOrMonth(parts.group("b"))) {
                int first = Integer.parseInt(parts.group("a"));
                int second = Integer.parseInt(parts.group("b"));
                // Nobody writes the month first with dots.
                if (first > 12 || second > 12 || parts.group("mark").equals(".")) {
                    return second > 12 ? DateOrder.MDY : DateOrder.DMY;
                }
                doubtful = doubtful == null && first != second ? cell : doubtful;
            }
        }
        if (doubtful != null) {
            throw doubtful.invalid("may have the day or the month first: say which with --date-order dmy or mdy");
        }
        return DateOrder.DMY;
    }

    /** One time, two in the hour that the clocks repeat, or none in the hour that they skip. */
    public List<Instant> possible(Cell cell, DateOrder settled) {
        List<Instant> meanings;
        try {
            meanings = parse(cell.text(), settled);
        } catch (DateTimeException | NumberFormatException e) {
            throw cell.invalid("is not a date and time: " + EXAMPLE);
        }
        if (!meanings.isEmpty()
                && (meanings.get(0).isBefore(EARLIEST) || meanings.get(0).isAfter(LATEST))) {
            throw cell.invalid("is not between the years 2000 and 2200: " + EXAMPLE);
        }
        return meanings;
    }

    private List<Instant> meanings(Cell cell, DateOrder settled) {
        List<Instant> meanings = possible(cell, settled);
        if (meanings.isEmpty()) {
            throw cell.invalid(
                    "never came in %s, as the clocks went forward: add its offset, or Z for UTC".formatted(zone));
        }
        return meanings;
    }

    private static String expanded(String text) {
        Matcher compact = COMPACT.matcher(text);
        return compact.matches()
                ? compact.replaceFirst("$1-$2-$3 $5:$6" + (compact.group(7) == null ? "" : ":$7")
                        + (compact.group(4).equals(":") ? "Z" : "$8"))
                : text;
    }

    private List<Instant> parse(String text, DateOrder settled) {
        if (UNIX.matcher(text).matches()) {
            return List.of(Instant.ofEpochSecond(Long.parseLong(text.substring(0, 10))));
        }
        if (SERIAL.matcher(text).matches()) {
            return local(SERIAL_ZERO.plusSeconds(Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400)));
        }
        Matcher parts = SPELT_OUT.matcher(expanded(text));
        if (!parts.matches()) {
            throw new DateTimeException(text);
        }
        LocalDate date = date(parts.group("a"), parts.group("b"), parts.group("c"), settled);
        LocalDateTime time =
                "24".equals(parts.group("hour")) && parts.group("minute").equals("00")
                        ? date.plusDays(1).atStartOfDay()
                        : date.atTime(timeOfDay(parts));
        if (parts.group("offset") != null) {
            return List.of(time.toInstant(ZoneOffset.of(parts.group("offset"))));
        }
        String named = parts.group("zone");
        return named == null
                ? local(time)
                : List.of(time.toInstant(
                        ZoneOffset.ofHours(HOURS_FROM_UTC.getOrDefault(named.toUpperCase(Locale.ROOT), 0))));
    }

    private List<Instant> local(LocalDateTime time) {
        return zone.getRules().getValidOffsets(time).stream()
                .map(time::toInstant)
                .toList();
    }

    private static LocalDate date(String a, String b, String c, DateOrder settled) {
        if (!isName(a) && !isDayOrMonth(a)) {
            return LocalDate.of(Integer.parseInt(a), month(b), Integer.parseInt(c));
        }
        int year = Integer.parseInt(c) + (c.length() == 2 ? 2000 : 0);
        return isName(a) || (!isName(b) && settled == DateOrder.MDY)
                ? LocalDate.of(year, month(a), Integer.parseInt(b))
                : LocalDate.of(year, month(b), Integer.parseInt(a));
    }

    private static Month month(String text) {
        if (!isName(text)) {
            return Month.of(Integer.parseInt(text));
        }
        String start = text.toLowerCase(Locale.ROOT).replace("mrz", "mär").replace("mrt", "maa");
        return LANGUAGES.stream()
                .flatMap(language -> Arrays.stream(Month.values())
                        .filter(month -> month.getDisplayName(
                                        java.time.format.TextStyle.FULL, Locale.forLanguageTag(language))
                                .toLowerCase(Locale.ROOT)
                                .startsWith(start)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(text));
    }

    private static LocalTime timeOfDay(Matcher parts) {
        if (parts.group("hour") == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        if (parts.group("half") != null && hour <= 12) {
            hour = hour % 12 + (parts.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        String second = parts.group("second");
        return LocalTime.of(
                hour, Integer.parseInt(parts.group("minute")), second == null ? 0 : Integer.parseInt(second));
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static boolean isDayOrMonth(String part) {
        return part.length() <= 2;
    }
}
