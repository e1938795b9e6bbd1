package org.chargeby.files;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Row;
import org.chargeby.input.Times;

/**
 * Turns a table with a day to a row and a column for each interval, or the other way round, into one with a row for
 * each interval. The other columns stay, and are followed by the interval or the day, and by its value.
 */
final class DayRows {
    private static final int DAY = 24 * 60;
    private static final int FEWEST = 23;
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(\\D*?)(\\d{1,2})(?:[:.h](\\d\\d)(?::00)?|(?= ?[-–] ?\\d| ?[ap]m)) ?([ap]m)?( ?(?:[-–]|to) ?\\d[\\d:.h]*(?: ?[ap]m)?)?(\\D*)");
    /** "Inverter 7" is no hour. */
    private static final Pattern NUMBERED = Pattern.compile(
            "(?i)((?:k?wh?[ _]?)?(?:h|he|hr|hour|hour ending|stunde|uur|ora|hora|heure|p|period|periodo|interval|q|t)?[ _]?)(\\d{1,3})([ab]?)(h?| ?[(\\[]\\D*)");

    private final int from;
    private final List<String> slots;
    private final String slotName;
    private final String valueName;

    private DayRows(int from, List<String> slots, String slotName, String valueName) {
        this.from = from;
        this.slots = slots;
        this.slotName = slotName;
        this.valueName = valueName.isBlank() ? "value" : valueName.strip();
    }

    /** Present if the header runs through a day, or through several. */
    static Optional<DayRows> of(Row header) {
        if (header.cells().stream().anyMatch(Times::isSpeltOut)) {
            return byDate(header);
        }
        return header.cells().size() <= FEWEST
                ? Optional.empty()
                : byClock(withMinutes(header)).or(() -> byNumber(header));
    }

    int valueColumn() {
        return from + 1;
    }

    Row header(Row wide) {
        return row(wide, slotName, valueName);
    }

    /** For a row of units below the header. */
    Row units(Row wide) {
        return row(wide, "", Cell.isGap(wide.cell(from)) ? "" : wide.cell(from));
    }

    Stream<Row> rows(Row wide) {
        int filled = slots.size();
        while (filled > 0 && Cell.isGap(wide.cell(from + filled - 1))) {
            filled--;
        }
        // The last columns are for the day of 25 hours, and that of 23 leaves more of them empty.
        int perHour = Math.round(slots.size() / 24f);
        int count = !slotName.equals("period")
                ? slots.size()
                : slots.size() - filled <= 2 * perHour ? filled : Math.min(slots.size(), 24 * perHour);
        return IntStream.range(0, count)
                .filter(n -> n == 0 || !slots.get(n).equals(slots.get(n - 1)) || !Cell.isGap(wide.cell(from + n)))
                .mapToObj(n -> row(wide, slots.get(n), wide.cell(from + n)));
    }

    private Row row(Row wide, String slot, String value) {
        List<String> cells = new ArrayList<>();
        IntStream.range(0, from).forEach(n -> cells.add(wide.cell(n)));
        cells.add(slot);
        cells.add(value);
        wide.cells().stream().skip((long) from + slots.size()).forEach(cells::add);
        return new Row(wide.line(), cells);
    }

    private static Optional<DayRows> byDate(Row header) {
        int from = (int) header.cells().stream()
                .takeWhile(cell -> !Times.isSpeltOut(cell))
                .count();
        List<String> days = header.cells().stream()
                .skip(from)
                .takeWhile(cell -> Times.isSpeltOut(cell) && Times.isDay(cell))
                .toList();
        // A row of data may have several dates too, but it has a number as well.
        return from > 0
                        && Set.copyOf(days).size() >= 3
                        && header.cells().stream().noneMatch(Numbers::isNumber)
                ? Optional.of(new DayRows(from, days, "date", ""))
                : Optional.empty();
    }

    /** A pivot table has half past eleven at night as 23.5. */
    private static Row withMinutes(Row header) {
        if (!header.cells().contains("23.5")) {
            return header;
        }
        return new Row(
                header.line(),
                header.cells().stream()
                        .map(cell -> cell.matches("1?\\d(\\.\\d+)?|2[0-3](\\.\\d+)?")
                                ? LocalTime.MIDNIGHT
                                        .plusMinutes(Math.round(60 * Double.parseDouble(cell)))
                                        .toString()
                                : cell)
                        .toList());
    }

    private static Optional<DayRows> byClock(Row header) {
        int from = start(header, CLOCK);
        List<Matcher> run = run(header, from, CLOCK);
        if (run.size() < FEWEST) {
            return Optional.empty();
        }
        // A pivot table may have sorted them as text.
        int[] sorted =
                run.stream().mapToInt(DayRows::minutes).distinct().sorted().toArray();
        int step = sorted.length < 2 ? 0 : sorted[1] - sorted[0];
        if (Math.abs(run.size() * step - DAY) > 60) {
            return Optional.empty();
        }
        // Times that run from 0:30 to 24:00, or to a last 0:00, are the intervals' ends.
        boolean ends = run.get(0).group(5) == null
                && (sorted[0] == step
                        ? sorted[sorted.length - 1] == DAY
                        : minutes(run.get(0)) == step && minutes(run.get(run.size() - 1)) == 0);
        int shift = ends ? step : 0;
        return Optional.of(new DayRows(
                from,
                run.stream()
                        .map(cell -> Math.floorMod(minutes(cell) - shift, DAY))
                        .map(start -> "%d:%02d".formatted(start / 60, start % 60))
                        .toList(),
                "time",
                run.get(0).group(1) + run.get(0).group(6)));
    }

    private static Optional<DayRows> byNumber(Row header) {
        int from = start(header, NUMBERED);
        List<Matcher> run = run(header, from, NUMBERED);
        List<Integer> numbers =
                run.stream().map(cell -> Integer.parseInt(cell.group(2))).toList();
        boolean counts = run.size() >= FEWEST
                && numbers.get(0) <= 1
                && Periods.minutes(numbers.get(numbers.size() - 1)).isPresent()
                && IntStream.range(1, run.size())
                        .allMatch(n -> numbers.get(n)
                                == numbers.get(n - 1) + (run.get(n).group(3).equalsIgnoreCase("b") ? 0 : 1));
        if (!counts) {
            return Optional.empty();
        }
        String words = Column.words(run.get(0).group(1) + " " + run.get(0).group(4));
        return Optional.of(new DayRows(
                from,
                numbers.stream()
                        .map(number -> String.valueOf(number + 1 - numbers.get(0)))
                        .toList(),
                "period",
                Unit.in(words).isPresent() ? "value " + words : ""));
    }

    private static int start(Row header, Pattern form) {
        return (int) header.cells().stream()
                .takeWhile(cell -> !form.matcher(cell).matches())
                .count();
    }

    private static List<Matcher> run(Row header, int from, Pattern form) {
        return header.cells().stream()
                .skip(from)
                .map(form::matcher)
                .takeWhile(Matcher::matches)
                .toList();
    }

    private static int minutes(Matcher clock) {
        int hour = Integer.parseInt(clock.group(2));
        if (clock.group(4) != null) {
            hour = hour % 12 + (clock.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        }
        return 60 * hour + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
    }
}
