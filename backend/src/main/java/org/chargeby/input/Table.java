package org.chargeby.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some named columns of a CSV or xlsx file, as a spreadsheet or a person saves it. The header is the first line that,
 * with one of the usual separators, names them all. Titles above it, and blank lines, comments, totals and repeated
 * headers below it, are not rows.
 */
public final class Table {
    private record Header(long line, @Nullable Rows rows, List<String> names) {}

    private final UserFile file;
    private final List<String> required;
    private final List<String> columns;
    private final Header header;
    private final int[] positions;
    private final List<List<Cell>> rows = new ArrayList<>();
    private final List<Long> skipped = new ArrayList<>();

    /**
     * Reads a table.
     *
     * @param notes is told of lines below the header that held something and were left out
     * @param columns compared by their letters and digits, so that {@code energy_kwh} finds "Energy (kWh)"
     */
    public Table(UserFile file, Consumer<String> notes, String... columns) {
        this(file, notes, List.of(columns), List.of());
    }

    /** The same with further columns, whose cells are empty if the file does not have them. */
    public Table(UserFile file, Consumer<String> notes, List<String> required, List<String> optional) {
        this.file = file;
        this.required = required;
        columns = Stream.concat(required.stream(), optional.stream()).toList();
        file.requireFitsInMemory();
        header = findHeader();
        positions = this.columns.stream().mapToInt(this::position).toArray();
        try (Stream<Row> below = requireNonNull(header.rows).below(header.line)) {
            below.forEach(this::addRow);
        }
        if (rows.isEmpty()) {
            throw file.invalid("has no rows below its header");
        }
        if (!skipped.isEmpty()) {
            notes.accept("%s: left out %d lines that are comments, totals or headers, the first being line %d"
                    .formatted(file.name(), skipped.size(), skipped.get(0)));
        }
    }

    /** One cell for each row. */
    public List<Cell> column(String name) {
        int index = columns.indexOf(name);
        return rows.stream().map(row -> row.get(index)).toList();
    }

    private Header findHeader() {
        Header nearest = new Header(0, null, List.of());
        boolean empty = true;
        for (Rows cut : Rows.of(file)) {
            for (Row row : cut.head()) {
                empty = false;
                Header candidate = new Header(
                        row.line(), cut, row.cells().stream().map(Table::key).toList());
                if (missing(candidate).size() < missing(nearest).size()) {
                    nearest = candidate;
                }
            }
            if (missing(nearest).isEmpty()) {
                return nearest;
            }
        }
        String needed = "it needs a header with the columns " + String.join(", ", required);
        throw nearest.line == 0
                ? file.invalid((empty ? "is empty: " : "has no header: ") + needed)
                : file.invalid(
                        nearest.line, "there is no column " + missing(nearest).get(0) + ": " + needed);
    }

    private List<String> missing(Header candidate) {
        return required.stream()
                .filter(name -> !candidate.names.contains(key(name)))
                .toList();
    }

    private int position(String column) {
        int position = header.names.indexOf(key(column));
        if (position != header.names.lastIndexOf(key(column))) {
            throw file.invalid(header.line, "two columns are called " + column + ": rename or remove one");
        }
        return position;
    }

    private void addRow(Row row) {
        long line = row.line();
        List<String> wanted = Arrays.stream(positions).mapToObj(row::cell).toList();
        if ((row.isRemark() && wanted.stream().noneMatch(Times::isSpeltOut))
                || IntStream.range(0, required.size())
                        .allMatch(n -> key(wanted.get(n)).equals(key(columns.get(n))))) {
            skipped.add(line);
            return;
        }
        row.requireAtMost(header.names.size(), file);
        rows.add(IntStream.range(0, wanted.size())
                .mapToObj(n -> new Cell(file, line, columns.get(n), wanted.get(n)))
                .toList());
    }

    private static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }
}
