package org.chargeby.alerts;

import java.util.Map;
import org.chargeby.charging.Alert;
import org.chargeby.charging.stay.StayState;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.db.SessionRow;
import org.jspecify.annotations.Nullable;

/**
 * An alert with what it is about.
 *
 * @param name of its bay, or else of its vehicle, meter or service; empty if it is the whole site's
 * @param connector 0 for a whole charger
 * @param cause a fault's code, or the trouble or verdict of a bundle; empty if the kind has no causes
 * @param details the original text, where plain words cannot say all that it does
 */
record Matter(
        Raised alert,
        String name,
        @Nullable String charger,
        int connector,
        @Nullable SessionRow session,
        String cause,
        String details) {
    static final String FAULT = Alert.CHARGER_FAULT.name();
    static final String AT_RISK = Alert.DEADLINE_AT_RISK.name();

    /** The charger's alert that explains each trouble of a bundle. */
    private static final Map<String, Alert> EXPLAINED_BY = Map.of(
            Trouble.CHARGER_FAULT.name(), Alert.CHARGER_FAULT,
            Trouble.INTERRUPTED.name(), Alert.CHARGER_FAULT,
            Trouble.CHARGER_OFFLINE.name(), Alert.CHARGER_AWAY,
            Trouble.NO_READINGS.name(), Alert.CHARGER_SILENT,
            Trouble.PLAN_NOT_TAKEN.name(), Alert.CHARGER_REFUSES);

    String kind() {
        return alert.kind();
    }

    /** Whether this is only what the other means for a driver. */
    boolean followsFrom(Matter other) {
        Alert explanation = EXPLAINED_BY.get(cause);
        return kind().equals(AT_RISK)
                && explanation != null
                && other.kind().equals(explanation.name())
                && charger != null
                && charger.equals(other.charger)
                && (other.connector == 0 || other.connector == connector)
                && alert.overlaps(other.alert);
    }

    boolean awaitsDriver() {
        return kind().equals(Alert.STAY_INTERRUPTED.name())
                || (kind().equals(AT_RISK) && alert.subject().contains(StayState.AWAITING_DRIVER.name()));
    }

    /** What stays the same while a fault changes its words, or a stay its state, its trouble or its session. */
    String topic() {
        return charger != null && (kind().equals(FAULT) || kind().equals(AT_RISK))
                ? kind() + " " + charger + " " + connector
                : kind() + " " + alert.subject();
    }

    /** What is worth another message when it changes within a topic. */
    String news() {
        return cause + " " + awaitsDriver() + " " + (session == null ? "" : session.cardId);
    }
}
