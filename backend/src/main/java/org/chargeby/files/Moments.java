package org.chargeby.files;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.files.Moment.Lack;
import org.chargeby.input.Cell;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.chargeby.input.Zones;

/** Finds a table's times: in one column, as a date beside a time of day, in parts, or as a time of day alone. */
final class Moments {
    private static final Pattern TIME_WORDS = Pattern.compile(
            "time|date|zeit|datum|stamp|epoch|unix|start|begin|\\bend|stop|arriv|depart|\\b(from|to|ts|t|day|data|fecha)\\b");
    private static final Pattern AMOUNT_WORDS =
            Pattern.compile("value|meter|reading|wert|z[äa]hler|stand\\b|index|energ");
    private static final Pattern DURATION = Pattern.compile(
            "duration|dauer|dur[ée]e|duur|hh mm|hh:mm:ss\\)|(charg(e|ing)|connected|total|idle|parking) time|ladezeit|elapsed");
    private static final Pattern RANGE = Pattern.compile(
            "(?i)(\\d{1,2})h?([:.]\\d\\d(?::00)?)?( ?[ap]m)? ?(?:[-–]|to|bis) ?\\d{1,2}h?([:.]\\d\\d(:00)?)?( ?[ap]m| uhr)?");
    private static final Pattern RANGE_END = Pattern.compile("(?<= \\d{1,2}:\\d\\d)-\\d{1,2}:\\d\\d$");
    private static final Pattern MIDNIGHT = Pattern.compile("0?0:00(:00)?");
    private static final Pattern HOUR_WORDS =
            Pattern.compile("^$|hour|time|zeit|stunde|uur|tijd|heure|\\bh?ora|period|interval|mtu");
    private static final Pattern ZONE_WORDS =
            Pattern.compile("time ?zone|zeitzone|tijdzone|fuseau|\\btz\\b|offset|\\butc\\b");
    private static final Pattern DATE_IN_NAME =
            Pattern.compile("(?<!\\d)(20\\d\\d)[-_.]?(\\d\\d)[-_.]?(\\d\\d)(?!\\d)");

    private Moments() {}

    /** In the order of the columns. */
    static List<Moment> all(Layout layout, Hints hints) {
        // A number is a time only where its name says so: "Energy from grid (Wh)" and "start_value" do not.
        List<Column> dates = layout.columns().stream()
                .filter(column -> column.mostly(Times::isSpeltOut)
                        || (column.says(TIME_WORDS)
                                && !column.says(DURATION)
                                && !column.says(AMOUNT_WORDS)
                                && !column.isIdentifier()
                                && Unit.of(column).isEmpty()
                                && column.mostly(Times::isCount)))
                .toList();
        List<Moment> moments = dates.isEmpty()
                ? inParts(layout.columns(), hints).or(() -> dateless(layout, hints)).stream()
                        .toList()
                : dated(layout, dates);
        List<Column> zones =
                layout.columns().stream().filter(Moments::holdsZones).toList();
        return withoutTheQuery(layout, moments, hints).stream()
                .map(moment -> zoned(moment, zones))
                .toList();
    }

    static boolean isDuration(Column column) {
        return column.says(DURATION);
    }

