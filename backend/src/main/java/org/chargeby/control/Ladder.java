package org.chargeby.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.Profile.Purpose;

/**
 * Finds the shape of profile that a charger takes and obeys. Its defaults and its sessions each go down a ladder of
 * their own, since many chargers take one and not the other. What is found holds until the firmware changes.
 */
public final class Ladder {
    /** A shape that has worked is not given up for a refusal that a busy moment could explain. */
    private static final int REFUSALS_OF_NEW_SHAPE = 2;

    private static final int REFUSALS_OF_PROVEN_SHAPE = 4;

    private final ChargerRow charger;
    private final List<Port> ports;

    Ladder(Installation installation, Port port) {
        charger = port.charger();
        ports = installation.portsOf(charger.id);
    }

    /** Forgets all that has been learnt of a charger, so that it is taken on anew. */
    public static void reset(ChargerRow charger) {
        charger.maxPeriods = null;
        charger.features = "";
        charger.overshoots = 0;
        charger.stopsAtZero = 0;
        charger.powerFactor = 1;
        charger.losesLimits = false;
        charger.namesTransactions = false;
        charger.cardListDigest = null;
        charger.shownPrice = null;
        startOver(charger);
    }

    /**
     * A charger that has refused every shape gets another try after a reboot, for a setting on it may have been to
     * blame.
     */
    public static void rebooted(ChargerRow charger) {
        if (!charger.suspect
                && List.of(charger.sessionRung, charger.defaultRung).contains(Rung.UNCONTROLLED.name())) {
            startOver(charger);
        }
    }

    private static void startOver(ChargerRow charger) {
        charger.defaultRung = Rung.DEFAULT.name();
        charger.sessionRung = Rung.TRANSACTION.name();
        charger.periodsTaken = 0;
        charger.obeys = false;
        charger.oldProfilesCleared = false;
    }

    /** The purposes of the profiles that are meant to be on the charger. */
    static Set<Purpose> purposes(ChargerRow charger) {
        Rung session = Rung.ofSessions(charger);
        // An uncontrolled charger is left with none, so that no old limit of 0 keeps its cars from charging.
        return session == Rung.UNCONTROLLED
                ? Set.of()
                : Stream.of(session, Rung.ofDefaults(charger))
                        .flatMap(rung -> rung.purpose().stream())
                        .collect(Collectors.toSet());
    }

    /** Returns whether that changes how the charger is steered. */
    boolean accepted(ProfileRow row, int periods) {
        Rung session = Rung.ofSessions(charger);
        Rung idle = Rung.ofDefaults(charger);
        if (row.sessionId != null) {
            charger.periodsTaken = Math.max(charger.periodsTaken, periods);
            if (session.outlivesSession()) {
                charger.defaultRung = session.name();
            }
        } else if (idle.purpose().equals(Optional.of(Purpose.CAP)) && session.compareTo(idle) < 0) {
            // A default that is a cap would hold every other profile down.
            moveSessions(idle);
            return true;
        }
        return false;
    }

    void refused(ProfileRow row, int periods) {
        boolean session = row.sessionId != null;
        boolean proven = session ? charger.periodsTaken >= periods : row.confirmed != null;
        if (row.failures < (proven ? REFUSALS_OF_PROVEN_SHAPE : REFUSALS_OF_NEW_SHAPE)) {
            return;
        }
        if (!session) {
            charger.defaultRung =
                    Rung.ofDefaults(charger).next(false, ports.size() == 1).name();
            ports.forEach(port -> retry(port.idle()));
        } else if (periods > Math.max(1, charger.periodsTaken) && isShapeKnown()) {
            charger.maxPeriods = Math.max(Math.max(1, charger.periodsTaken), periods > 4 ? periods / 2 : periods - 1);
            retry(row);
        } else {
            stepDown();
        }
    }

    void stepDown() {
        moveSessions(Rung.ofSessions(charger).next(true, ports.size() == 1));
    }

    /** Whether the charger has taken this shape with fewer periods, which leaves only their number to blame. */
    private boolean isShapeKnown() {
        return charger.periodsTaken > 0
                || (charger.sessionRung.equals(charger.defaultRung)
                        && ports.stream().anyMatch(port -> port.idle().confirmed != null));
    }

    private void moveSessions(Rung rung) {
        // A profile of the old shape may outrank the new, so the charger counts as unlimited until that is cleared.
        charger.oldProfilesCleared &= charger.periodsTaken == 0 && rung.compareTo(Rung.CAP) < 0;
        charger.sessionRung = rung.name();
        charger.periodsTaken = 0;
        charger.obeys = false;
        ports.forEach(port -> port.running().ifPresent(Ladder::retry));
    }

    /** Has a profile written again at once. */
    static void retry(ProfileRow row) {
        Schedules schedules = new Schedules(row);
        schedules.confirmed().ifPresent(schedules::addUnconfirmed);
        row.failures = 0;
        row.notBefore = null;
    }
}
