package org.chargeby.notify;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.DriverRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Preferences;
import org.chargeby.words.OfficeWords;
import org.chargeby.words.Words;
import org.jspecify.annotations.Nullable;

/**
 * Someone whom the office writes to. The operator's record goes first, for a statement is not the phone's to redirect.
 */
record Addressee(String name, String address, OfficeWords words) {
    static Optional<Addressee> ofDriver(DriverRow driver) {
        return Optional.ofNullable(driver.email)
                .map(address -> new Addressee(driver.name, address, in(driver.language)));
    }

    static Optional<Addressee> ofCard(Tx tx, CardRow card) {
        Preferences own = Preferences.stored(card.preferences);
        return Optional.ofNullable(card.driverId)
                .flatMap(id -> ofDriver(tx.get(DriverRow.class, id)))
                .or(() -> Optional.ofNullable(own.email())
                        .map(address -> new Addressee(card.name, address, in(own.language()))));
    }

    private static OfficeWords in(@Nullable String language) {
        return new OfficeWords(Words.in(requireNonNullElse(language, "en")));
    }
}
