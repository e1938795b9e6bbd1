package org.chargeby.control;

import static java.util.Objects.requireNonNullElse;

import java.util.function.UnaryOperator;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.ProfileRow;

/**
 * What an amp of a profile stood for when it was sent. The charger goes on holding that, whatever the operator has
 * since said of its phases or of the voltage.
 */
final class SentShape {
    private SentShape() {}

    static void record(Port port, ProfileRow row) {
        row.sentWattsPerAmp = port.wattsPerAmp();
        row.sentPhases = port.connector().phases;
        row.sentInWatts = port.isInWatts(port.rung(row));
    }

    /** Takes in the connector's present settings. */
    static void reconcile(Port port) {
        ConnectorRow connector = port.connector();
        connector.topPowerW = Math.max(requireNonNullElse(connector.topPowerW, 0L), port.drawnWatts());
        port.rows().forEach(row -> reconcile(port, row));
    }

    /** Counts a profile of another shape at the larger of its two meanings, and has it written again. */
    private static void reconcile(Port port, ProfileRow row) {
        if (row.sentWattsPerAmp == null || row.sentPhases == null) {
            record(port, row);
            return;
        }
        double ratio = Boolean.TRUE.equals(row.sentInWatts)
                ? (double) row.sentWattsPerAmp / port.wattsPerAmp()
                : (double) row.sentPhases / port.connector().phases;
        if (ratio == 1) {
            return;
        }
        Schedules schedules = new Schedules(row);
        UnaryOperator<Steps> restated = steps -> steps.map(amps -> (long) Math.ceil(amps * Math.max(1, ratio)));
        if (row.confirmed != null || row.unconfirmed != null) {
            schedules.setUnconfirmed(restated.apply(schedules.possible()));
        }
        schedules.leftover().ifPresent(amps -> schedules.setLeftover(restated.apply(amps), port.now()));
        row.sendings++;
        record(port, row);
    }
}
