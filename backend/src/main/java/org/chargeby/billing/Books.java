package org.chargeby.billing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.billing.Statement.By;
import org.chargeby.billing.Statement.Row;
import org.chargeby.db.Database;
import org.chargeby.db.LedgerQueries;
import org.chargeby.db.LedgerRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.StatementTerms;
import org.chargeby.input.Refusal;
import org.chargeby.market.Bill;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** Reads statements and reports from the ledger. A month is the site's own. */
public final class Books {
    static final String NOBODY = "-";

    /** A statement with its entries, and the key of each one's row. */
    record Grouped(Statement statement, Map<String, List<Entry>> byKey) {
        List<Entry> entriesOf(Row row) {
            return byKey.getOrDefault(row.key(), List.of()).stream()
                    .filter(entry -> entry.currency().equals(row.currency()))
                    .toList();
        }
    }

    /** A statement with the entries behind it. */
    public record Itemised(Statement statement, List<Entry> entries) {}

    /**
     * How a month went.
     *
     * @param revenue without tax, and less what was handed back
     * @param scarcityTakings what the price on scarce capacity took in, with tax
     * @param solarShare of the energy, from 0 to 1, or null without any
     * @param deadlines the lines that have a verdict; one is kept unless it passed with the car there and wanting more
     */
    public record Report(
            YearMonth month,
            String currency,
            long sessions,
            BigDecimal energyKwh,
            BigDecimal revenue,
            BigDecimal tax,
            BigDecimal supplyCost,
            BigDecimal margin,
            @Nullable BigDecimal solarShare,
            long deadlines,
            long deadlinesKept,
            BigDecimal scarcityTakings,
            BigDecimal handedBack) {
        /** A month without a price on scarce capacity. */
        public Report(
                YearMonth month,
                String currency,
                long sessions,
                BigDecimal energyKwh,
                BigDecimal revenue,
                BigDecimal tax,
                BigDecimal supplyCost,
                BigDecimal margin,
                @Nullable BigDecimal solarShare,
                long deadlines,
                long deadlinesKept) {
            this(
                    month,
                    currency,
                    sessions,
                    energyKwh,
                    revenue,
                    tax,
                    supplyCost,
                    margin,
                    solarShare,
                    deadlines,
                    deadlinesKept,
                    BigDecimal.ZERO,
                    BigDecimal.ZERO);
        }
    }

    private final Database database;
    private final Clock clock;

