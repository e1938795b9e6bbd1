package org.chargeby.ocpp;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule of limits for one connector. It replaces the last of its scope, and its last limit holds for ever.
 *
 * @param transactionId null for a default, and for a transaction that is yet to be started
 * @param watts how to state the limits to a charger that does not take amps
 */
public record Profile(
        int connector,
        Scope scope,
        @Nullable Integer transactionId,
        List<Period> periods,
        @Nullable Watts watts) {

    public enum Scope {
        /** In force whenever a transaction has no profile of its own. */
        DEFAULT,
        TRANSACTION
    }

    /** A limit per phase, from a time on. */
    public record Period(Instant from, int amps) {}

    public record Watts(int voltage, int phases) {}
}
