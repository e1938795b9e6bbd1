package org.chargeby.equipment;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.chargeby.charging.Remote;
import org.chargeby.charging.ReservationState;
import org.chargeby.db.Database;
import org.chargeby.db.ReservationRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Order;

/** Holds connectors for cards. The charger enforces a reservation, and lets it lapse by its own clock. */
public final class Reservations {
    private static final Duration LONGEST = Duration.ofDays(7);

    public record View(int id, int connector, String idTag, Instant expiresAt, ReservationState state) {}

    private final Database database;
    private final Clock clock;
    private final Remote remote;

    Reservations(Database database, Clock clock, Remote remote) {
        this.database = database;
        this.clock = clock;
        this.remote = remote;
    }

    /** Completes with the charger's answer, whose details hold the {@code reservationId}. */
    public CompletableFuture<Answer> reserve(String chargerId, int connector, String idTag, Instant until) {
        if (!until.isAfter(clock.instant()) || until.isAfter(clock.instant().plus(LONGEST))) {
            throw Refusal.invalid("expiresAt", "must be within the next " + LONGEST.toDays() + " days");
        }
        return remote.call(chargerId, link -> {
            int id = database.get(tx -> add(tx, chargerId, connector, idTag, until));
            return link.send(new Order.Reserve(id, connector, idTag, until))
                    .thenApplyAsync(
                            answer -> {
                                if (answer.kind() != Answer.Kind.NONE) {
                                    move(id, answer.isAccepted() ? ReservationState.HELD : ReservationState.REFUSED);
                                }
                                return new Answer(answer.kind(), answer.status(), Map.of("reservationId", id));
                            },
                            remote.executor());
        });
    }

    public CompletableFuture<Answer> cancel(String chargerId, int id) {
        Known.found(
                database.get(tx -> tx.find(ReservationRow.class, id)).filter(row -> row.chargerId.equals(chargerId)),
                "reservation",
                id);
        return remote.send(chargerId, new Order.CancelReservation(id)).thenApply(answer -> {
            if (answer.isAccepted()) {
                move(id, ReservationState.CANCELLED);
            }
            return answer;
        });
    }

    /** Newest first. */
    public List<View> of(String chargerId, long beforeId, int most) {
        return database.get(tx -> tx.chargers().reservations(Known.charger(tx, chargerId).id, beforeId, most)).stream()
                .map(row -> new View(
                        row.id, row.connector, row.idTag, row.expiresAt, ReservationState.of(row, clock.instant())))
                .toList();
    }

    private int add(Tx tx, String chargerId, int connector, String idTag, Instant until) {
        if (connector > 0 && tx.fleet().connector(chargerId, connector).isEmpty()) {
            throw Refusal.invalid("connector", "must be one of the charger's, or 0 for any");
        }
        Remote.requireValidCard(tx, chargerId, idTag, clock.instant());
        ReservationRow row = new ReservationRow();
        row.chargerId = chargerId;
        row.connector = connector;
        row.idTag = idTag;
        row.expiresAt = until;
        row.state = ReservationState.UNCONFIRMED.name();
        tx.add(row);
        return row.id;
    }

    private void move(int id, ReservationState state) {
        database.run(tx -> tx.find(ReservationRow.class, id)
                .filter(row -> !row.state.equals(ReservationState.USED.name()))
                .ifPresent(row -> row.state = state.name()));
    }
}
