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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a file's rows, which keeps count of what it leaves out. The order of day and month and the decimal
 * mark are looked up when a cell first needs them, by reading ahead as far as it takes.
 */
final class Pass {
    /** Over five years of minutes. */
    static final int MOST_ROWS = 3_000_000;

    private static final Pattern NAMED_ZONE =
            Pattern.compile("\\b(utc|gmt)(?: ?([-+]\\d{1,2})(?::?00)?)?(?![-+:\\w])|\\b([cew]et)\\b");
    private static final Pattern DAY_FIRST = Pattern.compile("dd.mm.yy|tt.mm.jj");
    private static final Pattern MONTH_FIRST = Pattern.compile("mm.dd.yy");
    private static final Pattern DIGIT_FIRST = Pattern.compile("\\d");

    private final Layout layout;
    private final Hints hints;
    private final List<Moment> moments;
    private final ZoneId zone;
    private final Times times;
    private final Map<String, Skipped> skipped = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<Integer, Numbers.Mark> marks = new HashMap<>();
    private Times.@Nullable DateOrder order;
    private boolean inDoubt;
    private int rows;

    /** The first moment is the one that every row of data has. */
    Pass(Layout layout, Hints hints, List<Moment> moments) {
        this.layout = layout;
        this.hints = hints;
        this.moments = moments;
        Moment first = moments.get(0);
        Optional<ZoneId> named = namedZone(first.column());
        ZoneId local = named.orElse(requireNonNullElse(hints.zone(), ZoneOffset.UTC));
        // A typical year knows no summer time.
        zone = first.yearless()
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
    }

    /** One time, two in the hour that the clocks repeat, or none in the hour that they skip. */
    List<Instant> meanings(Cell cell) {
        if (order == null && Times.needsOrder(cell.text())) {
            order = lookAhead(all ->
                    times.orderOf(all.flatMap(row -> moments.stream().map(moment -> moment.cell(layout.file(), row)))));
        }
        return times.possible(cell, requireNonNullElse(order, Times.DateOrder.DMY));
    }

    Refusal neverCame(Cell cell) {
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
        skipped.put(
                reason,
                skipped.getOrDefault(reason, new Skipped(reason, 0, List.of())).with(line));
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
        if (moments.get(0).yearless() && hints.year() == null) {
            obstacle = "has no year, as a typical year's data has not: say which to take with --year";
        }
        return new Overview(
                layout.file().name(),
                rows,
                from.atZone(zone).toOffsetDateTime(),
                to.atZone(zone).toOffsetDateTime(),
                new TreeMap<>(columns),
                List.copyOf(skipped.values()),
                List.copyOf(notes),
                obstacle);
    }

    private boolean isData(Row row, Column values) {
        String time = moments.get(0).text().apply(row);
        if (DIGIT_FIRST.matcher(time).lookingAt() && !row.isRemark()) {
            return true;
        }
        return Times.isSpeltOut(time)
                ? !row.cell(0).startsWith("# ")
                : !time.isEmpty() && !row.isRemark() && Numbers.isNumber(row.cell(values.index()));
    }

    private void refuseOrSkip(Row row, Refusal refusal) {
        if (inDoubt) {
            throw refusal;
        }
        if (!hints.skipBadRows()) {
            throw new Refusal(refusal.kind(), refusal.getMessage() + " (--skip-bad-rows leaves such rows out)");
        }
        skip(row.line(), "that cannot be read");
    }

    private <T> T lookAhead(Function<Stream<Row>, T> search) {
        try (Stream<Row> all = layout.rows()) {
            return search.apply(all);
        } catch (Refusal refusal) {
            throw doubt(refusal);
        }
    }

    /** A header like "MTU (CET/CEST)" or "Time (UTC+1)" knows better than the site. */
    private static Optional<ZoneId> namedZone(Column column) {
        return NAMED_ZONE
                .matcher(column.words())
                .results()
                .findFirst()
                .map(found -> found.group(3) != null
                        ? ZoneId.of(found.group(3).toUpperCase(Locale.ROOT))
                        : ZoneOffset.ofHours(
                                found.group(2) == null
                                        ? 0
                                        : Math.max(-18, Math.min(18, Integer.parseInt(found.group(2))))));
    }
}
