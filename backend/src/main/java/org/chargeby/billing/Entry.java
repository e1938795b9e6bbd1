package org.chargeby.billing;

import java.math.BigDecimal;
import java.time.Instant;
import org.chargeby.db.LedgerRow;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * A line of the ledger.
 *
 * @param holder the driver's name or else the card's, as it was then; null once erased, or if the card was refused
 * @param amount with its {@code tax}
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
        @Nullable String reason) {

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
}
