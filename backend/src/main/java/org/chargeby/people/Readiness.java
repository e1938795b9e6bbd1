package org.chargeby.people;

import org.chargeby.db.DepartureRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;

/** How a vehicle stands for a departure. */
public enum Readiness {
    NOT_PLUGGED_IN,
    /** Plugged in, but less than it needs is guaranteed in time. */
    SHORT,
    GUARANTEED,
    /** It has had its energy, or is full. */
    CHARGED;

    /** A timetable's amounts are estimates, so this much of one is as good as all. */
    private static final double ENOUGH = 0.98;

    static Readiness of(Tx tx, DepartureRow departure) {
        if (departure.sessionId == null) {
            return NOT_PLUGGED_IN;
        }
        SessionRow session = tx.get(SessionRow.class, departure.sessionId);
        double needed = departure.energyWh * ENOUGH - departure.receivedWh;
        if (session.carFull || tx.get(MeterRow.class, session.id).energyWh >= needed) {
            return CHARGED;
        }
        if (session.stoppedAt != null) {
            return NOT_PLUGGED_IN;
        }
        long bought = tx.sessions().lines(session).stream()
                .filter(line -> !line.deadline.isAfter(departure.leavesAt))
                .mapToLong(line -> line.energyWh)
                .sum();
        return bought >= needed && !session.atRisk ? GUARANTEED : SHORT;
    }
}
