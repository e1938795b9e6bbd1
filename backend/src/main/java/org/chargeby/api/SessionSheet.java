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
import java.util.Comparator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Views;
import org.jspecify.annotations.Nullable;

/** Sessions for a spreadsheet, streamed a page at a time. Times are in the site's zone, with their offset. */
final class SessionSheet {
    private static final int PAGE = 500;
    private static final List<String> COLUMNS = List.of(
            "id",
            "site",
            "charger",
            "connector",
            "transactionId",
            "idTag",
            "name",
            "startedAt",
            "stoppedAt",
            "energyKwh",
            "bundleKwh",
            "deadline",
            "cost",
            "currency",
            "warning");

    private SessionSheet() {}

    static Object send(Context http, Views views, Views.Search search) {
        List<SessionView> page = views.sessions(search, PAGE);
        http.contentType("text/csv; charset=utf-8").header("Content-Disposition", "attachment; filename=sessions.csv");
        try {
            Writer out = new OutputStreamWriter(http.outputStream(), UTF_8);
            // Without the mark, Excel reads names with accents in the system's legacy encoding.
            out.write('\uFEFF');
            CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
            csv.printRecord(COLUMNS);
            while (!page.isEmpty()) {
                for (SessionView session : page) {
                    csv.printRecord(row(session));
                }
                long last = page.get(page.size() - 1).id();
                page = views.sessions(new Views.Search(search.site(), search.charger(), search.cardId(), last), PAGE);
            }
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Routes.WRITTEN;
    }

    private static List<Object> row(SessionView session) {
        ZoneId zone = ZoneId.of(session.timeZone());
        List<SessionView.BundleLine> bundle = session.bundle();
        return List.of(
                session.id(),
                text(session.site()),
                text(session.charger()),
                session.connector(),
                session.transactionId(),
                text(session.idTag()),
                text(session.cardName()),
                time(session.startedAt(), zone),
                time(session.stoppedAt(), zone),
                session.energyKwh(),
                bundle.stream().map(SessionView.BundleLine::energyKwh).reduce(BigDecimal.ZERO, BigDecimal::add),
                time(
                        bundle.stream()
                                .map(SessionView.BundleLine::deadline)
                                .max(Comparator.naturalOrder())
                                .orElse(null),
                        zone),
                session.cost(),
                session.currency(),
                text(session.warning()));
    }

    /** A spreadsheet runs a cell that begins like a formula. One that splits on semicolons or tabs finds more cells. */
    private static String text(@Nullable String text) {
        return text == null ? "" : text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])", "$1'");
    }

    private static String time(@Nullable Instant time, ZoneId zone) {
        return time == null
                ? ""
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        time.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
    }
}
