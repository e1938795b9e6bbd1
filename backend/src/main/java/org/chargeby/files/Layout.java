package org.chargeby.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private static final Pattern UNIT_CELL =
            Pattern.compile("(?i)[\\[(].*[])]|-+|[km]?wh?|.*/ ?[km]wh|.*(dd.mm|mm.dd).*");
    /** Names that stand above a row of units are looked for this far up. */
    private static final int NAME_ROWS = 2;
    /** A time counts for more than a number, since a wrong separator also cuts decimals into numbers. */
    private static final int TIME_WORTH = 3;

    private final UserFile file;
    private final Rows rows;
    private final Row header;
    private final List<Row> sample;
    private final List<Column> columns;

    private Layout(UserFile file, Rows rows, List<Row> head, int at) {
        this.file = file;
        this.rows = rows;
        header = head.get(at);
        sample = head.stream()
                .skip(at + 1L)
                .filter(row -> worth(row) > 0 && !isOnlyRemark(row))
                .toList();
        List<Row> naming = new ArrayList<>(List.of(header));
        if (header.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .skip(header.cell(0).isEmpty() ? 0 : 1)
                .allMatch(cell -> UNIT_CELL.matcher(cell).matches())) {
            for (int up = 1; up <= Math.min(NAME_ROWS, at) && head.get(at - up).line() == header.line() - up; up++) {
                naming.add(0, head.get(at - up));
            }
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

    static Layout of(UserFile file) {
        Supplier<Layout> best = null;
        int most = 0;
        boolean empty = true;
        boolean headless = false;
        for (Rows rows : Rows.of(file)) {
            List<Row> head = rows.head();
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

    List<Row> sample() {
        return sample;
    }

    boolean suggestsDecimalComma() {
        return rows.suggestsDecimalComma();
    }

    /** All that stands below the header. Close the stream. */
    Stream<Row> rows() {
        return rows.below(header.line());
    }

    Cell cell(Row row, Column column) {
        return new Cell(file, row.line(), column.name(), row.cell(column.index()));
    }

    /** The columns' names for a message. */
    static String names(List<Column> some) {
        return some.stream()
                .limit(12)
                .map(column -> Refusal.quote(column.name()))
                .collect(Collectors.joining(", "));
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
        return row.cells().stream()
                .mapToInt(cell -> Times.isSpeltOut(cell) ? TIME_WORTH : Numbers.isNumber(cell) ? 1 : 0)
                .sum();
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
