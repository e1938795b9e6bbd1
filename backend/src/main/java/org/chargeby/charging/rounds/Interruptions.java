package org.chargeby.charging.rounds;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.stay.CardCheck;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Stay;
import org.chargeby.charging.stay.StayEvent;
import org.chargeby.charging.stay.StayState;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.control.Health;
import org.chargeby.control.Installation;
import org.chargeby.control.Pauses;
import org.chargeby.control.Port;
import org.chargeby.control.Writes;
import org.chargeby.db.CardRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.ocpp.Order;
import org.chargeby.ocpp.Profile;

/** Finds the transactions that chargers have forgotten, and starts interrupted stays again. */
final class Interruptions {
    /** After a reboot a charger may resume its transaction, or have its stop in a queue. */
    private static final Duration RESUMES_WITHIN = Duration.ofSeconds(20);

    /**
     * A charger that shows no status has lost the transaction if it refuses its profile and is silent for this long.
     */
    private static final Duration SILENT_FOR = Duration.ofMinutes(3);

    private static final int MOST_RESTARTS = 3;
    private static final Duration BETWEEN_RESTARTS = Duration.ofSeconds(60);

    /** Long enough to plug in again, which is what a driver tries first. */
    private static final Duration FREE_FOR = Duration.ofMinutes(15);

    /**
     * Nothing is started remotely on a charger that was out of sight for longer, since the car may be another by now.
     */
    private static final Duration SAME_CAR_WITHIN = Duration.ofHours(6);

    /** A faulted connector does not say when its car leaves, and a driver who has been told may well move it. */
    private static final Duration SAME_CAR_AFTER_FAULT = Duration.ofMinutes(30);

    private Interruptions() {}

    /** When a session's transaction counts as lost, unless a reading comes first. */
    static Optional<Instant> lostAt(Parked parked) {
        Health health = parked.port().health();
        if (!parked.profile().isInDoubt() || !parked.port().charger().online) {
            return Optional.empty();
        }
        Instant heard =
                Collections.max(List.of(health.doubtedSince(), parked.session().meter().readAt));
        boolean refused = parked.profile().isRefused();
        boolean rebooted = parked.session().isUnheardSinceBoot(health.charger());
        if (health.showsCarSinceBoot() && (rebooted || refused)) {
            return Optional.of(
                    Collections.max(List.of(heard, health.statusSince())).plus(RESUMES_WITHIN));
        }
        return refused ? Optional.of(heard.plus(SILENT_FOR)) : Optional.empty();
    }

    /** Returns whether there were any. */
    static boolean endLostTransactions(LiveSite site) {
        List<Parked> lost = site.parked().stream()
                .filter(parked ->
                        lostAt(parked).filter(time -> !time.isAfter(site.now())).isPresent())
                .toList();
        for (Parked parked : lost) {
            Session session = parked.session();
            Stay stay = new Stay(site.tx(), site.installation(), session);
            if (stay.hasRebooted()) {
                stay.apply(session.heardAt(), StayEvent.CHARGER_STOPPED);
            } else {
                // Nothing explains the loss, so the driver may as well have gone.
                stay.apply(session.heardAt(), StayEvent.CHARGER_STOPPED, StayEvent.RESTART_RULED_OUT);
            }
        }
        return !lost.isEmpty();
    }

    /** Attends to the ended sessions that are not settled, and returns those that still are not. */
    static List<Session> attend(Tx tx, Installation installation, List<Cure> cures) {
        List<Session> unsettled = Session.load(tx, tx.sessions().unsettled(installation.site().id));
        Instant now = installation.now();
        for (Session session : unsettled) {
            SessionRow row = session.row();
            Stay stay = new Stay(tx, installation, session);
            if (row.rebillAt != null && !row.rebillAt.isAfter(now)) {
                stay.settle(false);
            }
            if (session.state().isWaiting() && !requireNonNull(row.restartAt).isAfter(now)) {
                installation
                        .port(row.chargerId, row.connector)
                        .filter(port -> !isTimeUp(tx, session, port))
                        .ifPresentOrElse(
                                port -> restart(tx, installation, stay, port, cures),
                                () -> stay.apply(now, StayEvent.TIME_UP));
            }
        }
        return unsettled.stream()
                .filter(session -> session.state().isWaiting() || session.row().rebillAt != null)
                .toList();
    }

    private static boolean isTimeUp(Tx tx, Session session, Port port) {
        Health health = port.health();
        return !requireNonNull(session.row().awaitedUntil).isAfter(health.now())
                || (health.shows(ConnectorStatus.AVAILABLE)
                        && health.statusSince().plus(FREE_FOR).isBefore(health.now()))
                // A server of an earlier release has opened a session without knowing of this stay.
                || tx.sessions()
                        .runningOn(port.charger().id, port.connector().number)
                        .isPresent();
    }

    private static void restart(Tx tx, Installation installation, Stay stay, Port port, List<Cure> cures) {
        Session session = stay.session();
        SessionRow row = session.row();
        Health health = port.health();
        Instant now = installation.now();
        if (session.state() != StayState.INTERRUPTED || !port.charger().online) {
            return;
        }
        if (health.isOutOfOrder()) {
            if (health.isOutOfOrderFor(SAME_CAR_AFTER_FAULT)) {
                stay.apply(now, StayEvent.RESTART_RULED_OUT);
            }
            return;
        }
        boolean faulted = session.trouble().equals(Optional.of(Trouble.CHARGER_FAULT));
        boolean outOfSight =
                now.isAfter(requireNonNull(row.stoppedAt).plus(faulted ? SAME_CAR_AFTER_FAULT : SAME_CAR_WITHIN))
                        || health.linkSince().isAfter(session.heardAt().plus(SAME_CAR_WITHIN));
        Optional<CardRow> card = Optional.ofNullable(row.cardId)
                .map(id -> tx.get(CardRow.class, id))
                .filter(found -> CardCheck.of(tx, found, row.chargerId, row.connector, now) == CardStatus.ACCEPTED);
        if (row.restarts >= MOST_RESTARTS || outOfSight || card.isEmpty()) {
            stay.apply(now, StayEvent.RESTART_RULED_OUT);
        } else if (!health.showsCarSinceBoot()) {
            cures.add(Cure.askFor(Order.Wanted.STATUS, port));
            session.edit().putOffRestart(now.plus(BETWEEN_RESTARTS));
        } else {
            Optional<Profile> profile = Writes.forRemoteStart(installation, port);
            int amps = profile.map(found -> (long) found.periods().get(0).amps())
                    .orElse(port.inForce().at(now))
                    .intValue();
            // A start at 0 would only be ended again.
            if (amps > 0 || !Pauses.endTransactions(port.charger())) {
                cures.add(Cure.restart(port, card.get().idTag, profile));
                session.edit().countRestart(now.plus(BETWEEN_RESTARTS));
            }
        }
    }
}
