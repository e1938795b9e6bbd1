package org.chargeby.files;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.chargeby.input.Zones;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a file's rows, which keeps count of what it leaves out. The order of day and month and the decimal
 * mark are looked up when a cell first needs them, by reading ahead as far as it takes.
 */
final class Pass {
    /** Over five years of minutes. */
    static final int MOST_ROWS = 3_000_000;

    private static final Pattern NAMED_ZONE =
            Pattern.compile("\\b(utc|gmt)( ?[-+]\\d{1,2}(?::?\\d\\d)?)?(?![-+:\\w])|\\b([cew]et|mez)\\b");
    /** "(UTC+01:00) Amsterdam" is not that offset all year, so only a region or plain UTC is believed. */
    private static final Pattern ZONE_TITLE =
            Pattern.compile("(?i).*(?:time ?zone|zeitzone|tijdzone|fuseau|times? (?:are )?in|zeiten in)\\W+(.*)");

    private static final Pattern DAY_FIRST = Pattern.compile("dd.mm.yy|tt.mm.jj");
    private static final Pattern MONTH_FIRST = Pattern.compile("mm.dd.yy");
    /** With more than this many rows that cannot be read, the rest is not looked at. */
    private static final int MOST_FAULTS = 1000;

    private final Layout layout;
    private final Hints hints;
    private final List<Moment> moments;
    private final ZoneId zone;
    private final Times times;
    private final Map<String, Skipped> skipped = new LinkedHashMap<>();
    private final Map<String, Long> lastSkipped = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<Integer, Numbers.Mark> marks = new HashMap<>();
    private Times.@Nullable DateOrder order;
    private boolean inDoubt;
    private @Nullable Refusal firstFault;
    private boolean mendable;
    private int faults;
    private int rows;
    private int lines;
    private long line;

    /** The first moment is the one that every row of data has. */
    Pass(Layout layout, Hints hints, List<Moment> moments) {
        this.layout = layout;
        this.hints = hints;
        this.moments = moments;
        Moment first = moments.get(0);
        Optional<ZoneId> named = zoneIn(first.column()).or(this::titledZone);
        ZoneId local = named.orElse(requireNonNullElse(hints.zone(), ZoneOffset.UTC));
        // A typical year knows no summer time.
        zone = first.lack() == Moment.Lack.YEAR
                ? local.getRules()
                        .getStandardOffset(LocalDate.ofYearDay(requireNonNullElse(hints.year(), Moment.ANY_YEAR), 1)
                                .atStartOfDay(local)
                                .toInstant())
                : local;
        times = new Times(zone, null);
        order = hints.dateOrder() != null
                ? hints.dateOrder()
                : first.column().says(DAY_FIRST)
                        ? Times.DateOrder.DMY
                        : first.column().says(MONTH_FIRST) ? Times.DateOrder.MDY : null;
        if (named.isEmpty()
                && hints.zone() == null
                && layout.sample().stream()
                        .noneMatch(row -> Times.hasZone(first.text().apply(row)))) {
            note("Its times name no zone, and are read as UTC: say which with --time-zone.");
        }
    }

    /** Hands on each row of data. {@code values} is the column that tells one with a broken time from a footnote. */
    void run(Column values, int mostRows, Consumer<Row> reader) {
        try (Stream<Row> all = layout.rows()) {
            all.forEach(row -> {
                if (!isData(row, values)) {
                    skip(row.line(), "of comments, totals or headers");
                    return;
                }
                // A day to a row gives many rows from one line.
                lines += row.line() == line ? 0 : 1;
                line = row.line();
                if (++rows > mostRows) {
                    throw layout.file()
                            .tooLarge("has more than %d rows: cut it to the time that is needed".formatted(mostRows));
                }
                try {
                    row.requireAtMost(layout.columns().size(), layout.file());
                    reader.accept(row);
                } catch (Refusal refusal) {
                    refuseOrSkip(row, refusal);
                }
            });
        }
        if (firstFault != null) {
            throw new Refusal(
                    firstFault.kind(),
                    firstFault.getMessage()
                            + (!areFew(faults, rows)
                                    ? " (%d rows cannot be read)".formatted(faults)
                                    : mendable ? "" : " (--skip-bad-rows leaves such rows out)"));
        }
    }

    /** Whether so many faults are slips, rather than a sign that the file is misunderstood. */
    static boolean areFew(int faults, int rows) {
        return faults <= 1 || faults * 20 <= rows;
    }

    /** One time, two in the hour that the clocks repeat, or none in the hour that they skip. */
    List<Instant> meanings(Moment moment, Row row) {
        Cell cell = moment.cell(layout.file(), row);
        Periods periods = moment.periods();
        if (periods != null && !cell.text().isEmpty() && !Times.hasZone(cell.text())) {
            Function<Row, String> date = each -> moment.text().apply(each).replaceFirst(" \\S*$", "");
            Cell day = new Cell(cell.file(), cell.line(), cell.column(), date.apply(row) + " 0:00");
            Optional<Instant> counted = meanings(day).stream()
                    .findFirst()
                    .flatMap(midnight -> periods.counted(row, date, midnight, zone, layout));
            if (counted.isPresent()) {
                return List.of(counted.get());
            }
        }
        return meanings(cell);
    }

