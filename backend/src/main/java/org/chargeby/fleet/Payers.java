package org.chargeby.fleet;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.DriverRow;
import org.chargeby.db.HistoryQueries.Payer;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;

/** Whom each card's energy is billed to, now and before. A session may be handed in long after it began. */
public final class Payers {
    private Payers() {}

    /** Makes a change that may bear on these cards, and records whom they were billed to until now. */
    public static void change(Tx tx, List<CardRow> cards, Instant now, Runnable change) {
        List<Payer> before = cards.stream().map(card -> present(tx, card)).toList();
        change.run();
        for (int n = 0; n < cards.size(); n++) {
            if (!before.get(n).equals(present(tx, cards.get(n)))) {
                tx.history().addPayer(cards.get(n).idTag, before.get(n), now);
            }
        }
    }

    /** Records the payer of a card that is about to be removed, for its tag may be given out again. */
    public static void end(Tx tx, CardRow card, Instant now) {
        tx.history().addPayer(card.idTag, present(tx, card), now);
    }

    /** The payer at the session's start. A session without a card is found by its tag, if that has changed hands. */
    public static Payer of(Tx tx, SessionRow session) {
        // The present is read first: a change that commits meanwhile is then in the history.
        Optional<CardRow> card = Optional.ofNullable(session.cardId).flatMap(id -> tx.find(CardRow.class, id));
        Payer present = card.map(row -> present(tx, row)).orElse(Payer.NOBODY);
        return tx.history()
                .pastPayer(card.map(row -> row.idTag).orElse(session.idTag), session)
                .orElse(present);
    }

    /** A vehicle's cost centre goes before its driver's. */
    private static Payer present(Tx tx, CardRow card) {
        Optional<DriverRow> driver = Optional.ofNullable(card.driverId).flatMap(id -> tx.find(DriverRow.class, id));
        Optional<VehicleRow> vehicle = Optional.ofNullable(card.vehicleId).flatMap(id -> tx.find(VehicleRow.class, id));
        return new Payer(
                card.id,
                card.driverId,
                driver.map(row -> row.name).orElse(card.name),
                card.vehicleId,
                vehicle.map(row -> row.costCentre)
                        .or(() -> driver.map(row -> row.costCentre))
                        .orElse(null));
    }
}
