package org.chargeby.charging.intake;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.ReservationState;
import org.chargeby.charging.stay.Closing;
import org.chargeby.charging.stay.Opening;
import org.chargeby.charging.stay.Register;
import org.chargeby.charging.stay.Registers;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Stay;
import org.chargeby.control.Installation;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ReservationRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents.Start;
import org.chargeby.ocpp.ChargerEvents.Started;
import org.chargeby.ocpp.ChargerEvents.Stop;

/**
 * Finds the session that one charger's start or stop is about. Each is safe to receive twice, late, or out of order.
 */
record Transactions(Tx tx, SiteRow site, String chargerId, Instant now) {
    private static final Duration QUEUE_DRAINS = Duration.ofMinutes(10);

    Started start(Start start, String reported) {
        SessionRow session = tx.sessions()
                .byStart(chargerId, start.connector(), start.idTag(), reported)
                .filter(earlier -> earlier.stoppedAt == null
                        || Register.believable(start.time(), now).isPresent())
                .orElseGet(() -> open(start, reported));
        return new Started(session.transactionId, Session.cardStatus(session));
    }

    void stop(Stop stop) {
        Optional<SessionRow> found =
                stop.transactionId() > 0 ? tx.sessions().byTransaction(chargerId, stop.transactionId()) : onlyFit(stop);
        if (found.isEmpty()) {
            Strays.keep(
                    tx, chargerId, "a stop of the unknown transaction " + stop.transactionId(), stop.message(), now);
        } else if (found.get().meterStopWh == null) {
            SessionRow row = found.get();
            new Closing(tx, new Stay(tx, new Installation(tx, site, now), Session.lock(tx, row)), now).stop(stop);
            if (tx.sessions().runningOn(chargerId, row.connector).isEmpty()) {
                tx.strayLoads().drop(chargerId, row.connector);
            }
        } else if (found.get().meterStopWh != stop.meterWh()) {
            Strays.keep(
                    tx,
                    chargerId,
                    "a second, different stop of transaction " + stop.transactionId(),
                    stop.message(),
                    now);
        }
    }

    /** A charger that never got its transaction's id stops with -1 or 0. */
    private Optional<SessionRow> onlyFit(Stop stop) {
        Instant time = Register.believable(stop.time(), now).orElse(now);
        List<SessionRow> fitting = tx.sessions().runningOn(chargerId).stream()
                .map(row -> Session.lock(tx, row))
                .filter(session -> !session.row().startedAt.isAfter(time)
                        && Registers.of(tx, session).since(stop.meterWh(), time).isPresent())
                .map(Session::row)
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private SessionRow open(Start start, String reported) {
        Optional.ofNullable(start.reservationId())
                .flatMap(id -> tx.find(ReservationRow.class, id))
                .filter(row -> row.chargerId.equals(chargerId))
                .ifPresent(row -> row.state = ReservationState.USED.name());
        if (tx.fleet().connector(chargerId, start.connector()).isEmpty()) {
            Strays.unregistered(tx, site.id, chargerId, start.connector(), now);
        }
        // A start from a queue was made while its card may still have been valid. A clock that is behind looks the
        // same,
        // so only a start from before the charger came back is taken at its word.
        Instant back = requireNonNullElse(tx.get(ChargerRow.class, chargerId).onlineChangedAt, now);
        Instant shownAt = Register.believable(start.time(), now)
                .filter(time -> time.isBefore(back) && back.plus(QUEUE_DRAINS).isAfter(now))
                .orElse(now);
        return new Opening(tx, site, chargerId, now)
                .open(start, reported, Tags.shown(tx, chargerId, start.connector(), start.idTag(), shownAt));
    }
}
