package org.chargeby.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.Rows;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;

/**
 * Where a file's table is. Of every separator or sheet and every line of words, the header is the one with the most
 * times and numbers straight below it. That needs no list of titles or names, and so works in any language.
 */
final class Layout {
    private static final Pattern UNIT_CELL = Pattern.compile(
            "(?i)[\\[(].*[])]|-+|[km]?wh?|.*/ ?[km]wh|.*(dd.mm|mm.dd).*|[%va]|°[cf]|hz|m3|k?var?h?|w/m2|\\p{Sc}");
    private static final int MOST_NAMED = 12;
    /** More than a day of minutes, so that a column which is empty at night shows what it holds. */
    private static final int SAMPLE = 1500;

    private static final int MOST_SAMPLED_CELLS = 100_000;
    /** Names that stand above a row of units are looked for this far up. */
    private static final int NAME_ROWS = 2;
    /** A time counts for more than a number, since a wrong separator also cuts decimals into numbers. */
    private static final int TIME_WORTH = 3;

    private final UserFile file;
    private final Rows rows;
    private final Row header;
    private final Optional<DayRows> days;
    private final List<String> titles;
    private final List<Row> sample;
    private final List<Column> columns;

    private Layout(UserFile file, Rows rows, List<Row> head, int at) {
        this.file = file;
        this.rows = rows;
        header = head.get(at);
        Row names = at > 0 && isUnits(header) && DayRows.of(head.get(at - 1)).isPresent() ? head.get(at - 1) : header;
        days = DayRows.of(names);
        List<Row> naming = days.map(wide -> names.equals(header)
                        ? List.of(wide.header(header))
                        : List.of(wide.header(names), wide.units(header)))
                .orElseGet(() -> naming(head, at));
        titles = head.subList(0, at + 1 - naming.size()).stream()
                .map(row -> String.join(" ", row.cells()).strip())
                .toList();
        try (Stream<Row> all = rows()) {
            sample = all.limit(Math.min(
                            SAMPLE, MOST_SAMPLED_CELLS / naming.get(0).cells().size()))
                    .filter(row -> row.cells().stream().anyMatch(cell -> worth(cell) > 0) && !isOnlyRemark(row))
                    .toList();
        }
        int width = naming.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        columns = IntStream.range(0, width)
                .mapToObj(n -> Column.of(
                        n,
                        naming.stream()
                                .map(row -> row.cell(n))
                                .collect(Collectors.joining(" "))
                                .strip(),
                        sample))
                .toList();
    }

    /** The header with the names above it if it is a row of units, or else with the units above it. */
    private static List<Row> naming(List<Row> head, int at) {
        Row header = head.get(at);
        List<Row> naming = new ArrayList<>(List.of(header));
        int above = isUnits(header) ? NAME_ROWS : at > 0 && isUnits(head.get(at - 1)) ? 1 : 0;
        for (int up = 1; up <= Math.min(above, at) && head.get(at - up).line() == header.line() - up; up++) {
            naming.add(isUnits(header) ? 0 : 1, head.get(at - up));
        }
        return naming;
    }

    static Layout of(UserFile file) {
        Supplier<Layout> best = null;
        int most = 0;
        boolean empty = true;
        boolean headless = false;
        for (Rows rows : Rows.of(file)) {
            List<Row> head = rows.head();
            if (Nem12Rows.fit(head)) {
                Rows headed = new Nem12Rows(rows);
                return new Layout(file, headed, headed.head(), 0);
            }
            int[] worth = head.stream().mapToInt(Layout::worth).toArray();
            empty &= head.isEmpty();
            headless |= head.size() > 1 && worth[0] > TIME_WORTH;
            for (int n = 0; n < head.size(); n++) {
                int at = n;
                int below = worth[at] == 0 && isWide(head.get(at)) && !isComment(head.get(at))
                        ? worthBelow(head, worth, at)
                        : 0;
                if (below > most) {
                    most = below;
                    best = () -> new Layout(file, rows, head, at);
                }
            }
        }
        if (best == null) {
            throw file.invalid(
                    empty
                            ? "is empty"
                            : headless
                                    ? "has no header: put the columns' names, with units, in its first line"
                                    : "has no rows of times and numbers below a header");
        }
        return best.get();
    }

