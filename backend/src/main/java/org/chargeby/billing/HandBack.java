package org.chargeby.billing;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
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
        IdentityHashMap<LedgerRow, BigDecimal> shares = new IdentityHashMap<>();
        month.stream()
                .collect(groupingBy(row -> row.currency))
                .values()
                .forEach(rows -> new Pool(rows).shareOut(shares));
        return month.stream()
                .map(row -> Entry.of(row).with(shares.getOrDefault(row, ZERO)))
                .toList();
    }

    private static boolean hasShare(LedgerRow row) {
        return row.energyWh > 0 && row.amount.signum() > 0 && !row.kind.equals(Entry.Kind.CORRECTION.name());
    }

    /** An entry, and what the other entries of its session leave of its amount. */
    private record Claim(LedgerRow row, BigDecimal most) {
        double mostPerWh() {
            return most.doubleValue() / row.energyWh;
        }
    }

    /** What is still to be shared, and among how much energy. So what rounding leaves goes to the next. */
    private static final class Pool {
        private final List<Claim> claims = new ArrayList<>();
        private BigDecimal money = ZERO;
        private long wh;

        Pool(List<LedgerRow> rows) {
            Map<Long, BigDecimal> paid = new HashMap<>();
            Map<Long, BigDecimal> takings = new HashMap<>();
            for (LedgerRow row : rows) {
                paid.merge(row.sessionId, row.amount, BigDecimal::add);
                takings.merge(row.sessionId, row.handsBack ? row.scarcityTakings : ZERO, BigDecimal::add);
            }
            // What has been refunded was not taken in.
            takings.forEach((session, taken) ->
                    money = money.add(taken.min(paid.getOrDefault(session, ZERO).max(ZERO))));
            for (LedgerRow row : rows) {
                BigDecimal most = row.amount.min(paid.getOrDefault(row.sessionId, ZERO));
                if (hasShare(row) && most.signum() > 0) {
                    claims.add(new Claim(row, most));
                    paid.merge(row.sessionId, most, BigDecimal::subtract);
                    wh += row.energyWh;
                }
            }
        }

        /** Bills that are smaller than their share go first, so that the others get what those cannot take. */
        void shareOut(IdentityHashMap<LedgerRow, BigDecimal> shares) {
            for (Claim claim : claims.stream()
                    .sorted(Comparator.comparingDouble(Claim::mostPerWh))
                    .toList()) {
                if (share(claim).compareTo(claim.most) > 0) {
                    shares.put(claim.row, take(claim));
                }
            }
            claims.forEach(claim -> shares.computeIfAbsent(claim.row, row -> take(claim)));
        }

        private BigDecimal share(Claim claim) {
            return money.signum() <= 0
                    ? ZERO
                    : money.multiply(BigDecimal.valueOf(claim.row.energyWh))
                            .divide(BigDecimal.valueOf(wh), claim.row.amount.scale(), RoundingMode.HALF_UP);
        }

        private BigDecimal take(Claim claim) {
            BigDecimal share = share(claim).min(claim.most);
            money = money.subtract(share);
            wh -= claim.row.energyWh;
            return share;
        }
    }
}