    /** The same for a time that is spelt in full. */
    List<Instant> meanings(Cell cell) {
        if (order == null && Times.needsOrder(cell.text())) {
            order = lookAhead(all ->
                    times.orderOf(all.flatMap(row -> moments.stream().map(moment -> moment.cell(layout.file(), row)))));
        }
        return times.possible(cell, requireNonNullElse(order, Times.DateOrder.DMY));
    }

    Refusal neverCame(Cell cell) {
        // To leave the row out would hide that every other is shifted.
        mendable = true;
        return cell.invalid(
                "never came in %s, as the clocks went forward: if the file is in another zone, or in UTC, say so with --time-zone"
                        .formatted(zone));
    }

    /** Empty where nothing was measured. */
    Optional<BigDecimal> number(Row row, Column column, Numbers numbers) {
        Cell cell = layout.cell(row, column);
        if (Cell.isGap(cell.text())) {
            return Optional.empty();
        }
        Numbers.Mark mark = hints.decimal() != null
                ? hints.decimal()
                : !Numbers.hasMark(cell)
                        ? Numbers.Mark.POINT
                        : marks.computeIfAbsent(
                                column.index(),
                                index -> lookAhead(all -> numbers.markOf(
                                        all.filter(each -> isData(each, column)).map(each -> layout.cell(each, column)),
                                        layout.suggestsDecimalComma(),
                                        "say which mark is the decimal one with --decimal point or comma")));
        return Optional.of(numbers.read(cell, mark));
    }

    /** Marks a refusal as being about the whole file, so that leaving out the row does not settle it. */
    Refusal doubt(Refusal refusal) {
        inDoubt = true;
        return refusal;
    }

    void skip(long line, String reason) {
        if (!Long.valueOf(line).equals(lastSkipped.put(reason, line))) {
            skipped.put(
                    reason,
                    skipped.getOrDefault(reason, new Skipped(reason, 0, List.of()))
                            .with(line));
        }
    }

    void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    ZoneId zone() {
        return zone;
    }

    Layout layout() {
        return layout;
    }

    Hints hints() {
        return hints;
    }

    /** What all kinds of file have in common, once the rows are read. */
    Overview overview(Instant from, Instant to, Map<String, String> columns, @Nullable String obstacle) {
        Moment.Lack lack = moments.get(0).lack();
        if (lack == Moment.Lack.YEAR && hints.year() == null) {
            obstacle = "has no year, as a typical year's data has not: say which to take with --year";
        } else if (lack == Moment.Lack.DATE && hints.date() == null) {
            if (Moments.dayInName(layout).isPresent()) {
                note(
                        "Its rows have no date, so that in its name is taken: if that is wrong, give the day with --date.");
            } else {
                obstacle = "has times of day but no date: say which day it is of with --date";
            }
        }
        return new Overview(
                layout.file().name(),
                lines,
                from.atZone(zone).toOffsetDateTime(),
                to.atZone(zone).toOffsetDateTime(),
                new TreeMap<>(columns),
                List.copyOf(skipped.values()),
                List.copyOf(notes),
                obstacle);
    }

    private boolean isData(Row row, Column values) {
        Moment first = moments.get(0);
        return first.isIn(row)
                || (!first.text().apply(row).isEmpty()
                        && !row.isRemark()
                        && Numbers.isNumber(row.cell(values.index())));
    }

    /** Reads on after a fault, for only their number shows whether it is right to leave them out. */
    private void refuseOrSkip(Row row, Refusal refusal) {
        if (inDoubt) {
            throw refusal;
        }
        if (hints.skipBadRows()) {
            skip(row.line(), "that cannot be read");
            return;
        }
        firstFault = requireNonNullElse(firstFault, refusal);
        if (++faults > MOST_FAULTS && !areFew(faults, rows)) {
            throw firstFault;
        }
    }

    private <T> T lookAhead(Function<Stream<Row>, T> search) {
        try (Stream<Row> all = layout.rows()) {
            return search.apply(all);
        } catch (Refusal refusal) {
            throw doubt(refusal);
        }
    }

    /** A header like "MTU (CET/CEST)" or "Time (UTC+1)" knows better than the site. */
    static Optional<ZoneId> zoneIn(Column column) {
        return Zones.regionIn(column.name())
                .or(() -> NAMED_ZONE
                        .matcher(column.words())
                        .results()
                        .findFirst()
                        .flatMap(found -> found.group(3) != null
                                ? Optional.of(ZoneId.of(
                                        found.group(3).replace("mez", "cet").toUpperCase(Locale.ROOT)))
                                : Zones.named(found.group())));
    }

    private Optional<ZoneId> titledZone() {
        return layout.titles().stream()
                .map(ZONE_TITLE::matcher)
                .filter(Matcher::matches)
                .map(title -> title.group(1))
                .flatMap(text -> (text.matches("(UTC|GMT)\\W*")
                                ? Optional.<ZoneId>of(ZoneOffset.UTC)
                                : Zones.regionIn(text))
                        .stream())
                .findFirst();
    }
}
