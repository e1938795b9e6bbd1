package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ConnectorStatus;

/**
 * Judges a charger by its meter, whatever it has answered. One that draws more than its limit has its full rating
 * reserved at once, and gets its profile again; if it goes on, the next shape is tried. A car that draws less than its
 * limit proves nothing, so trust comes back only with readings right at a limit.
 */
public final class Obedience {
    /** A car follows a new limit within this time. */
    public static final Duration SETTLES = Duration.ofSeconds(30);

    /** A charger that has overshot this often after a pause is only ever sent 0 or its full rating. */
    public static final int HABIT = 2;

    private static final int STRIKES = 3;
    private static final int PROOFS = 2;
    private static final double TOLERANCE = 0.1;
    private static final double TOLERANCE_AMPS = 1;

    /** Some chargers take minutes to resume, which is no failure. */
    private static final Duration SLOWEST_RESUME = Duration.ofMinutes(10);

    /** The mean current per phase between two times, which are the same for a reading of one moment. */
    public record Reading(Instant from, Instant to, double amps) {}

    public enum Finding {
        NOTHING,
        /** The car drew what it was allowed, and could have had more from a charger that did not hold it back. */
        AT_LIMIT,
        OVER_LIMIT
    }

    private final Installation installation;
    private final Port port;
    private final ProfileRow row;

    public Obedience(Installation installation, Port port) {
        this.installation = installation;
        this.port = port;
        row = port.running().orElseThrow();
    }

    /** Takes each reading once. */
    public Finding judge(Reading reading) {
        Instant from = reading.from.minus(SETTLES);
        Steps limit = port.inForce();
        if (isAbove(reading, port.mostAmps())) {
            // One reading may be wild. It has the rating kept free, and the second what was drawn.
            if (port.charger().suspect) {
                port.connector().overdrawA = (int) Math.ceil(reading.amps);
            }
            port.charger().suspect = true;
        }
        if (row.confirmed == null
                || row.unconfirmed != null
                || !port.isSteerable()
                || (row.judgedAt != null && !reading.from.isAfter(row.judgedAt))) {
            return Finding.NOTHING;
        }
        long highest = limit.highest(from.getEpochSecond(), reading.to.getEpochSecond() + 1);
        if (isAbove(reading, highest)) {
            strike();
            return Finding.OVER_LIMIT;
        }
        if (!limit.isSteady(from, reading.to)) {
            return Finding.NOTHING;
        }
        boolean nothingFlows = reading.amps < TOLERANCE_AMPS;
        boolean heldByCharger = port.health().shows(ConnectorStatus.PAUSED_BY_CHARGER);
        watchWithholding(highest > 0 && nothingFlows && heldByCharger, reading.to);
        boolean atLimit = highest == 0
                ? nothingFlows && !isPausedByCar()
                : Math.abs(reading.amps - highest) <= highest * TOLERANCE + TOLERANCE_AMPS;
        if (!atLimit) {
            row.proofs = 0;
            return Finding.NOTHING;
        }
        // A car at its full rating, or one that stops for reasons of its own, looks the same on any charger.
        if (highest < port.connector().maxCurrentA && (highest > 0 || heldByCharger)) {
            prove(highest);
        }
        return Finding.AT_LIMIT;
    }

    private static boolean isAbove(Reading reading, long amps) {
        return reading.amps > amps * (1 + TOLERANCE) + TOLERANCE_AMPS;
    }

    private void strike() {
        port.charger().suspect = true;
        port.charger().obeys = false;
        row.proofs = 0;
        row.strikes++;
        if (row.strikes >= STRIKES) {
            new Ladder(installation, port).stepDown();
            row.strikes = 0;
        } else if (row.strikes == 1) {
            Ladder.retry(row);
        }
        row.judgedAt = installation.now().plus(row.strikes > 1 ? Duration.ZERO : SETTLES);
    }

    private void prove(long amps) {
        ChargerRow charger = port.charger();
        if (row.strikes == 1 && amps > 0) {
            charger.overshoots++;
        }
        row.strikes = 0;
        if (!charger.obeys && ++row.proofs >= PROOFS) {
            charger.suspect = false;
            port.connector().overdrawA = null;
            charger.obeys = amps > 0;
        }
    }

    /** A charger that ignores a session's profile under a default of 0 never overdraws: it gives nothing. */
    private void watchWithholding(boolean withheld, Instant time) {
        if (!withheld || port.charger().obeys || port.health().isOutOfOrder()) {
            row.withheldAt = null;
        } else if (row.withheldAt == null) {
            row.withheldAt = time;
        } else if (row.withheldAt.plus(SLOWEST_RESUME).isBefore(time)) {
            new Ladder(installation, port).stepDown();
            row.withheldAt = null;
        }
    }

    private boolean isPausedByCar() {
        return port.health().shows(ConnectorStatus.PAUSED_BY_CAR);
    }
}
