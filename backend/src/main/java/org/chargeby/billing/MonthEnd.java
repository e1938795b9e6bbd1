package org.chargeby.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.Database;
import org.chargeby.db.LedgerQueries;
import org.chargeby.db.StatementNumberRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Statements as they are handed to those who pay: itemised, and numbered once their month is over. */
public final class MonthEnd {
    private static final int MOST_DAYS = 3 * 366;

    /** An entry, with where and when its session charged. */
    public record Item(Entry entry, String bay, Instant startedAt, Instant stoppedAt) {
        /** With tax, and empty for an entry without energy. */
        public Optional<BigDecimal> pricePerKwh() {
            return Optional.of(entry.energyKwh())
                    .filter(kwh -> kwh.signum() != 0)
                    .map(kwh -> entry.amount().divide(kwh, 4, RoundingMode.HALF_UP));
        }
    }

    /**
     * One row of a statement, on a sheet of its own.
     *
     * @param number null until it has been given one
     */
    public record Sheet(
            Statement month,
            Statement.Row row,
            List<Item> items,
            @Nullable Integer number,
            @Nullable Instant sentAt) {
        public String taxRates() {
            return items.stream()
                    .map(item -> item.entry.taxPercent().stripTrailingZeros().toPlainString() + "%")
                    .distinct()
                    .collect(Collectors.joining(", "));
        }

        long firstEntryId() {
            return items.get(0).entry.id();
        }
    }

    private final Database database;
    private final Books books;

    public MonthEnd(Database database, Books books) {
        this.database = database;
        this.books = books;
    }

    /**
     * In the order of the statement's rows. Only a driver's sheet has a number, and only if all its entries are still
     * theirs.
     */
    public List<Sheet> sheets(String siteId, YearMonth month, Statement.By by, @Nullable String only) {
        Books.Grouped grouped = books.grouped(siteId, month, by, only);
        return database.get(tx -> grouped.statement().rows().stream()
                .map(row -> {
                    List<Item> items = items(tx, grouped.entriesOf(row));
                    Optional<StatementNumberRow> number = tx.find(
                                    StatementNumberRow.class, items.get(0).entry.id())
                            .filter(any ->
                                    by == Statement.By.DRIVER && !row.key().equals(Books.NOBODY));
                    return new Sheet(
                            grouped.statement(),
                            row,
                            items,
                            number.map(found -> found.number).orElse(null),
                            number.map(found -> found.sentAt).orElse(null));
                })
                .toList());
    }

    /**
     * Gives each payer's sheet of a month that is over the site's next number, unless it has one, and returns them all.
     */
    public List<Sheet> number(String siteId, YearMonth month) {
        List<Sheet> sheets = sheets(siteId, month, Statement.By.DRIVER, null);
        if (books.statement(siteId, month, Statement.By.DRIVER, "").statement().open()) {
            throw Refusal.conflict("The month is not over");
        }
        database.run(tx -> {
            tx.fleet().lockName("statements " + siteId);
            int last = tx.ledger().lastStatementNumber(siteId);
            for (Sheet sheet : sheets) {
                if (!sheet.row.key().equals(Books.NOBODY)
                        && tx.find(StatementNumberRow.class, sheet.firstEntryId())
                                .isEmpty()) {
                    StatementNumberRow row = new StatementNumberRow();
                    row.firstEntryId = sheet.firstEntryId();
                    row.siteId = siteId;
                    row.number = ++last;
                    tx.add(row);
                }
            }
        });
        return sheets(siteId, month, Statement.By.DRIVER, null).stream()
                .filter(sheet -> sheet.number != null)
                .toList();
    }

    /** Notes that a numbered sheet is being sent, unless someone else has sent it since it was read. */
    public static boolean markSent(Tx tx, Sheet sheet, Instant now) {
        tx.fleet().lockName("statements " + sheet.month.site());
        StatementNumberRow row = tx.get(StatementNumberRow.class, sheet.firstEntryId());
        if (!Objects.equals(row.sentAt, sheet.sentAt)) {
            return false;
        }
        row.sentAt = now;
        return true;
    }

    /** What was booked on those days of the site's calendar, a month at a time. */
    public Stream<Item> between(String siteId, LocalDate first, LocalDate last) {
        if (last.isBefore(first) || first.plusDays(MOST_DAYS).isBefore(last)) {
            throw Refusal.invalid("to", "must be on or after the first day, and within three years of it");
        }
        ZoneId zone = database.get(tx -> Known.settings(tx, siteId)).zone();
        // A month of an earlier time zone may reach into the days of the next.
        return Stream.iterate(
                        YearMonth.from(first.minusDays(1)),
                        month -> !month.isAfter(YearMonth.from(last.plusDays(1))),
                        month -> month.plusMonths(1))
                .map(month -> books.entries(siteId, month, 0, Integer.MAX_VALUE).stream()
                        .filter(entry -> !LocalDate.ofInstant(entry.bookedAt(), zone)
                                        .isBefore(first)
                                && !LocalDate.ofInstant(entry.bookedAt(), zone).isAfter(last))
                        .toList())
                .flatMap(entries -> database.get(tx -> items(tx, entries)).stream());
    }

    private static List<Item> items(Tx tx, List<Entry> entries) {
        Map<Long, LedgerQueries.Visit> visits =
                tx.ledger().visits(entries.stream().map(Entry::session).toList()).stream()
                        .collect(Collectors.toMap(LedgerQueries.Visit::sessionId, visit -> visit));
        return entries.stream()
                .map(entry -> {
                    LedgerQueries.Visit visit = requireNonNull(visits.get(entry.session()));
                    return new Item(entry, visit.bay(), visit.startedAt(), visit.stoppedAt());
                })
                .toList();
    }
}
