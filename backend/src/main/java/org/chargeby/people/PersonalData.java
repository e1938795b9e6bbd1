package org.chargeby.people;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.chargeby.billing.Entry;
import org.chargeby.billing.Ledger;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Views;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.HistoryQueries.Payer;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.Payers;
import org.chargeby.fleet.Preferences;
import org.chargeby.input.Refusal;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/** Everything that is kept about a person, to be handed to them or erased. Energy and money stay in the totals. */
public final class PersonalData {
    public record Held(Cards.View card, Preferences preferences) {}

    public record Export(
            Roster.@Nullable Driver driver, List<Held> cards, List<SessionView> sessions, List<Entry> entries) {}

    private final Database database;
    private final Views views;
    private final Ledger ledger;
    private final Function<Tx, Instant> now;

    /** Dates its changes by the database's clock. */
    public PersonalData(Database database, Views views, Ledger ledger) {
        this(database, views, ledger, tx -> tx.history().databaseTime());
    }

    public PersonalData(Database database, Clock clock, Views views, Ledger ledger) {
        this(database, views, ledger, tx -> clock.instant());
    }

    private PersonalData(Database database, Views views, Ledger ledger, Function<Tx, Instant> now) {
        this.now = now;
        this.database = database;
        this.views = views;
        this.ledger = ledger;
    }

    public Export ofDriver(String id) {
        return database.get(tx -> export(
                tx, Known.driver(tx, id), tx.people().cardsOf(id), tx.people().sessionsOf(id)));
    }

    public Export ofCard(String idTag) {
        return database.get(tx -> {
            CardRow card = Cards.find(tx, idTag);
            DriverRow driver = card.driverId == null ? null : tx.get(DriverRow.class, card.driverId);
            return export(tx, driver, List.of(card), tx.people().sessionsOf(card.id));
        });
    }

    /** Erases a driver and the cards that they hold. */
    public void eraseDriver(String id) {
        database.run(tx -> {
            tx.fleet().lockName("cards");
            DriverRow driver = Known.driver(tx, id);
            // The sessions of a card that they have handed on are known as theirs only once they are booked.
            tx.history().unbookedSessions(id).forEach(session -> ledger.book(tx, session));
            erase(tx, tx.people().cardsOf(id), tx.people().sessionsOf(id));
            tx.history().forgetDriver(id);
            tx.people().forgetInAudit("/drivers/" + id);
            tx.remove(driver);
        });
    }

    /** Erases a card that has no driver, such as a guest's. One that has is only removed, and its bills stay theirs. */
    public void eraseCard(String idTag) {
        database.run(tx -> {
            tx.fleet().lockName("cards");
            eraseCard(tx, Cards.find(tx, idTag));
        });
    }

    /** The same, for a card that another server may just have erased. */
    public void eraseIfPresent(String idTag) {
        database.run(tx -> {
            tx.fleet().lockName("cards");
            tx.fleet().card(idTag).ifPresent(card -> eraseCard(tx, card));
        });
    }

    private void eraseCard(Tx tx, CardRow card) {
        List<Long> sessions = tx.people().sessionsOf(card.id);
        if (card.driverId == null) {
            erase(tx, List.of(card), sessions);
        } else {
            settle(tx, sessions);
            tx.people().detachSessions(card.id);
            Payers.end(tx, card, now.apply(tx));
            remove(tx, card);
        }
    }

    private Export export(Tx tx, @Nullable DriverRow driver, List<CardRow> cards, List<Long> sessions) {
        return new Export(
                driver == null ? null : Roster.Driver.of(driver),
                cards.stream()
                        .map(card -> new Held(Cards.view(card), Preferences.stored(card.preferences)))
                        .toList(),
                sessions.stream().map(id -> views.session(tx, id)).toList(),
                sessions.stream()
                        .flatMap(id -> tx.ledger().ofSession(id).stream())
                        .map(Entry::of)
                        .toList());
    }

    private void erase(Tx tx, List<CardRow> cards, List<Long> sessions) {
        settle(tx, sessions);
        tx.people().anonymise(sessions);
        for (CardRow card : cards) {
            tx.people().forgetTag(card.idTag);
            tx.people().forgetInAudit("/tags/" + card.idTag);
            if (!card.guest) {
                // Their late sessions must not fall to whoever is given the tag next.
                tx.history().addPayer(card.idTag, Payer.NOBODY, now.apply(tx));
            }
            remove(tx, card);
        }
        tx.flush();
    }

    /** Whoever had the card while it named no driver can be erased only through it, and so goes with it. */
    private static void remove(Tx tx, CardRow card) {
        tx.people().anonymise(tx.people().billedWithoutDriver(card.id));
        tx.history().forgetCard(card.id);
        tx.remove(card);
    }

    /** Books what is not booked yet, while it can still be told whose it is. */
    private void settle(Tx tx, List<Long> sessions) {
        for (long id : sessions) {
            if (tx.get(SessionRow.class, id).stoppedAt == null) {
                throw Refusal.conflict("Session " + id + " is still running; stop it first");
            }
            ledger.book(tx, id);
        }
        tx.flush();
    }
}
