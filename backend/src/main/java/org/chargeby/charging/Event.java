package org.chargeby.charging;

import java.time.Instant;
import java.util.Map;
import org.chargeby.db.EventRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** What others can be told of. Each goes into the outbox in the transaction that makes it happen. */
public enum Event {
    SESSION_STARTED,
    /** Comes again if the charger's late stop corrects a session that was presumed to have ended. */
    SESSION_STOPPED,
    /** With the {@code line}. */
    BUNDLE_BOUGHT,
    /** With the {@code line}, whose deadline was moved. */
    BUNDLE_CHANGED,
    /** All that was bought has been delivered, or the car is full. */
    BUNDLE_DELIVERED,
    /** With the {@code shortKwh} that it is heading for. */
    BUNDLE_AT_RISK,
    /** With the {@code line}, its {@code shortKwh} and the {@code cause}. */
    BUNDLE_MISSED,
    /** With the alert's {@code kind} and {@code message}. */
    ALERT_RAISED,
    /** With the {@code idTag} and the {@code charger} that it was shown to. */
    UNKNOWN_CARD_SHOWN;

    void record(Tx tx, SessionRow session, Map<String, Object> details, Instant now) {
        record(tx, session.siteId, session.id, details, now);
    }

    void record(Tx tx, String siteId, @Nullable Long sessionId, Map<String, Object> details, Instant now) {
        EventRow row = new EventRow();
        row.kind = name();
        row.siteId = siteId;
        row.happenedAt = now;
        row.sessionId = sessionId;
        row.details = Json.write(details);
        tx.add(row);
    }
}
