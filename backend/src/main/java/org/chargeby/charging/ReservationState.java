package org.chargeby.charging;

import java.time.Instant;
import org.chargeby.db.ReservationRow;

/** What has become of a reservation. The names are stored, all but {@link #EXPIRED}, which follows from the time. */
public enum ReservationState {
    /** The charger has not answered, and may or may not hold it. */
    UNCONFIRMED,
    HELD,
    REFUSED,
    CANCELLED,
    USED,
    EXPIRED;

    public static ReservationState of(ReservationRow row, Instant now) {
        ReservationState stored = valueOf(row.state);
        return (stored == UNCONFIRMED || stored == HELD) && !row.expiresAt.isAfter(now) ? EXPIRED : stored;
    }
}
