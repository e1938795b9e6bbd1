package org.chargeby.files;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chargeby.input.Row;
import org.jspecify.annotations.Nullable;

/**
 * A column that numbers the hours, half hours or quarter hours of each day. Markets count on through a change of the
 * clocks, to 23 or 25, and others skip or repeat a number. A day's last number shows which.
 */
final class Periods {
    private static final Pattern HOURS =
            Pattern.compile("(delivery |trading )?(hour|hr|stunde|heure|uur|ora|hora|timme|godzina)s?");
    private static final Pattern ENDING = Pattern.compile("he|h(ou)?r ?end(ing)?");
    private static final Pattern PERIODS = Pattern.compile(
            "(settlement |trading |delivery )?(period[eo]?|interval|quarter|slot|ptu|sp)( id| no| number)?");
    private static final Pattern NUMBER = Pattern.compile("(?i)h?(\\d{1,3})(?:\\.0|:00|[ab*])?");
    private static final Pattern MINUTE = Pattern.compile("min(ut[eo]s?)?");
    private static final int DAY = 24 * 60;

    private final Column column;
    private final int first;
    private final int minutes;
    private final @Nullable Column within;
    private final Map<String, Integer> lastOfDay = new HashMap<>();

    private Periods(Column column, int first, int minutes, @Nullable Column within) {
        this.within = within;
        this.column = column;
        this.first = first;
        this.minutes = minutes;
    }

    static Optional<Periods> in(Column column) {
        boolean ending = ENDING.matcher(column.words()).matches();
        boolean hours = ending || HOURS.matcher(column.words()).matches();
        if (!(hours || PERIODS.matcher(column.words()).matches())
                || !column.mostly(text -> NUMBER.matcher(text).matches())
                || (!ending && column.mostly(text -> text.contains(":")))) {
            return Optional.empty();
        }
        List<Integer> numbers = column.sample().stream()
                .flatMapToInt(text -> number(text).stream())
                .distinct()
                .boxed()
                .toList();
        int last = Collections.max(numbers);
        int first = numbers.contains(0) || (hours && !ending && last < 24) ? 0 : 1;
        if (hours && last <= 25) {
            return Optional.of(new Periods(column, first, 60, null));
        }
        // A column of 15, 15, 15 is the intervals' length.
        return numbers.size() < 23
                ? Optional.empty()
                : minutes(last + 1 - first).map(length -> new Periods(column, first, length, null));
    }

    /** With the column that gives the minute or the quarter within each hour, if there is one. */
    Periods among(List<Column> columns) {
        return columns.stream()
                .filter(other -> minutes == 60
                        && other.index() != column.index()
                        && (MINUTE.matcher(other.words()).matches()
                                || (PERIODS.matcher(other.words()).matches()
                                        && Set.copyOf(other.sample()).equals(Set.of("1", "2", "3", "4")))))
                .findFirst()
                .map(other -> new Periods(column, first, minutes, other))
                .orElse(this);
    }

    /** Those that it is read from. */
    Stream<Column> columns() {
        return Stream.concat(Stream.of(column), Stream.ofNullable(within));
    }

    /** How long each is, if a day has so many. */
    static Optional<Integer> minutes(int count) {
        return Stream.of(60, 30, 15, 5)
                .filter(length -> Math.abs(count * length - DAY) <= 60)
                .findFirst();
    }

    /** When a row's period starts on a day without a change of the clocks. */
    String clock(Row row) {
        String text = row.cell(column.index());
        OptionalInt number = number(text);
        int start = start(row);
        return number.isEmpty() ? text : "%d:%02d".formatted(start / 60, start % 60);
    }

    /** When it starts, if it is on a day whose periods are counted on through a change of the clocks. */
    Optional<Instant> counted(Row row, Function<Row, String> day, Instant midnight, ZoneId zone, Layout layout) {
        long length = Duration.between(
                        midnight,
                        LocalDate.ofInstant(midnight, zone)
                                .plusDays(1)
                                .atStartOfDay(zone)
                                .toInstant())
                .toMinutes();
        OptionalInt number = number(row.cell(column.index()));
        if (length == DAY || number.isEmpty()) {
            return Optional.empty();
        }
        if (lastOfDay.isEmpty()) {
            try (Stream<Row> rows = layout.rows()) {
                rows.limit(Pass.MOST_ROWS)
                        .forEach(each -> number(each.cell(column.index()))
                                .ifPresent(own -> lastOfDay.merge(day.apply(each), own, Math::max)));
            }
        }
        return (lastOfDay.getOrDefault(day.apply(row), 0) + 1L - first) * minutes == length
                ? Optional.of(midnight.plusSeconds(60L * start(row)))
                : Optional.empty();
    }

    /** In minutes from midnight. */
    private int start(Row row) {
        int start = (number(row.cell(column.index())).orElse(0) - first) * minutes;
        if (within == null) {
            return start;
        }
        int part = number(row.cell(within.index())).orElse(0);
        return start + (MINUTE.matcher(within.words()).matches() ? part : 15 * (part - 1));
    }

    private static OptionalInt number(String text) {
        Matcher number = NUMBER.matcher(text);
        return number.matches() ? OptionalInt.of(Integer.parseInt(number.group(1))) : OptionalInt.empty();
    }
}
