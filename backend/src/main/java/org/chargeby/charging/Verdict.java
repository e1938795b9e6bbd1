package org.chargeby.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Map;
import org.chargeby.control.Port;
import org.chargeby.db.LineRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.market.Meter;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.units.Energy;

/** How a line stood when its deadline passed. */
public enum Verdict {
    KEPT(""),
    CAR_FULL(""),
    CAR_TOO_SLOW("the car took less than it was offered"),
    CHARGER_FAULT("the charger reported a fault"),
    CHARGER_REFUSED("the charger did not take its limits"),
    CHARGER_OFFLINE("the charger was offline"),
    NO_CAPACITY("the site had too little capacity");

    /** A shortfall within a hundredth, or within the meter's interpolation, is no miss. */
    private static final long TOLERANCE_WH = 20;

    private final String cause;

    Verdict(String cause) {
        this.cause = cause;
    }

    /** Whether any of the session's lines was due by then and has no verdict yet. */
    static boolean isDue(Session session, Instant by) {
        return session.lines().stream().anyMatch(line -> isDue(line, by));
    }

    /** Records the verdict on those lines, and tells the operator of a miss. */
    static void pass(Tx tx, Session session, Port port, Meter meter, Instant by, Instant now) {
        for (LineRow line : session.lines()) {
            if (!isDue(line, by)) {
                continue;
            }
            Energy received = session.delivery(session.bundle(), meter.at(line.deadline))
                    .lines()
                    .get(line.number - 1);
            long missing = line.energyWh - received.wh();
            Verdict verdict =
                    missing <= Math.max(TOLERANCE_WH, line.energyWh / 100) ? KEPT : cause(session.row(), line, port);
            line.outcome = verdict.name();
            line.shortWh = verdict == KEPT ? 0 : missing;
            if (!verdict.cause.isEmpty()) {
                Event.BUNDLE_MISSED.record(
                        tx,
                        session.row(),
                        Map.of("line", line.number, "shortKwh", new Energy(missing).kwh(), "cause", verdict),
                        now);
                Alert.DEADLINE_MISSED.raise(
                        tx,
                        session.row().siteId,
                        line.id,
                        "%s was %s kWh short at its deadline: %s."
                                .formatted(session.describe(), new Energy(missing).kwh(), verdict.cause),
                        now);
            }
        }
    }

    private static boolean isDue(LineRow line, Instant by) {
        return line.outcome == null && !line.deadline.isAfter(by);
    }

    private static Verdict cause(SessionRow session, LineRow line, Port port) {
        Instant connectionChanged = port.charger().onlineChangedAt;
        if (ConnectorStatus.FAULTED.name().equals(port.connector().status)) {
            return CHARGER_FAULT;
        }
        if (port.failure().isPresent() || port.isUncontrolled() || port.charger().suspect) {
            return CHARGER_REFUSED;
        }
        if (session.carFull) {
            return CAR_FULL;
        }
        if (connectionChanged != null && connectionChanged.isAfter(line.boughtAt)) {
            return CHARGER_OFFLINE;
        }
        // A car that was offered all that it could use up to the end was not held back by the site.
        boolean limited = session.carPowerW != null
                || requireNonNullElse(session.wattsPerAmp, port.wattsPerAmp()) < port.wattsPerAmp();
        return limited && port.inForce().at(line.deadline.minusSeconds(1)) > 0 ? CAR_TOO_SLOW : NO_CAPACITY;
    }
}
