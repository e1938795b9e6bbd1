package org.chargeby.files;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.chargeby.input.Cell;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.jspecify.annotations.Nullable;

/**
 * A time that a row holds: in one column, as a date beside a time of day, or as a month, a day and an hour.
 *
 * @param column the one that names it
 * @param date the column that holds its date
 * @param text spells it for a row, or is empty
 * @param yearless whether the file has no year, so that it is of a typical one
 */
record Moment(Column column, Column date, Function<Row, String> text, boolean yearless) {
    /** Not a leap year, as typical years are not. */
    static final int ANY_YEAR = 2001;

    private static final Pattern TIME_WORDS = Pattern.compile(
            "time|date|zeit|datum|stamp|epoch|unix|start|begin|\\bend|stop|arriv|depart|\\b(from|to|ts|t)\\b");
    private static final Pattern CLOCK =
            Pattern.compile("(?i)\\d{1,2}:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[ap]\\.?m\\.?)?( ?[-–] ?\\d{1,2}:\\d\\d)?");
    private static final Pattern CLOCK_END = Pattern.compile(" ?[-–].*");
    private static final Pattern MIDNIGHT = Pattern.compile("(?i)[T ](0?0:00(:00(\\.0+)?)?|12:00(:00)? ?am)Z?$");
    private static final Pattern DURATION =
            Pattern.compile("duration|dauer|durée|duur|hh mm|hh:mm:ss\\)|charg(e|ing) time|ladezeit|elapsed");

    /** In the order of the columns. */
    static List<Moment> all(Layout layout, @Nullable Integer year) {
        List<Column> columns = layout.columns();
        // A number is a time only where its name says so: "Energy from grid (Wh)" does not.
        List<Column> dates = columns.stream()
                .filter(column -> column.mostly(Times::isSpeltOut)
                        || (column.says(TIME_WORDS)
                                && !column.says(DURATION)
                                && Unit.of(column).isEmpty()
                                && column.mostly(Times::isCount)))
                .toList();
        if (dates.isEmpty()) {
            return inParts(columns, year).stream().toList();
        }
        List<Column> days = dates.stream()
                .filter(date ->
                        date.sample().stream().noneMatch(text -> day(text).contains(":")))
                .toList();
        List<Moment> moments = new ArrayList<>();
        for (Column clock : columns) {
            boolean hours =
                    clock.words().matches("hour|stunde|heure|uur") && clock.mostly(text -> text.matches("\\d{1,2}"));
            if (!days.isEmpty()
                    && (hours
                            || (!clock.says(DURATION)
                                    && clock.mostly(text -> CLOCK.matcher(text).matches())))) {
                Column date = days.stream()
                        .filter(day -> day.index() < clock.index())
                        .reduce((a, b) -> b)
                        .orElse(days.get(0));
                Function<Row, String> time = hours
                        ? hour(clock).andThen(hour -> hour + ":00")
                        : row -> CLOCK_END.matcher(row.cell(clock.index())).replaceFirst("");
                moments.add(new Moment(
                        Column.of(clock.index(), date.name() + " " + clock.name(), layout.sample()),
                        date,
                        row -> Cell.isGap(row.cell(clock.index()))
                                ? ""
                                : day(row.cell(date.index())) + " " + time.apply(row),
                        false));
            }
        }
        dates.stream()
                .filter(date -> moments.stream().noneMatch(moment -> moment.date.equals(date)))
                .toList()
                .forEach(date -> moments.add(new Moment(date, date, row -> row.cell(date.index()), false)));
        moments.sort(Comparator.comparingInt(moment -> moment.column.index()));
        return moments;
    }

    static boolean isDuration(Column column) {
        return column.says(DURATION);
    }

    Cell cell(UserFile file, Row row) {
        return new Cell(file, row.line(), column.name().isEmpty() ? "the time" : column.name(), text.apply(row));
    }

    private static String day(String date) {
        return MIDNIGHT.matcher(date).replaceFirst("");
    }

    private static Optional<Moment> inParts(List<Column> columns, @Nullable Integer year) {
        Function<String, Optional<Column>> named = names ->
                columns.stream().filter(column -> column.words().matches(names)).findFirst();
        Optional<Column> years = named.apply("year|jahr");
        Optional<Column> minutes = named.apply("minute");
        return named.apply("month|monat")
                .flatMap(month -> named.apply("day|tag")
                        .flatMap(day -> named.apply("hour|stunde").map(hours -> {
                            Function<Row, String> hour = hour(hours);
                            Function<Row, String> text = row -> row.cell(day.index())
                                            .isEmpty()
                                    ? ""
                                    : "%s-%s-%s %s:%s"
                                            .formatted(
                                                    years.map(column -> row.cell(column.index()))
                                                            .orElse(String.valueOf(requireNonNullElse(year, ANY_YEAR))),
                                                    row.cell(month.index()),
                                                    row.cell(day.index()),
                                                    hour.apply(row),
                                                    minutes.map(column -> row.cell(column.index())
                                                                    .replaceFirst("^\\d$", "0$0"))
                                                            .orElse("00"));
                            return new Moment(
                                    Column.of(
                                            month.index(),
                                            month.name() + ", " + day.name() + ", " + hours.name(),
                                            List.of()),
                                    month,
                                    text,
                                    years.isEmpty());
                        })));
    }

    /** Some count a day's hours from 1 to 24. */
    private static Function<Row, String> hour(Column hours) {
        int first = hours.sample().contains("24") && !hours.sample().contains("0") ? 1 : 0;
        return row -> {
            String text = row.cell(hours.index());
            return text.matches("\\d{1,2}") ? String.valueOf(Integer.parseInt(text) - first) : text;
        };
    }
}
