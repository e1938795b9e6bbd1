package org.chargeby.charging;

import java.time.Instant;
import java.util.Map;
import org.chargeby.charging.stay.Events;
import org.chargeby.db.Change;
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
    /** It answers, but with what cannot be true. */
    METER_DOUBTED,
    /** Day-ahead prices are overdue, and estimates are in use. */
    PRICES_MISSING,
    SERVICE_FAILING,
    SIGNAL_ON,
    SIGNAL_SILENT,
    STRAY_MESSAGE,
    UNREGISTERED_CONNECTOR,
    CHARGER_FAULT,
    /** It is connected, but makes no calls or sends no readings. */
    CHARGER_SILENT,
    /** It keeps dropping its socket. */
    CHARGER_UNSTABLE,
    CHARGER_REFUSES,
    CHARGER_CLOCK,
    /** It has drawn more than its rating. */
    CHARGER_OVERDRAWS,
    /** It drew more than its profile allowed while it was out of sight. */
    CHARGER_LOSES_LIMITS,
    /** It ends its transactions at a limit of 0, and the site has no minimum to spare for it. */
    CHARGER_CANNOT_START,
    /** A stay without a bundle cannot be started again remotely. One with a bundle is at risk instead. */
    STAY_INTERRUPTED,
    /** Load is reported that no steered session accounts for. */
    STRAY_LOAD,
    /** A register has moved between two sessions. */
    UNBILLED_ENERGY;

    public void raise(Tx tx, String siteId, Object subject, String message, Instant now) {
        if (tx.alerts().raise(siteId, name(), subject.toString(), message, now)) {
            tx.changed(Change.site(siteId));
            Events.record(tx, Event.ALERT_RAISED, siteId, Map.of("kind", name(), "message", message), now);
        }
    }

    /** Takes back an alert about something that is over, so that it can be raised anew. */
    public void withdraw(Tx tx, String siteId, Object subject) {
        tx.alerts().withdraw(siteId, name(), subject.toString());
    }
}
