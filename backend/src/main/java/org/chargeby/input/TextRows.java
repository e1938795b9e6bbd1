package org.chargeby.input;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a text file with one separator. */
final class TextRows implements Rows {
    private static final int LONGEST_ROW = 100_000;

    private final UserFile file;
    private final List<String> head;
    private final CSVFormat format;

    private TextRows(UserFile file, List<String> head, char separator) {
        this.file = file;
        this.head = head;
        format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    static List<Rows> all(UserFile file) {
        List<String> head = new ArrayList<>();
        try (Guard guard = new Guard(file);
                BufferedReader text = new BufferedReader(guard)) {
            for (String line; head.size() < HEAD && (line = text.readLine()) != null; guard.nextRow(head.size() + 1)) {
                head.add(line.replace("\uFEFF", ""));
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return Stream.of(',', ';', '\t', '|')
                .<Rows>map(separator -> new TextRows(file, head, separator))
                .toList();
    }

    /** Each line is parsed on its own, for a title may well have a stray quote. */
    @Override
    public List<Row> head() {
        List<Row> rows = new ArrayList<>();
        for (int n = 0; n < head.size(); n++) {
            try (CSVParser parser = CSVParser.parse(head.get(n), format)) {
                rows.add(Row.of(n + 1, parser.stream().flatMap(CSVRecord::stream)));
            } catch (IOException | UncheckedIOException e) {
                rows.add(Row.of(n + 1, Stream.of(head.get(n))));
            }
        }
        rows.removeIf(Row::isBlank);
        return rows;
    }

    @Override
    public Stream<Row> below(long line) {
        try {
            Guard guard = new Guard(file);
            BufferedReader text = new BufferedReader(guard);
            for (long skipped = 0; skipped < line && text.readLine() != null; skipped++) {
                guard.nextRow(skipped + 2);
            }
            CSVParser parser = CSVParser.parse(text, format);
            Iterator<CSVRecord> records = parser.iterator();
            Supplier<Optional<Row>> next = () -> {
                long at = line + 1 + parser.getCurrentLineNumber();
                guard.nextRow(at);
                try {
                    return records.hasNext() ? Optional.of(Row.of(at, records.next().stream())) : Optional.empty();
                } catch (UncheckedIOException e) {
                    throw file.invalid(at, "a quote is not closed, or is followed by something other than a separator");
                }
            };
            return Stream.generate(next)
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .filter(row -> !row.isBlank())
                    .onClose(() -> file.close(parser));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    @Override
    public boolean suggestsDecimalComma() {
        return format.getDelimiterString().equals(";");
    }

    /** Stops at binary data, and at a row that would fill the memory, as one with an open quote does. */
    private static final class Guard extends FilterReader {
        private final UserFile file;
        private long line = 1;
        private long length;

        Guard(UserFile file) throws IOException {
            super(file.text());
            this.file = file;
        }

        void nextRow(long at) {
            line = at;
            length = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int most) throws IOException {
            int count = super.read(buffer, offset, most);
            for (int n = 0; n < count; n++) {
                if (buffer[offset + n] == 0) {
                    throw file.invalid("is not a text file: save it as CSV or xlsx");
                }
            }
            length += count;
            if (length > LONGEST_ROW) {
                throw file.invalid(line, "a quote is not closed, or the row has over " + LONGEST_ROW + " characters");
            }
            return count;
        }
    }
}
