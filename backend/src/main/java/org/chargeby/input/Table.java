package org.chargeby.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some named columns of a CSV or xlsx file, as a spreadsheet or a person saves it. The header is the first line that,
 * with one of the usual separators, names them all. Titles above it, and blank lines, comments, totals and repeated
 * headers below it, are not rows.
 */
public final class Table {
    private static final int MOST_NAMED = 30;
    private static final Pattern UNIT = Pattern.compile("(?i)-*|kwh|[(\\[].*[)\\]]");

    /**
     * A column that is looked for.
     *
     * @param spellings the other names that it goes by, the likeliest first
     */
    public record Wanted(String name, boolean required, List<String> spellings) {
        /** The other names are separated by commas. */
        public static Wanted required(String name, String spellings) {
            return new Wanted(name, true, List.of(spellings.split(",")));
        }

        /** Its cells are empty if the file does not have it. */
        public static Wanted optional(String name, String spellings) {
            return new Wanted(name, false, List.of(spellings.split(",")));
        }

        private Optional<String> among(List<String> keys) {
            return Stream.concat(Stream.of(name), spellings.stream())
                    .map(Table::key)
                    .filter(keys::contains)
                    .findFirst();
        }
    }

    private record Header(Row row, @Nullable Rows rows, List<String> keys) {}

    private final UserFile file;
    private final List<Wanted> wanted;
    private final Header header;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final List<Row> rows = new ArrayList<>();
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
        this(
                file,
                notes,
                Stream.concat(required.stream(), optional.stream())
                        .map(name -> new Wanted(name, required.contains(name), List.of()))
                        .toList());
    }

    /** The same for columns that go by several names. */
    public Table(UserFile file, Consumer<String> notes, List<Wanted> wanted) {
        this.file = file;
        this.wanted = wanted;
        file.requireFitsInMemory();
        header = findHeader();
        wanted.forEach(column -> column.among(header.keys).ifPresent(key -> positions.put(column.name, position(key))));
        try (Stream<Row> below = requireNonNull(header.rows).below(header.row.line())) {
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

    public boolean has(String name) {
        return positions.containsKey(name);
    }

    /** One cell for each row. */
    public List<Cell> column(String name) {
        int position = positions.getOrDefault(name, -1);
        used.add(position);
        return rows.stream()
                .map(row -> new Cell(file, row.line(), name, row.cell(position)))
                .toList();
    }

    /** A note that names the columns which hold something and have not been asked for. */
    public Optional<String> ignored() {
        List<String> names = IntStream.range(0, header.keys.size())
                .filter(n -> !used.contains(n)
                        && rows.stream().anyMatch(row -> !row.cell(n).isEmpty()))
                .mapToObj(n -> header.row.cell(n).isEmpty() ? "number " + (n + 1) : Refusal.quote(header.row.cell(n)))
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("%s %s%s. Those that can be read are %s"
                        .formatted(
                                names.size() == 1 ? "Ignored the column" : "Ignored the columns",
                                names.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
                                names.size() > MOST_NAMED ? " and %d more".formatted(names.size() - MOST_NAMED) : "",
                                wanted.stream().map(Wanted::name).collect(Collectors.joining(", "))));
    }

    private Header findHeader() {
        Header nearest = new Header(new Row(0, List.of()), null, List.of());
        boolean empty = true;
        for (Rows cut : Rows.of(file)) {
            for (Row row : cut.head()) {
                empty = false;
                Header candidate = new Header(row, cut, keys(row));
                if (missing(candidate).size() < missing(nearest).size()) {
                    nearest = candidate;
                }
            }
            if (missing(nearest).isEmpty()) {
                return nearest;
            }
        }
        String needed = "it needs a header with the columns "
                + required().map(Wanted::name).collect(Collectors.joining(", "));
        throw nearest.rows == null
                ? file.invalid((empty ? "is empty: " : "has no header: ") + needed)
                : file.invalid(
                        nearest.row.line(),
                        "there is no column " + missing(nearest).get(0).name + ": " + needed);
    }

    private Stream<Wanted> required() {
        return wanted.stream().filter(Wanted::required);
    }

    private List<Wanted> missing(Header candidate) {
        return required()
                .filter(column -> column.among(candidate.keys).isEmpty())
                .toList();
    }

    private int position(String key) {
        int position = header.keys.indexOf(key);
        if (position != header.keys.lastIndexOf(key)) {
            throw file.invalid(
                    header.row.line(),
                    "two columns are called " + Refusal.quote(header.row.cell(position)) + ": rename or remove one");
        }
        return position;
    }

    private void addRow(Row row) {
        if ((rows.isEmpty() && row.cells().stream().allMatch(UNIT.asMatchPredicate()))
                || (row.isRemark() && positions.values().stream().map(row::cell).noneMatch(Times::isSpeltOut))
                || required()
                        .map(column -> requireNonNull(positions.get(column.name)))
                        .allMatch(n -> key(row.cell(n)).equals(header.keys.get(n)))) {
            skipped.add(row.line());
            return;
        }
        row.requireAtMost(header.keys.size(), file);
        rows.add(row);
    }

    private static List<String> keys(Row row) {
        return row.cells().stream().map(Table::key).toList();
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
