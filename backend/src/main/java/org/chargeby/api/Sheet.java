package org.chargeby.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** A CSV file for a spreadsheet, in which text stays text. */
final class Sheet<T> {
    /** One cell of a row. */
    interface Column<T> {
        @Nullable
        Object of(T row);
    }

    private final Map<String, Column<T>> columns = new LinkedHashMap<>();

    Sheet<T> with(String name, Column<T> column) {
        columns.put(name, column);
        return this;
    }

    /** Streams the rows. The file's name must need no quoting. */
    Object send(Context http, String fileName, Stream<T> rows) {
        http.contentType("text/csv; charset=utf-8").header("Content-Disposition", "attachment; filename=" + fileName);
        try {
            Writer out = new OutputStreamWriter(http.outputStream(), UTF_8);
            // Without the mark, Excel reads names with accents in the system's legacy encoding.
            out.write('\uFEFF');
            CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
            csv.printRecord(columns.keySet());
            for (var each = rows.iterator(); each.hasNext(); ) {
                T row = each.next();
                csv.printRecord(columns.values().stream()
                        .map(column -> cell(column.of(row)))
                        .toList());
            }
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Routes.WRITTEN;
    }

    /** In the site's zone, with its offset. */
    static String time(@Nullable Instant time, String zone) {
        return time == null
                ? ""
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        time.truncatedTo(ChronoUnit.SECONDS).atZone(ZoneId.of(zone)));
    }

    /** A spreadsheet runs a cell that begins like a formula. One that splits on semicolons or tabs finds more cells. */
    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])", "$1'");
        }
        return value instanceof BigDecimal number ? number.toPlainString() : value == null ? "" : value.toString();
    }
}