    UserFile file() {
        return file;
    }

    List<Column> columns() {
        return columns;
    }

    /** Beside a day's intervals, the other numbers are that day's sums and extremes. */
    boolean mayHoldValues(Column column) {
        return days.map(wide -> wide.valueColumn() == column.index()).orElse(true);
    }

    /** The lines above the header. */
    List<String> titles() {
        return titles;
    }

    List<Row> sample() {
        return sample;
    }

    boolean suggestsDecimalComma() {
        return rows.suggestsDecimalComma();
    }

    /** All that stands below the header. Close the stream. */
    Stream<Row> rows() {
        Stream<Row> below = rows.below(header.line());
        return days.map(wide -> below.flatMap(row -> row.cells().equals(header.cells()) ? Stream.of() : wide.rows(row)))
                .orElse(below);
    }

    Cell cell(Row row, Column column) {
        return new Cell(file, row.line(), column.name(), row.cell(column.index()));
    }

    /** The columns' names for a message. */
    static String names(List<Column> some) {
        return quoted(some.stream().map(Column::name).toList());
    }

    static String quoted(List<String> names) {
        return names.stream().limit(MOST_NAMED).map(Refusal::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and %d more".formatted(names.size() - MOST_NAMED) : "");
    }

    /** The columns with what a legend anywhere in the file says of them, in lines like "P: power (W)". */
    List<Column> explained() {
        Map<String, String> legend = new HashMap<>();
        Set<String> names = columns.stream().map(Column::name).collect(Collectors.toSet());
        try (Stream<Row> all = Stream.concat(rows.head().stream(), rows())) {
            all.forEach(row -> {
                int colon = row.cell(0).indexOf(": ");
                if (colon > 0 && names.contains(row.cell(0).substring(0, colon))) {
                    legend.put(
                            row.cell(0).substring(0, colon),
                            String.join(" ", row.cells()).strip());
                }
            });
        }
        return columns.stream()
                .map(column -> Column.of(column.index(), legend.getOrDefault(column.name(), column.name()), sample))
                .toList();
    }

    private static int worthBelow(List<Row> head, int[] worth, int at) {
        int sum = 0;
        for (int n = at + 1; n < head.size(); n++) {
            Row row = head.get(n);
            // Another line of words ends the table, unless it is a comment or the header again.
            if (worth[n] == 0
                    && isWide(row)
                    && !row.isRemark()
                    && !row.cells().equals(head.get(at).cells())) {
                break;
            }
            sum += worth[n];
        }
        return sum;
    }

    private static int worth(Row row) {
        return DayRows.of(row).isPresent()
                ? 0
                : row.cells().stream().mapToInt(Layout::worth).sum();
    }

    private static int worth(String cell) {
        return Numbers.isNumber(cell) ? 1 : Times.isSpeltOut(cell) ? TIME_WORTH : 0;
    }

    /** The first cell stands above the times, and may be anything. */
    private static boolean isUnits(Row row) {
        List<String> cells =
                row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).toList();
        return !cells.isEmpty()
                && 3 * cells.stream().filter(UNIT_CELL.asMatchPredicate()).count() >= 2L * cells.size();
    }

    private static boolean isWide(Row row) {
        return row.cells().size() > 1 && row.cells().stream().skip(1).anyMatch(cell -> !cell.isEmpty());
    }

    /** A header may begin with a column that is called "#". */
    private static boolean isComment(Row row) {
        return row.cell(0).startsWith("# ");
    }

    private static boolean isOnlyRemark(Row row) {
        return row.isRemark() && row.cells().stream().noneMatch(Times::isSpeltOut);
    }
}