    /** The day that a file's name gives, if it gives just one. */
    static Optional<LocalDate> dayInName(Layout layout) {
        try {
            List<LocalDate> days = DATE_IN_NAME
                    .matcher(layout.file().name().replaceFirst(".*[/\\\\]", ""))
                    .results()
                    .map(found -> LocalDate.parse("%s-%s-%s".formatted(found.group(1), found.group(2), found.group(3))))
                    .distinct()
                    .toList();
            return days.size() == 1 ? Optional.of(days.get(0)) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Databases repeat the start and the stop of their query in every row, beside the row's own time. */
    private static List<Moment> withoutTheQuery(Layout layout, List<Moment> moments, Hints hints) {
        List<Moment> changing = moments.stream()
                .filter(moment -> layout.sample().stream()
                                .map(moment.text())
                                .distinct()
                                .limit(2)
                                .count()
                        > 1)
                .toList();
        return hints.kind() != Hints.FileKind.SESSIONS
                        && moments.size() == 3
                        && changing.size() == 1
                        && layout.sample().size() > 12
                ? changing
                : moments;
    }

    private static List<Moment> dated(Layout layout, List<Column> dates) {
        List<Column> days = dates.stream()
                .filter(date -> date.sample().stream()
                        .allMatch(text -> Times.isDay(text) || !(Times.isSpeltOut(text) || Times.isCount(text))))
                .toList();
        List<Moment> moments = new ArrayList<>();
        // An hour's number beside a time of day says the same again.
        boolean hasClock = layout.columns().stream()
                .anyMatch(column -> isClock(column) && Periods.in(column).isEmpty());
        for (Column clock : layout.columns()) {
            if (!days.isEmpty()
                    && (isClock(clock) || (!hasClock && Periods.in(clock).isPresent()))) {
                Column date = days.stream()
                        .filter(day -> day.index() < clock.index())
                        .reduce((a, b) -> b)
                        .orElse(days.get(0));
                moments.add(joined(layout, date, row -> row.cell(date.index()), clock, Lack.NOTHING));
            }
        }
        for (Column date : dates) {
            if (moments.stream().noneMatch(moment -> moment.takes(date))) {
                moments.add(new Moment(
                        date,
                        date,
                        Set.of(date.index()),
                        holdsRanges(date)
                                ? row -> RANGE_END
                                        .matcher(row.cell(date.index()))
                                        .replaceFirst("")
                                : row -> row.cell(date.index()),
                        Lack.NOTHING,
                        Moment.namesOnlyAnEnd(date),
                        null));
            }
        }
        moments.sort(Comparator.comparingInt(moment -> moment.column().index()));
        return moments;
    }

    /** In "2026-03-01 06:00-07:00" the last part may be an offset, but a place has no more than two of those. */
    private static boolean holdsRanges(Column dates) {
        return dates.sample().stream()
                        .flatMap(text -> RANGE_END.matcher(text).results())
                        .map(MatchResult::group)
                        .distinct()
                        .count()
                > 2;
    }

    private static Optional<Moment> dateless(Layout layout, Hints hints) {
        String day = Optional.ofNullable(hints.date())
                .or(() -> dayInName(layout))
                .orElse(LocalDate.ofYearDay(Moment.ANY_YEAR, 1))
                .toString();
        return layout.columns().stream()
                .filter(column -> isClock(column) || Periods.in(column).isPresent())
                .findFirst()
                .map(clock -> joined(layout, clock, row -> day, clock, Lack.DATE));
    }

    private static Moment joined(Layout layout, Column date, Function<Row, String> day, Column clock, Lack lack) {
        Periods periods =
                Periods.in(clock).map(found -> found.among(layout.columns())).orElse(null);
        boolean closes = periods == null && closesItsDay(layout.sample(), day, clock);
        Function<Row, String> time = periods != null
                ? periods::clock
                : row -> {
                    String text = row.cell(clock.index());
                    Matcher range = RANGE.matcher(text);
                    if (range.matches()) {
                        return range.group(1)
                                + requireNonNullElse(range.group(2), ":00")
                                + requireNonNullElse(range.group(3), "");
                    }
                    return closes && MIDNIGHT.matcher(text).matches() ? "24:00" : text;
                };
        Column named = date.equals(clock)
                ? clock
                : Column.of(clock.index(), (date.name() + " " + clock.name()).strip(), layout.sample());
        boolean toMidnight = clock.sample().stream().anyMatch(text -> text.matches("24:00(:00)?"))
                && clock.sample().stream().noneMatch(MIDNIGHT.asMatchPredicate());
        return new Moment(
                named,
                date,
                Stream.concat(Stream.of(date, clock), periods == null ? Stream.of() : periods.columns())
                        .map(Column::index)
                        .collect(Collectors.toSet()),
                row -> Cell.isGap(row.cell(clock.index())) ? "" : Times.join(day.apply(row), time.apply(row)),
                lack,
                periods == null && (closes || toMidnight || Moment.namesOnlyAnEnd(named)),
                periods);
    }

    /** Whether a day's rows run on from 23:45 to a 0:00 that still has the same date, and none begins with one. */
    private static boolean closesItsDay(List<Row> rows, Function<Row, String> day, Column clock) {
        List<Integer> midnights = IntStream.range(0, rows.size())
                .filter(n -> MIDNIGHT.matcher(rows.get(n).cell(clock.index())).matches())
                .filter(n -> n == 0
                        || !MIDNIGHT.matcher(rows.get(n - 1).cell(clock.index()))
                                .matches())
                .boxed()
                .toList();
        return !midnights.isEmpty()
                && midnights.stream()
                        .allMatch(n -> n > 0
                                && rows.get(n - 1).cell(clock.index()).startsWith("23:")
                                && day.apply(rows.get(n - 1)).equals(day.apply(rows.get(n))));
    }

    private static Optional<Moment> inParts(List<Column> columns, Hints hints) {
        Function<String, Optional<Column>> named = names ->
                columns.stream().filter(column -> column.words().matches(names)).findFirst();
        Optional<Column> years = named.apply("year|jahr");
        Optional<Column> months = named.apply("month|monat");
        Optional<Column> days = named.apply("day|tag");
        Optional<Column> hours = columns.stream()
                .filter(column -> Periods.in(column).isPresent())
                .findFirst();
        if (months.isEmpty() || days.isEmpty() || hours.isEmpty()) {
            return Optional.empty();
        }
        Periods periods = Periods.in(hours.get()).orElseThrow().among(columns);
        String anyYear = String.valueOf(requireNonNullElse(hints.year(), Moment.ANY_YEAR));
        Function<Row, String> text = row -> row.cell(days.get().index()).isEmpty()
                ? ""
                : "%s-%s-%s %s"
                        .formatted(
                                years.map(column -> row.cell(column.index())).orElse(anyYear),
                                row.cell(months.get().index()),
                                row.cell(days.get().index()),
                                periods.clock(row));
        String name = Stream.of(months, days, hours)
                .map(column -> column.orElseThrow().name())
                .collect(Collectors.joining(", "));
        return Optional.of(new Moment(
                Column.of(months.get().index(), name, List.of()),
                months.get(),
                Stream.concat(Stream.of(years, months, days).flatMap(Optional::stream), periods.columns())
                        .map(Column::index)
                        .collect(Collectors.toSet()),
                text,
                years.isEmpty() ? Lack.YEAR : Lack.NOTHING,
                false,
                null));
    }

    private static boolean isClock(Column column) {
        return !column.says(DURATION)
                && !column.isIdentifier()
                && (column.mostly(Times::isClock)
                        // A connector's "1-2" is no range of hours.
                        || (column.mostly(text -> RANGE.matcher(text).matches())
                                && (column.says(HOUR_WORDS)
                                        || column.sample().stream().distinct().count() >= 24)));
    }

    /** A market's zone may be called WEST, so the name must say it too unless the cells leave no doubt. */
    private static boolean holdsZones(Column column) {
        return column.mostly(text -> column.says(ZONE_WORDS)
                ? Zones.named(text).isPresent() || text.matches("[A-Z]{3,5}")
                : text.matches("UTC.*|CES?T|MES?Z|.+/.+") && Zones.named(text).isPresent());
    }

    /** By the next column of zones. One that says "UTC" in its name is in it, whichever zone the place is in. */
    private static Moment zoned(Moment moment, List<Column> zones) {
        if (zones.isEmpty() || Pass.zoneIn(moment.column()).isPresent()) {
            return moment;
        }
        return moment.in(zones.stream()
                .filter(column -> column.index() > moment.column().index())
                .findFirst()
                .orElse(zones.get(zones.size() - 1)));
    }
}
