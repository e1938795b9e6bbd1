package org.chargeby.equipment;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.chargeby.charging.Errands;
import org.chargeby.charging.Remote;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Fees;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.PriceGroup;
import org.chargeby.ocpp.ChargerCommands;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Order;
import org.jspecify.annotations.Nullable;

/** Keeps the list of cards that each charger goes by while it is offline in step with the cards. */
public final class CardLists {
    /** What a charger is to hold, in the parts that it can take at once. */
    private record Delivery(
            String digest, boolean unchanged, int version, List<List<Order.Card>> parts, boolean whole) {}

    private final Database database;
    private final Errands errands;
    private final Remote remote;

    CardLists(Database database, Errands errands, Remote remote) {
        this.database = database;
        this.errands = errands;
        this.remote = remote;
    }

    /** Sends the list whether or not it has changed. */
    public CompletableFuture<Answer> resend(String chargerId) {
        return remote.call(chargerId, link -> {
            database.run(tx -> Known.charger(tx, chargerId).cardListDigest = null);
            return deliver(chargerId, link);
        });
    }

    void sweep() {
        for (String chargerId :
                database.get(tx -> tx.chargers().withStaleCards(tx.chargers().cardDigest()))) {
            errands.start("card list", chargerId, link -> deliver(chargerId, link));
        }
    }

    /** After a reboot the charger is asked what it holds, which spares its memory a list that it has already. */
    private CompletableFuture<Answer> deliver(String chargerId, ChargerCommands link) {
        Delivery delivery = database.get(tx -> prepare(tx, Known.charger(tx, chargerId)));
        return link.send(new Order.ReadCardListVersion()).thenCompose(read -> {
            int held = read.details().get("listVersion") instanceof Number number ? number.intValue() : 0;
            if (read.kind() == Answer.Kind.NONE || (delivery.unchanged && held == delivery.version)) {
                return note(chargerId, delivery, delivery.version, CompletableFuture.completedFuture(read));
            }
            // Another backend may have left any version. A full list is taken even if its own is lower.
            int version = delivery.version;
            CompletableFuture<Answer> sent = CompletableFuture.completedFuture(Answer.ACCEPTED);
            for (List<Order.Card> part : delivery.parts) {
                Order order = new Order.SendCards(version + 1, version == delivery.version, part);
                sent = sent.thenCompose(
                        answer -> answer.isAccepted() ? link.send(order) : CompletableFuture.completedFuture(answer));
                version++;
            }
            return note(chargerId, delivery, version, sent);
        });
    }

    /** A list that was refused is not sent again until the cards change. */
    private CompletableFuture<Answer> note(
            String chargerId, Delivery delivery, int version, CompletableFuture<Answer> sent) {
        return sent.thenApplyAsync(
                answer -> {
                    if (answer.kind() != Answer.Kind.NONE) {
                        database.run(tx -> {
                            ChargerRow charger = Known.charger(tx, chargerId);
                            charger.cardListVersion = version;
                            charger.cardListDigest = delivery.digest;
                            charger.cardListVerified = true;
                            charger.cardListProblem = problem(delivery, answer);
                        });
                    }
                    return answer;
                },
                errands.executor());
    }

    private static @Nullable String problem(Delivery delivery, Answer answer) {
        if (!answer.isAccepted()) {
            return "It answered %s to the list of cards for use offline.".formatted(answer.status());
        }
        return delivery.whole
                ? null
                : "Not all cards fit its list for use offline; those last used at its site are on it.";
    }

    private static Delivery prepare(Tx tx, ChargerRow charger) {
        // The digest is taken first, so that a card that changes meanwhile leads to another delivery.
        String digest = tx.chargers().cardDigest();
        List<CardRow> rows =
                tx.chargers().cardsFor(charger.siteId, charger.maxCards > 0 ? charger.maxCards + 1 : Integer.MAX_VALUE);
        Fees fees = Fees.of(tx, charger.siteId);
        List<Order.Card> cards = rows.stream()
                .limit(charger.maxCards > 0 ? charger.maxCards : rows.size())
                .map(row -> new Order.Card(
                        row.idTag,
                        row.blocked
                                || PriceGroup.of(tx, row, fees)
                                        .filter(group -> !group.admits(charger))
                                        .isPresent(),
                        row.expiresAt))
                .toList();
        int size = Math.max(1, charger.maxCardsAtOnce);
        List<List<Order.Card>> parts = IntStream.iterate(
                        0, first -> first == 0 || first < cards.size(), first -> first + size)
                .mapToObj(first -> cards.subList(first, Math.min(cards.size(), first + size)))
                .toList();
        return new Delivery(
                digest,
                digest.equals(charger.cardListDigest),
                charger.cardListVersion,
                parts,
                cards.size() == rows.size());
    }
}
