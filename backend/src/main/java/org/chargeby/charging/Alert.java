package org.chargeby.charging;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Tx;

/** What the operator is told about. Each is raised once for a subject. */
public enum Alert {
    CHARGER_AWAY,
    CHARGER_REPORT,
    CHARGER_UNCONTROLLED,
    DEADLINE_AT_RISK,
    DEADLINE_MISSED,
    DOUBTFUL_BILL,
    METER_STALE,
    SERVICE_FAILING,
    STRAY_MESSAGE,
    UNREGISTERED_CONNECTOR;

    public void raise(Tx tx, String siteId, Object subject, String message, Instant now) {
        if (tx.alerts().raise(siteId, name(), subject.toString(), message, now)) {
            Event.ALERT_RAISED.record(tx, siteId, null, Map.of("kind", name(), "message", message), now);
        }
    }

    /** Takes back an alert about something that is over, so that it can be raised anew. */
    public void withdraw(Tx tx, String siteId, Object subject) {
        tx.alerts().withdraw(siteId, name(), subject.toString());
    }

    /** Keeps a transaction message that fits no session. The operator is told once a day for each charger. */
    static void keepStray(Tx tx, String chargerId, String reason, String message, Instant now) {
        tx.alerts().keepStray(chargerId, reason, message, now);
        STRAY_MESSAGE.raise(
                tx,
                tx.get(ChargerRow.class, chargerId).siteId,
                chargerId + " " + now.truncatedTo(ChronoUnit.DAYS),
                "%s sent a message that was kept but not billed: %s".formatted(chargerId, reason),
                now);
    }

    static void unregistered(Tx tx, String siteId, String chargerId, int connector, Instant now) {
        UNREGISTERED_CONNECTOR.raise(
                tx,
                siteId,
                chargerId + " " + connector,
                "%s has a connector %d that is not registered. It is neither limited nor counted against the site's limit until you add it."
                        .formatted(chargerId, connector),
                now);
    }
}
