package org.chargeby.people;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.chargeby.access.Throttle;
import org.chargeby.charging.ConnectorState;
import org.chargeby.charging.ConnectorView;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.Contact;
import org.chargeby.fleet.Preferences;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.RefusalCode;
import org.chargeby.setup.Cards;

/**
 * Lets guests start from a connector's page. A guest gets a card of their own, so that their session, receipt and bill
 * are like anyone's. It is valid only for the minutes after they press the button, so it opens no other site.
 */
public final class Guests {
    private static final Duration VALID = Duration.ofMinutes(5);
    private static final int STARTS_FROM_AN_ADDRESS = 20;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Database database;
    private final Clock clock;
    private final Throttle throttle;

    public Guests(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        throttle = new Throttle(database, clock, "starts by guests", STARTS_FROM_AN_ADDRESS);
    }

    /** Returns the tag to start with: that of the guest's earlier card, or of a new one as {@code form} describes. */
    public String admit(ConnectorView connector, Optional<Long> earlierCard, Supplier<Field> form, String address) {
        if (!connector.guests()) {
            throw RefusalCode.NO_GUESTS.on(new Refusal(Refusal.Kind.FORBIDDEN, "This site does not take guests"));
        }
        // The page can be opened from anywhere; a car at the connector shows that somebody is there.
        if (connector.state() != ConnectorState.PLUGGED_IN) {
            throw RefusalCode.NOT_PLUGGED_IN.conflict("Plug the car in first");
        }
        throttle.attempt(address);
        return database.get(tx -> {
            CardRow card = earlierCard.map(id -> tx.get(CardRow.class, id)).orElseGet(() -> {
                Field visitor = form.get();
                CardRow made = Cards.put(
                        tx,
                        newTag(),
                        new CardSettings(visitor.get("name").text(CardSettings.LONGEST_NAME), false, true),
                        clock.instant());
                made.guest = true;
                made.preferences = Json.write(new Preferences(
                        visitor.get("email").optional().map(Contact::email).orElse(null),
                        visitor.get("language")
                                .optional()
                                .map(Contact::language)
                                .orElse(null),
                        List.of(),
                        null,
                        null));
                return made;
            });
            card.expiresAt = clock.instant().plus(VALID);
            return card.idTag;
        });
    }

    /** Twenty characters, the most that OCPP allows, and hexadecimal, for some chargers take no other tag. */
    static String newTag() {
        byte[] tag = new byte[10];
        RANDOM.nextBytes(tag);
        return HexFormat.of().withUpperCase().formatHex(tag);
    }
}
