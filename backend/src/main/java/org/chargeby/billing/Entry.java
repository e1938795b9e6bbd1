package org.chargeby.billing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import org.chargeby.db.LedgerRow;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * A line of the ledger.
 *
 * @param holder the driver's name or else the card's, as it was then; null once erased, or if the card was refused
 * @param amount with its {@code tax}
 * @param handedBack on a statement, its share of what the price on scarce capacity took in, which has come off the
 *     amount
 */
public record Entry(
        long id,
        long session,
        Kind kind,
        Instant bookedAt,
        @Nullable String driver,
        @Nullable String holder,
        @Nullable String vehicle,
        @Nullable String costCentre,
        BigDecimal energyKwh,
        BigDecimal net,
        BigDecimal taxPercent,
        BigDecimal tax,
        BigDecimal amount,
        String currency,
        @Nullable String reason,
        BigDecimal handedBack) {
    /** An entry as it was booked. */
    public Entry(
            long id,
            long session,
            Kind kind,
            Instant bookedAt,
            @Nullable String driver,
            @Nullable String holder,
            @Nullable String vehicle,
            @Nullable String costCentre,
            BigDecimal energyKwh,
            BigDecimal net,
            BigDecimal taxPercent,
            BigDecimal tax,
            BigDecimal amount,
            String currency,
            @Nullable String reason) {
        this(
                id,
                session,
                kind,
                bookedAt,
                driver,
                holder,
                vehicle,
                costCentre,
                energyKwh,
                net,
                taxPercent,
                tax,
                amount,
                currency,
                reason,
                BigDecimal.ZERO);
    }

    public enum Kind {
        SESSION,
        /** The difference that a charger's late stop made to a session that had been booked by its last reading. */
        LATE_READING,
        /** Made by an operator, or taking back what of theirs a late reading has replaced. */
        CORRECTION
    }

    public static Entry of(LedgerRow row) {
        return new Entry(
                row.id,
                row.sessionId,
                Kind.valueOf(row.kind),
                row.bookedAt,
                row.driverId,
                row.holder,
                row.vehicleId,
                row.costCentre,
                new Energy(row.energyWh).kwh(),
                row.amount.subtract(row.tax),
                row.taxPercent,
                row.tax,
                row.amount,
                row.currency,
                row.reason);
    }

    /** The same with that much handed back, and its tax with it. */
    Entry with(BigDecimal share) {
        if (share.signum() == 0) {
            return this;
        }
        BigDecimal rest = amount.subtract(share);
        BigDecimal restTax = taxIn(rest, taxPercent, amount.scale());
        return new Entry(
                id,
                session,
                kind,
                bookedAt,
                driver,
                holder,
                vehicle,
                costCentre,
                energyKwh,
                rest.subtract(restTax),
                taxPercent,
                restTax,
                rest,
                currency,
                reason,
                share);
    }

    static BigDecimal taxIn(BigDecimal amount, BigDecimal percent, int digits) {
        return amount.multiply(percent).divide(BigDecimal.valueOf(100).add(percent), digits, RoundingMode.HALF_UP);
    }
}
