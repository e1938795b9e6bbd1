package org.chargeby.charging.intake;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.Register;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Stay;
import org.chargeby.charging.stay.StayEvent;
import org.chargeby.charging.stay.StayState;
import org.chargeby.control.Health;
import org.chargeby.control.Installation;
import org.chargeby.control.SessionProfile;
import org.chargeby.db.Change;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.StrayLoadQueries;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents.Status;
import org.chargeby.ocpp.ConnectorStatus;
import org.jspecify.annotations.Nullable;

/** Takes in one charger's statuses, at its locked site, and what they mean for its stays. */
record Statuses(Tx tx, SiteRow site, ChargerRow charger, RoundScheduler rounds, Instant now) {
    /** A status may come before the start that explains it. */
    private static final Duration START_FOLLOWS = Duration.ofSeconds(20);

    /** A charger that is back from a reboot this soon after a stop had stopped in order to reboot. */
    private static final Duration BOOT_FOLLOWS = Duration.ofMinutes(2);

    /** A fault that is reported this soon after a stop was its cause. */
    private static final Duration FAULT_FOLLOWS = Duration.ofSeconds(30);

    /** A connector that has been free for longer has no transaction left, whatever it shows next. */
    private static final Duration STILL_RUNS_WITHIN = Duration.ofMinutes(3);

    /** No car is swapped this soon after a stop. */
    private static final Duration SAME_CAR_WITHIN = Duration.ofSeconds(5);

    /** What a connector showed until now. */
    private record Before(boolean outOfOrder, boolean free, boolean inTransaction, Instant carSince) {}

    void take(Status status, @Nullable String words) {
        Instant time = Register.believable(status.time(), now).orElse(now);
        tx.changed(Change.site(site.id));
        if (charger.mute) {
            charger.mute = false;
            rounds.replan(tx, site);
        }
        if (status.connector() == 0) {
            takeOfCharger(status, words, time);
            return;
        }
        tx.fleet()
                .connector(charger.id, status.connector())
                .ifPresentOrElse(connector -> takeOfConnector(connector, status, words, time), () -> {
                    Strays.unregistered(tx, site.id, charger.id, status.connector(), now);
                    follow(status, time, new Before(false, false, false, Instant.EPOCH));
                });
    }

    /** It says again after its boot whether it is faulted. */
    void booted() {
        setFault(null, now);
        blameStops(now, BOOT_FOLLOWS);
    }

    private void takeOfCharger(Status status, @Nullable String words, Instant time) {
        String fault = Health.faultWords(status.status(), status.errorCode(), words)
                .filter(any -> status.status() == ConnectorStatus.FAULTED)
                .orElse(null);
        setFault(fault, time);
        if (fault != null) {
            blameStops(time, FAULT_FOLLOWS);
        }
    }

    private void setFault(@Nullable String fault, Instant time) {
        if (!Objects.equals(fault, charger.fault)) {
            charger.fault = fault;
            charger.faultAt = fault == null ? null : time;
            rounds.replan(tx, site);
        }
    }

    private void takeOfConnector(ConnectorRow connector, Status status, @Nullable String words, Instant time) {
        Health health = new Health(charger, connector, now);
        boolean wasOutOfOrder = health.isOutOfOrder();
        Before before = new Before(
                wasOutOfOrder, health.shows(ConnectorStatus.AVAILABLE), health.showsTransaction(), carSince(health));
        Optional<String> fault = health.connectorFault().map(Health.Fault::words);
        connector.status = status.status().name();
        connector.errorCode = status.errorCode();
        connector.faultWords = words;
        // It has not shown this since its boot for any longer, whatever time it names.
        connector.statusAt = Collections.max(List.of(time, requireNonNullElse(charger.bootedAt, Instant.EPOCH)));
        if (wasOutOfOrder != health.isOutOfOrder()
                || !fault.equals(health.connectorFault().map(Health.Fault::words))) {
            rounds.replan(tx, site);
        }
        follow(status, time, before);
        if (status.status() == ConnectorStatus.CHARGING
                && tx.sessions().runningOn(charger.id, connector.number).isEmpty()) {
            tx.strayLoads()
                    .put(new StrayLoadQueries.Load(
                            charger.id, connector.number, connector.maxCurrentA, now.plus(START_FOLLOWS), now));
            rounds.replanBy(tx, site, now.plus(START_FOLLOWS));
        }
    }

