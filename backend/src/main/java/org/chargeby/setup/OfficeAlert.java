package org.chargeby.setup;

import java.time.Instant;
import java.util.Map;
import org.chargeby.charging.Event;
import org.chargeby.db.Change;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;

/** What the back office tells a site's operator. Each is raised once for a subject. */
public enum OfficeAlert {
    BOOKING_FAILED,
    DEPARTURE_NOT_PLUGGED_IN,
    DEPARTURE_SHORT,
    DISPATCH_FAILED,
    READING_AFTER_CORRECTION,
    /** Messages about alerts do not get through to an account or a chat. */
    ALERTS_UNDELIVERED;

    public void raise(Tx tx, String siteId, Object subject, String message, Instant now) {
        if (tx.alerts().raise(siteId, name(), subject.toString(), message, now)) {
            tx.changed(Change.site(siteId));
            String details = Json.write(Map.of("kind", name(), "message", message));
            tx.outbox().add(Event.ALERT_RAISED.name(), siteId, null, details, now);
        }
    }

    /** Takes back an alert about something that is over, so that it can be raised anew. */
    public void withdraw(Tx tx, String siteId, Object subject) {
        tx.alerts().withdraw(siteId, name(), subject.toString());
    }
}
