package org.chargeby.billing;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chargeby.db.LedgerRow;

/**
 * Shares out what the price on scarce capacity took in during a month, by the kWh that were paid for. It follows from
 * the month's entries alone, so a month that is over never changes, and comes to the same however it is grouped.
 */
final class HandBack {
    private HandBack() {}

    /** All of a month's entries, in the order of their booking, each with its share. None gets more than it paid. */
    static List<Entry> among(List<LedgerRow> month) {
        Map<String, Pool> pools = new HashMap<>();
        month.forEach(row ->
                pools.computeIfAbsent(row.currency, currency -> new Pool()).add(row));
        return month.stream()
                .map(row -> Entry.of(row)
                        .with(requireNonNull(pools.get(row.currency)).take(row)))
                .toList();
    }

    private static boolean hasShare(LedgerRow row) {
        return row.energyWh > 0 && row.amount.signum() > 0 && !row.kind.equals(Entry.Kind.CORRECTION.name());
    }

    /** What is still to be shared, and among how much energy. So what rounding leaves goes to the next. */
    private static final class Pool {
        private BigDecimal money = ZERO;
        private long wh;

        void add(LedgerRow row) {
            money = row.handsBack ? money.add(row.scarcityTakings) : money;
            wh += hasShare(row) ? row.energyWh : 0;
        }

        BigDecimal take(LedgerRow row) {
            if (!hasShare(row) || money.signum() <= 0) {
                return ZERO;
            }
            BigDecimal share = money.multiply(BigDecimal.valueOf(row.energyWh))
                    .divide(BigDecimal.valueOf(wh), row.amount.scale(), RoundingMode.HALF_UP)
                    .min(row.amount);
            money = money.subtract(share);
            wh -= row.energyWh;
            return share;
        }
    }
}
