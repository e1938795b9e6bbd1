package org.chargeby.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads times in their common spellings: ISO 8601 and its looser forms, day or month first, month names, AM and PM,
 * Unix time, a spreadsheet's serial days, and the {@link Spellings} of other programs. A time without an offset is
 * local to the site.
 */
public final class Times {
    /** How a date like 01/02/2026 is meant. */
    public enum DateOrder {
        DMY,
        MDY
    }

    private static final Pattern SPELT_OUT = Pattern.compile(
            "(?i)(?<a>\\d{1,4}|\\p{L}{3,10})(?<mark>[-/. ]) ?(?<b>\\d{1,2}|\\p{L}{3,10})[-/., ] ?(?<c>\\d{1,4})"
                    + "(?:(?:T|,? |,? at )(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,]\\d{1,9})?)?"
                    + " ?(?:(?<half>[ap])\\.?m\\b\\.?)?"
                    // An offset has two digits, or a sign that no range has.
                    + " ?[(\\[]?(?<zone>(?:UTC|GMT) ?[-+]\\d{1,2}(?::?\\d\\d)?|[-+]\\d\\d(?::?\\d\\d)?|\\+\\d(?::\\d\\d)?"
                    + "|(?-i:Z|[A-Z]{3,5})|z|utc|gmt|[cew]es?t|bst|[cemp][sd]t|[a-z]+(?:/[\\w+-]+){1,2})?[)\\]]?)?"
                    // A range is read as its start.
                    + "(?:(?: ?[-–] |–| to | bis )\\d.{3,40})?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)\\d{1,2}(:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[ap]\\.?m\\.?)?|h\\d\\d| ?[ap]\\.?m\\.?)( uhr)?(z|\\+\\d\\d:?\\d\\d)?");
    private static final Pattern MIDNIGHT = Pattern.compile("(?i)[T ](0?0:00(:00(\\.0+)?)?|12:00(:00)? ?am)Z?$");
    /** In seconds, or in thousandths, millionths or billionths of one. */
    private static final Pattern UNIX =
            Pattern.compile("(?:/Date\\()?(\\d{10})(?:\\d{3}){0,3}(?:\\.\\d{1,9})?(?:\\)/)?");

    private static final Pattern DIGITS =
            Pattern.compile("(20\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:([0-2]\\d)([0-5]\\d)([0-5]\\d)?)?");
    private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d{1,20})?");
    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.parse("1899-12-30T00:00");
    private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
    private static final Pattern NO_DATE = Pattern.compile("-?\\d*[.,]?\\d*|\\D*(\\d+\\D*)?");
    private static final int SHORTEST = "1/2/26".length();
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
        return parts(text) != null;
    }

    /** Whether a number could be Unix time, a spreadsheet's serial day, or a date without its dashes. */
    public static boolean isCount(String text) {
        return UNIX.matcher(text).matches()
                || SERIAL.matcher(text).matches()
                || DIGITS.matcher(text).matches();
    }

    /** Whether a text is a time of day and no more. */
    public static boolean isClock(String text) {
        return CLOCK.matcher(text).matches();
    }

    /** Whether a time is a date alone, or has the midnight that a spreadsheet adds to one. */
    public static boolean isDay(String text) {
        String day = MIDNIGHT.matcher(text).replaceFirst("");
        Matcher parts = parts(day);
        return parts == null ? day.matches("\\d{5}|\\d{8}") : parts.group("hour") == null;
    }

    /** One time from a date and a time of day that stand in two cells. */
    public static String join(String day, String clock) {
        return (day.matches("\\d{5}")
                        ? SERIAL_ZERO.toLocalDate().plusDays(Integer.parseInt(day))
                        : MIDNIGHT.matcher(day).replaceFirst(""))
                + " " + clock;
    }

    /** Whether a time says for itself which zone it is in. */
    public static boolean hasZone(String text) {
        Matcher parts = parts(text);
        return parts != null ? parts.group("zone") != null : UNIX.matcher(text).matches();
    }

    /** Whether a time can be read only once it is known whether the day comes first. */
    public static boolean needsOrder(String text) {
        // Most files begin with the year.
        if (text.length() > 4 && text.chars().limit(3).allMatch(Character::isDigit)) {
            return false;
        }
        Matcher parts = parts(text);
        return parts != null && isDayOrMonth(parts.group("a")) && isDayOrMonth(parts.group("b"));
    }

    public static void requireTimeOfDay(Cell cell) {
        Matcher parts = parts(cell.text());
        if (parts != null && parts.group("hour") == null) {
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
            Matcher parts = parts(cell.text());
            if (parts != null && isDayOrMonth(parts.group("a")) && isDayOrMonth(parts.group("b"))) {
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
            meanings = parse(cell, settled);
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

    /** Null unless the text has the form of a date, which "ACME-Lyon-11" and "1.8.0" have not. */
    private static @Nullable Matcher parts(String text) {
        if (text.length() < SHORTEST) {
            return null;
        }
        Matcher parts = SPELT_OUT.matcher(text);
        if (parts.matches() && isDate(parts) && (parts.group("hour") != null || !text.contains(":"))) {
            return parts;
        }
        // The rewriting is slow, and most cells are numbers or words.
        if (NO_DATE.matcher(text).matches()) {
            return null;
        }
        parts = SPELT_OUT.matcher(Spellings.plain(text));
        return parts.matches() && isDate(parts) ? parts : null;
    }

    private static boolean isDate(Matcher parts) {
        String a = parts.group("a");
        String b = parts.group("b");
        int last = parts.group("c").length();
        if (isName(b) && (isName(a) || Spellings.month(b).isEmpty())) {
            return false;
        }
        return (!isName(a) && !isDayOrMonth(a))
                ? (a.length() == 4 && last <= 2)
                : (last % 2 == 0 && (!isName(a) || Spellings.month(a).isPresent()));
    }

    private List<Instant> parse(Cell cell, DateOrder settled) {
        String text = cell.text();
        Matcher unix = UNIX.matcher(text);
        if (unix.matches()) {
            return List.of(Instant.ofEpochSecond(Long.parseLong(unix.group(1))));
        }
        if (SERIAL.matcher(text).matches()) {
            return in(zone, SERIAL_ZERO.plusSeconds(Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400)));
        }
        Matcher digits = DIGITS.matcher(text);
        Matcher parts = parts(
                digits.matches()
                        ? digits.replaceFirst(digits.group(4) == null ? "$1-$2-$3" : "$1-$2-$3 $4$5$6")
                        : text);
        if (parts == null) {
            throw new DateTimeException(text);
        }
        LocalDate date = date(parts.group("a"), parts.group("b"), parts.group("c"), settled);
        LocalDateTime time =
                "24".equals(parts.group("hour")) && parts.group("minute").equals("00")
                        ? date.plusDays(1).atStartOfDay()
                        : date.atTime(timeOfDay(parts));
        String named = parts.group("zone");
        return in(
                named == null
                        ? zone
                        : Zones.named(named, zone)
                                .orElseThrow(() -> cell.invalid(
                                        "is in a zone whose name is not known in %s: give the time an offset, like +01:00"
                                                .formatted(zone))),
                time);
    }

    private static List<Instant> in(ZoneId zone, LocalDateTime time) {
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
        return isName(text) ? Spellings.month(text).orElseThrow() : Month.of(Integer.parseInt(text));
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
