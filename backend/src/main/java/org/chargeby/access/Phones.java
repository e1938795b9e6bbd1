package org.chargeby.access;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.SecretRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.Preferences;
import org.chargeby.input.Json;

/** Pairs a driver's phone with a card, by a personal link that works once. */
public final class Phones {
    public record Link(String token, Instant expiresAt) {}

    private final Database database;
    private final Clock clock;

    public Phones(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Link newLink(String idTag) {
        return database.get(tx -> newLink(tx, Known.card(tx, idTag).id));
    }

    /** The same, as part of a larger change. */
    public Link newLink(Tx tx, long cardId) {
        Secret.Issued issued = Secret.PAIRING_LINK.issue(tx, clock.instant(), row -> row.cardId = cardId);
        return new Link(issued.token(), requireNonNull(issued.row().expiresAt));
    }

    /**
     * The name of the card that a link is for, if it still works. Looking does not use it up, for mail scanners look
     * too.
     */
    public Optional<String> cardNameOf(String linkToken) {
        return database.get(tx -> Secret.PAIRING_LINK
                .find(tx, linkToken, clock.instant())
                .map(row -> tx.get(CardRow.class, requireNonNull(row.cardId)).name));
    }

    /** Uses up a link, and returns the phone's cookie. */
    public String pair(String linkToken) {
        return database.get(tx -> {
            Long cardId = Secret.PAIRING_LINK.spend(tx, linkToken, clock.instant()).cardId;
            return Secret.DRIVER_COOKIE
                    .issue(tx, clock.instant(), row -> row.cardId = cardId)
                    .token();
        });
    }

    /** The card that a phone is paired with. A blocked card's phones see nothing. */
    public Optional<Long> cardOf(String cookie) {
        return paired(cookie).map(row -> row.cardId);
    }

    /** The id of a phone's pairing, on the same terms. */
    public Optional<Long> pairingOf(String cookie) {
        return paired(cookie).map(row -> row.id);
    }

    private Optional<SecretRow> paired(String cookie) {
        return database.get(tx -> Secret.DRIVER_COOKIE
                .find(tx, cookie, clock.instant())
                .filter(row -> !tx.get(CardRow.class, requireNonNull(row.cardId)).blocked));
    }

    /**
     * Unpairs all of a card's phones, and voids its links. An address that one of them has set goes too, for new links
     * would be sent there.
     */
    public void unpair(String idTag) {
        database.run(tx -> {
            CardRow card = Known.card(tx, idTag);
            tx.access().dropOfCard(card.id);
            card.preferences = Json.write(Preferences.stored(card.preferences).withoutEmail());
        });
    }
}
