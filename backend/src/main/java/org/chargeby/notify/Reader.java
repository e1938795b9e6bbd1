package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.DriverRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Preferences;
import org.chargeby.words.Words;

/** A card's holder, as someone to write to. What they have set goes before what the operator has on record. */
record Reader(CardRow card, String address, Words words) {
    /** Empty if they have no address. */
    static Optional<Reader> of(Tx tx, CardRow card) {
        return Optional.ofNullable(Preferences.stored(card.preferences).email())
                .or(() -> driver(tx, card).map(row -> row.email))
                .map(address -> new Reader(card, address, wordsFor(tx, card)));
    }

    static Words wordsFor(Tx tx, CardRow card) {
        return Words.in(Optional.ofNullable(Preferences.stored(card.preferences).language())
                .or(() -> driver(tx, card).map(row -> row.language))
                .orElse("en"));
    }

    private static Optional<DriverRow> driver(Tx tx, CardRow card) {
        return Optional.ofNullable(card.driverId).map(id -> tx.get(DriverRow.class, id));
    }

    /** The path of a connector's page. */
    static String page(String chargerId, int connector) {
        return "/c/" + URLEncoder.encode(chargerId, UTF_8).replace("+", "%20") + "/" + connector;
    }
}