    public Books(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Reads a month as addresses have it. */
    public static YearMonth month(String text) {
        if (!text.matches("2[01]\\d\\d-(0[1-9]|1[0-2])")) {
            throw Refusal.invalid("month", "must be a month like 2026-03, not " + Refusal.quote(text));
        }
        return YearMonth.parse(text);
    }

    /** Given the key of a row, it is that row's alone. */
    public Itemised statement(String siteId, YearMonth month, By by, @Nullable String only) {
        Grouped grouped = grouped(siteId, month, by, only);
        return new Itemised(
                grouped.statement,
                grouped.byKey.values().stream()
                        .flatMap(List::stream)
                        .sorted(Comparator.comparing(Entry::id))
                        .toList());
    }

    Grouped grouped(String siteId, YearMonth month, By by, @Nullable String only) {
        return database.get(tx -> {
            SiteHistory history = SiteHistory.load(tx, siteId);
            StatementTerms terms = history.closing(month);
            List<LedgerRow> all = booked(tx, siteId, history, month, 0, Integer.MAX_VALUE);
            Map<Long, Entry> shown = HandBack.among(all).stream().collect(Collectors.toMap(Entry::id, entry -> entry));
            Function<LedgerRow, Entry> entryOf = row -> requireNonNull(shown.get(row.id));
            List<LedgerRow> entries = all.stream()
                    .filter(entry -> only == null || only.equals(key(by, entry)))
                    .toList();
            Statement statement = new Statement(
                    siteId,
                    terms.siteName(),
                    terms.zone().getId(),
                    history.issuer(month),
                    month,
                    !month.isBefore(history.monthAt(clock.instant())),
                    by,
                    rows(entries, entryOf, entry -> key(by, entry), entry -> name(tx, by, entry)),
                    rows(entries, entryOf, entry -> "total", entry -> "Total"));
            return new Grouped(
                    statement,
                    entries.stream()
                            .collect(groupingBy(entry -> key(by, entry), Collectors.mapping(entryOf, toList()))));
        });
    }

    public List<Entry> entries(String siteId, YearMonth month, long afterId, int most) {
        return database.get(tx -> {
            SiteHistory history = SiteHistory.load(tx, siteId);
            // A share depends on the whole month, which is loaded only where there is something to share.
            return tx.ledger().handsBack(siteId, history.start(month), history.start(month.plusMonths(1)))
                    ? handedBack(tx, siteId, history, month).stream()
                            .filter(entry -> entry.id() > afterId)
                            .limit(most)
                            .toList()
                    : booked(tx, siteId, history, month, afterId, most).stream()
                            .map(Entry::of)
                            .toList();
        });
    }

    /** This month and those before it in which anything was booked, newest first. */
    public List<Report> reports(String siteId, int months) {
        return database.get(tx -> {
            SiteHistory history = SiteHistory.load(tx, siteId);
            YearMonth first = history.monthAt(clock.instant()).minusMonths(months - 1L);
            List<Instant> starts = Stream.iterate(first, month -> month.plusMonths(1))
                    .limit(months)
                    .map(history::start)
                    .toList();
            return tx.ledger().months(siteId, starts).stream()
                    .map(sums -> report(tx, siteId, history, first.plusMonths(sums.number() - 1L), sums))
                    .toList();
        });
    }

    private static List<Entry> handedBack(Tx tx, String siteId, SiteHistory history, YearMonth month) {
        return HandBack.among(booked(tx, siteId, history, month, 0, Integer.MAX_VALUE));
    }

    private static Report report(Tx tx, String siteId, SiteHistory history, YearMonth month, LedgerQueries.Month sums) {
        Instant from = history.start(month);
        Instant before = history.start(month.plusMonths(1));
        Optional<Row> total = Optional.of(month)
                .filter(any -> tx.ledger().handsBack(siteId, from, before))
                .map(any -> Row.of(
                        "",
                        "",
                        handedBack(tx, siteId, history, month).stream()
                                .filter(entry -> entry.currency().equals(sums.currency()))
                                .toList()));
        BigDecimal tax = total.map(Row::tax).orElse(sums.tax());
        BigDecimal revenue = total.map(Row::amount).orElse(sums.amount()).subtract(tax);
        BigDecimal supplyCost = Bill.round(sums.supplyCost(), Currency.getInstance(sums.currency()));
        return new Report(
                month,
                sums.currency(),
                sums.sessions(),
                new Energy(sums.energyWh()).kwh(),
                revenue,
                tax,
                supplyCost,
                revenue.subtract(supplyCost),
                sums.energyWh() <= 0
                        ? null
                        : BigDecimal.valueOf(sums.solarWh())
                                .divide(BigDecimal.valueOf(sums.energyWh()), 3, RoundingMode.HALF_UP)
                                .min(BigDecimal.ONE),
                sums.deadlines(),
                sums.deadlines() - sums.missed(),
                tx.ledger().scarcityTakings(siteId, sums.currency(), from, before),
                total.map(Row::handedBack).orElse(BigDecimal.ZERO));
    }

    /** Each is named as in its latest entry. */
    private static List<Row> rows(
            List<LedgerRow> entries,
            Function<LedgerRow, Entry> entryOf,
            Function<LedgerRow, String> key,
            Function<LedgerRow, String> name) {
        return entries.stream()
                .collect(groupingBy(entry -> entry.currency + key.apply(entry), TreeMap::new, toList()))
                .values()
                .stream()
                .map(group -> Row.of(
                        key.apply(group.get(0)),
                        name.apply(group.get(group.size() - 1)),
                        group.stream().map(entryOf).toList()))
                .sorted(Comparator.comparing((Row row) -> row.key().equals(NOBODY))
                        .thenComparing(Row::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    /** No id holds a slash, so a card's key is never a driver's. */
    private static String key(By by, LedgerRow entry) {
        String key = switch (by) {
            case DRIVER -> entry.driverId == null && entry.cardId != null ? "card/" + entry.cardId : entry.driverId;
            case VEHICLE -> entry.vehicleId;
            case COST_CENTRE -> entry.costCentre;
        };
        return key == null ? NOBODY : key;
    }

    private static String name(Tx tx, By by, LedgerRow entry) {
        return switch (by) {
            case DRIVER -> Optional.ofNullable(entry.holder).orElse("Erased or unknown");
            case VEHICLE ->
                Optional.ofNullable(entry.vehicleId)
                        .map(id -> tx.find(VehicleRow.class, id)
                                .map(row -> row.name)
                                .orElse(id))
                        .orElse("No vehicle");
            case COST_CENTRE -> Optional.ofNullable(entry.costCentre).orElse("No cost centre");
        };
    }

    private static List<LedgerRow> booked(
            Tx tx, String siteId, SiteHistory history, YearMonth month, long afterId, int most) {
        return tx.ledger().between(siteId, history.start(month), history.start(month.plusMonths(1)), afterId, most);
    }
}
