package org.chargeby.ocpp;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule of limits for one connector. It replaces the last of its purpose, and its last limit holds for ever.
 *
 * @param relative whether it counts from a moment that the charger picks, which leaves room for one period only
 * @param transactionId null unless it is for a transaction that has begun
 * @param watts how to state the limits to a charger that does not take amps
 */
public record Profile(
        int connector,
        Purpose purpose,
        boolean relative,
        @Nullable Integer transactionId,
        List<Period> periods,
        @Nullable Watts watts) {
    public enum Purpose {
        /** Ends with the transaction. */
        TRANSACTION,
        /** In force whenever a transaction has no profile of its own. */
        DEFAULT,
        /** Caps the whole charger. */
        CAP
    }

    /** A limit per phase, from a time on. */
    public record Period(Instant from, int amps) {}

    /** {@code phases} is null for direct current. */
    public record Watts(int perAmp, @Nullable Integer phases) {}
}
