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

    /** A fault that is reported this soon after a stop was its cause. */
    private static final Duration FAULT_FOLLOWS = Duration.ofSeconds(30);

    void take(Status status, @Nullable String words) {
        Instant time = Register.believable(status.time(), now).orElse(now);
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
                    follow(status, time, false);
                });
    }

    private void takeOfCharger(Status status, @Nullable String words, Instant time) {
        String fault = Health.faultWords(status.status(), status.errorCode(), words)
                .filter(any -> status.status() == ConnectorStatus.FAULTED)
                .orElse(null);
        if (!Objects.equals(fault, charger.fault)) {
            charger.fault = fault;
            charger.faultAt = fault == null ? null : time;
            rounds.replan(tx, site);
        }
    }

    private void takeOfConnector(ConnectorRow connector, Status status, @Nullable String words, Instant time) {
        Health health = new Health(charger, connector, now);
        boolean wasOutOfOrder = health.isOutOfOrder();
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
        follow(status, time, wasOutOfOrder);
        if (status.status() == ConnectorStatus.CHARGING
                && tx.sessions().runningOn(charger.id, connector.number).isEmpty()) {
            tx.strayLoads()
                    .put(new StrayLoadQueries.Load(
                            charger.id, connector.number, connector.maxCurrentA, now.plus(START_FOLLOWS), now));
            rounds.replanBy(tx, site, now.plus(START_FOLLOWS));
        }
    }

    private void follow(Status status, Instant time, boolean wasOutOfOrder) {
        Optional<SessionRow> running = tx.sessions().runningOn(charger.id, status.connector());
        if (running.isPresent()) {
            followRunning(running.get(), status, time, wasOutOfOrder);
            return;
        }
        if (status.status() != ConnectorStatus.CHARGING && tx.strayLoads().drop(charger.id, status.connector())) {
            rounds.replan(tx, site);
        }
        tx.sessions().lastOn(charger.id, status.connector()).ifPresent(row -> followEnded(row, status, time));
    }

    private void followRunning(SessionRow row, Status status, Instant time, boolean wasOutOfOrder) {
        if (status.status() == ConnectorStatus.AVAILABLE && (status.time() == null || time.isAfter(row.startedAt))) {
            Stay stay = stay(row);
            if (wasOutOfOrder || stay.isInDoubt() || stay.isLetDown()) {
                stay.apply(time, StayEvent.CHARGER_STOPPED, StayEvent.CONNECTOR_FREE);
            } else {
                stay.apply(time, StayEvent.CONNECTOR_FREE);
            }
            return;
        }
        tx.fleet()
                .profileOfSession(row.id)
                .map(SessionProfile::new)
                .filter(SessionProfile::isInDoubt)
                .ifPresent(profile -> {
                    if (status.status() == ConnectorStatus.CHARGING) {
                        profile.endDoubt();
                    }
                    rounds.replan(tx, site);
                });
    }

    private void followEnded(SessionRow row, Status status, Instant time) {
        StayState state = Session.state(row);
        boolean justStopped = state == StayState.LEFT
                && !"EVDisconnected".equalsIgnoreCase(row.stopReason)
                && requireNonNull(row.stoppedAt).plus(FAULT_FOLLOWS).isAfter(time);
        if (status.status() == ConnectorStatus.FAULTED && justStopped) {
            stay(row).apply(time, StayEvent.CHARGER_STOPPED);
        } else if (status.status() == ConnectorStatus.AVAILABLE && state == StayState.INTERRUPTED) {
            stay(row).apply(time, StayEvent.CONNECTOR_FREE);
        } else if (state == StayState.INTERRUPTED) {
            rounds.replan(tx, site);
        }
    }

    private Stay stay(SessionRow row) {
        rounds.replan(tx, site);
        return new Stay(tx, new Installation(tx, site, now), Session.lock(tx, row));
    }
}
