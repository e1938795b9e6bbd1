package org.chargeby.charging.stay;

import java.time.Instant;
import java.util.Map;
import org.chargeby.charging.Event;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;

/** Puts events into the outbox, in the transaction that makes them happen. */
public final class Events {
    private Events() {}

    public static void record(Tx tx, Event event, SessionRow session, Map<String, Object> details, Instant now) {
        tx.outbox().add(event.name(), session.siteId, session.id, Json.write(details), now);
    }

    public static void record(Tx tx, Event event, String siteId, Map<String, Object> details, Instant now) {
        tx.outbox().add(event.name(), siteId, null, Json.write(details), now);
    }
}