    private void follow(Status status, Instant time, Before before) {
        Optional<SessionRow> running = tx.sessions().runningOn(charger.id, status.connector());
        if (running.isPresent()) {
            followRunning(running.get(), status, time, before);
            return;
        }
        if (status.status() != ConnectorStatus.CHARGING && tx.strayLoads().drop(charger.id, status.connector())) {
            rounds.replan(tx, site);
        }
        tx.sessions().lastOn(charger.id, status.connector()).ifPresent(row -> followEnded(row, status, time, before));
    }

    private void followRunning(SessionRow row, Status status, Instant time, Before before) {
        boolean afterStart = status.time() == null || time.isAfter(row.startedAt);
        if (status.status() == ConnectorStatus.AVAILABLE && afterStart) {
            Stay stay = stay(row);
            if (before.outOfOrder || stay.isInDoubt() || stay.isLetDown()) {
                stay.apply(time, StayEvent.CHARGER_STOPPED, StayEvent.CONNECTOR_FREE);
            } else {
                stay.apply(time, StayEvent.CONNECTOR_FREE);
            }
            return;
        }
        tx.fleet().profileOfSession(row.id).map(SessionProfile::new).ifPresent(profile -> {
            if (status.status() == ConnectorStatus.PREPARING && before.inTransaction && afterStart) {
                profile.doubt();
            }
            if (profile.isInDoubt()) {
                rounds.replan(tx, site);
                // Some chargers show a pause for any car that is plugged in, so it counts only with a profile taken.
                if (status.status() == ConnectorStatus.CHARGING || (isOfTransaction(status) && profile.isCertain())) {
                    profile.endDoubt();
                }
            }
        });
    }

    private void followEnded(SessionRow row, Status status, Instant time, Before before) {
        StayState state = Session.state(row);
        if (status.status() == ConnectorStatus.FAULTED) {
            blameStop(row, before.carSince, time, FAULT_FOLLOWS);
        } else if (before.free
                && isOfTransaction(status)
                && row.meterStopWh == null
                && requireNonNull(row.stoppedAt).plus(STILL_RUNS_WITHIN).isAfter(now)) {
            // The next car would have shown Preparing first.
            stay(row).apply(time, StayEvent.FOUND_RUNNING);
        } else if (status.status() == ConnectorStatus.AVAILABLE && state == StayState.INTERRUPTED) {
            stay(row).apply(time, StayEvent.CONNECTOR_FREE);
        } else if (state == StayState.INTERRUPTED) {
            rounds.replan(tx, site);
        }
    }

    private void blameStops(Instant time, Duration within) {
        for (ConnectorRow connector : tx.fleet().connectorsOf(charger.id)) {
            Instant carSince = carSince(new Health(charger, connector, now));
            tx.sessions().lastOn(charger.id, connector.number).ifPresent(row -> blameStop(row, carSince, time, within));
        }
    }

    /**
     * Takes a stop that seemed the driver's for the charger's, if it came just before the charger failed and its car
     * has not left since.
     */
    private void blameStop(SessionRow row, Instant carSince, Instant failedAt, Duration within) {
        if (Session.state(row) == StayState.LEFT
                && "Local".equalsIgnoreCase(row.stopReason)
                && requireNonNull(row.stoppedAt).plus(within).isAfter(failedAt)
                && row.stoppedAt.plus(SAME_CAR_WITHIN).isAfter(carSince)) {
            stay(row).apply(failedAt, StayEvent.CHARGER_STOPPED);
        }
    }

    /** Since when a connector is known not to have been free. Only the car of a transaction is Finishing. */
    private static Instant carSince(Health health) {
        if (health.shows(ConnectorStatus.AVAILABLE)) {
            return Instant.MAX;
        }
        return health.shows(ConnectorStatus.FINISHING) ? Instant.EPOCH : health.statusSince();
    }

    private static boolean isOfTransaction(Status status) {
        return List.of(ConnectorStatus.CHARGING, ConnectorStatus.PAUSED_BY_CAR, ConnectorStatus.PAUSED_BY_CHARGER)
                .contains(status.status());
    }

    private Stay stay(SessionRow row) {
        rounds.replan(tx, site);
        return new Stay(tx, new Installation(tx, site, now), Session.lock(tx, row));
    }
}
