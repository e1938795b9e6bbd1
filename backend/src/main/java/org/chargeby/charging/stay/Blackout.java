package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.charging.Alert;
import org.chargeby.control.Port;
import org.chargeby.db.Tx;
import org.chargeby.units.Energy;

/**
 * Finds the charger that drew more than its profile allowed while it was out of sight. Some firmware has no clock after
 * a power cut until its boot is answered, and then no profile is in force.
 */
public final class Blackout {
    /** What to do about it, for the operator. */
    public static final String CURE =
            "No profile prevents that. Set a cap in the charger itself (the site's limits page says which),"
                    + " or, if it has that setting, set Cst_PreBootTransactions to false.";

    private static final double LEEWAY = 1.1;

    /** The offer and the register are not read at the same moment. */
    private static final Duration SLACK = Duration.ofSeconds(45);

    private Blackout() {}

    /** Compares the meter at that time with the one before the charger went. */
    public static void check(Tx tx, Session session, Port port, Instant until, Instant now) {
        Instant from = session.row().unwatchedFrom;
        if (from == null) {
            return;
        }
        long drawnWh = session.delivered().wh() - requireNonNullElse(session.row().unwatchedFromWh, 0L);
        Energy allowed = port.inForce().energy(from.minus(SLACK), until.plus(SLACK), amps -> amps * port.wattsPerAmp());
        session.edit().markWatched();
        if (drawnWh > LEEWAY * allowed.wh() + Register.ROUNDING.wh()
                && !port.charger().suspect
                && !port.health().hasWrongClock()) {
            port.charger().losesLimits = true;
            Alert.CHARGER_LOSES_LIMITS.raise(
                    tx,
                    session.row().siteId,
                    session.id(),
                    "%s drew %s kWh while it was offline, where its limits allowed %s kWh. %s"
                            .formatted(port.charger().id, new Energy(drawnWh).kwh(), allowed.kwh(), CURE),
                    now);
        }
    }
}
