package org.chargeby.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Some named columns of a CSV file, as a spreadsheet or a person saves it. The header is the first line that, with one
 * of the usual separators, names them all. Titles above it, and blank lines, comments, totals and repeated headers
 * below it, are not rows.
 */
public final class Table {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MAX_TITLE_LINES = 50;
    private static final Pattern PADDING = Pattern.compile("[\\s\\p{Z}\\u200B]+");
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt):?");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)-*|#?n/?a|nan|null|none|unknown|unavailable");

    private record Header(int line, char separator, List<String> names) {}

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
        String text = file.text();
        header = findHeader(text.lines().limit(MAX_TITLE_LINES).toList());
        positions = this.columns.stream().mapToInt(this::position).toArray();
        int start = 0;
        for (int line = 1; line < header.line; line++) {
            start = text.indexOf('\n', start) + 1;
        }
        readRows(text.substring(start));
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

    /** Leaves out the rows in which a column says that nothing was measured, and tells {@code notes} of them. */
    public void dropGaps(String name, Consumer<String> notes) {
        int index = columns.indexOf(name);
        Predicate<List<Cell>> isGap =
                row -> NO_VALUE.matcher(row.get(index).text()).matches();
        List<List<Cell>> gaps = rows.stream().filter(isGap).toList();
        if (gaps.size() == rows.size()) {
            throw file.invalid("has no value in its column " + name);
        }
        if (rows.removeIf(isGap)) {
            notes.accept("%s: left out %d lines without a value for %s, the first being line %d"
                    .formatted(
                            file.name(),
                            gaps.size(),
                            name,
                            gaps.get(0).get(index).line()));
        }
    }

    private Header findHeader(List<String> lines) {
        Header nearest = new Header(0, ',', List.of());
        for (int n = 0; n < lines.size(); n++) {
            for (char separator : SEPARATORS) {
                Header candidate = new Header(n + 1, separator, names(lines.get(n), separator));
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
                ? file.invalid((lines.isEmpty() ? "is empty: " : "has no header: ") + needed)
                : file.invalid(
                        nearest.line, "there is no column " + missing(nearest).get(0) + ": " + needed);
    }

    private static List<String> names(String line, char separator) {
        try (CSVParser parser = parser(line, separator)) {
            return parser.stream().flatMap(CSVRecord::stream).map(Table::key).toList();
        } catch (IOException | UncheckedIOException e) {
            // A title may well have a stray quote.
            return List.of();
        }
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

    private void readRows(String fromHeader) {
        long line = header.line;
        try (CSVParser parser = parser(fromHeader, header.separator)) {
            Iterator<CSVRecord> records = parser.iterator();
            records.next();
            for (line = header.line + 1L; records.hasNext(); line = header.line + parser.getCurrentLineNumber()) {
                addRow(line, records.next().stream().map(Table::unpadded).toList());
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.invalid(line, "a quote is not closed, or is followed by something other than a separator");
        }
    }

    private void addRow(long line, List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        if (filled.isEmpty()) {
            return;
        }
        List<String> wanted = Arrays.stream(positions)
                .mapToObj(position -> position >= 0 && position < cells.size() ? cells.get(position) : "")
                .toList();
        // A station may be called "#1" or "Total", but then its row has a time in it.
        boolean remark =
                (filled.get(0).startsWith("#") || TOTAL.matcher(filled.get(0)).matches())
                        && wanted.stream().noneMatch(Times::isSpeltOut);
        if (remark
                || IntStream.range(0, required.size())
                        .allMatch(n -> key(wanted.get(n)).equals(key(columns.get(n))))) {
            skipped.add(line);
            return;
        }
        if (cells.stream().skip(header.names.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw file.invalid(
                    line,
                    "there are more values than the header has columns: put quotes around any that holds "
                            + Refusal.quote(header.separator));
        }
        rows.add(IntStream.range(0, wanted.size())
                .mapToObj(n -> new Cell(file, line, columns.get(n), wanted.get(n)))
                .toList());
    }

    private static CSVParser parser(String text, char separator) throws IOException {
        return CSVParser.parse(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreEmptyLines(false)
                        .setIgnoreSurroundingSpaces(true)
                        .get());
    }

    private static String unpadded(String cell) {
        // Normalising turns full-width digits into plain ones.
        return PADDING.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .replaceAll(" ")
                .strip();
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
