package org.chargeby.billing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/**
 * One site's month, summed up by who is to pay.
 *
 * @param open whether the month is still running, so that more may be added
 * @param totals one for each currency, of which there is more than one only if the site changed it
 */
public record Statement(
        String site,
        String siteName,
        String timeZone,
        @Nullable String issuer,
        YearMonth month,
        boolean open,
        By by,
        List<Row> rows,
        List<Row> totals) {

    public enum By {
        /** A card without a driver stands for itself. */
        DRIVER,
        VEHICLE,
        COST_CENTRE;

        public static By read(Field field) {
            return field.optional()
                    .map(given -> given.parsed(By::valueOf, "DRIVER, VEHICLE or COST_CENTRE"))
                    .orElse(DRIVER);
        }
    }

    /** {@code key} tells it from the other rows, and is - for whatever belongs to none. */
    public record Row(
            String key,
            String name,
            long sessions,
            BigDecimal energyKwh,
            BigDecimal net,
            BigDecimal tax,
            BigDecimal amount,
            String currency,
            BigDecimal handedBack) {
        /** A row of which nothing was handed back. */
        public Row(
                String key,
                String name,
                long sessions,
                BigDecimal energyKwh,
                BigDecimal net,
                BigDecimal tax,
                BigDecimal amount,
                String currency) {
            this(key, name, sessions, energyKwh, net, tax, amount, currency, BigDecimal.ZERO);
        }

        /** The sum of entries in one currency. */
        static Row of(String key, String name, List<Entry> entries) {
            Function<Function<Entry, BigDecimal>, BigDecimal> sum =
                    part -> entries.stream().map(part).reduce(BigDecimal.ZERO, BigDecimal::add);
            return new Row(
                    key,
                    name,
                    entries.stream()
                            .filter(entry -> entry.kind() == Entry.Kind.SESSION)
                            .count(),
                    sum.apply(Entry::energyKwh),
                    sum.apply(Entry::net),
                    sum.apply(Entry::tax),
                    sum.apply(Entry::amount),
                    entries.get(0).currency(),
                    sum.apply(Entry::handedBack));
        }
    }
}
