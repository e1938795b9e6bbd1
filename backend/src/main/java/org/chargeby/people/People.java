package org.chargeby.people;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.text.Normalizer;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chargeby.billing.PriceGroups;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/** A driver and their cards as one thing, for those who think in people. */
public final class People {
    private static final int LONGEST_STEM = 40;

    public record Card(
            String idTag,
            boolean blocked,
            boolean paired,
            @Nullable String priceGroup) {}

    public record Person(
            String id,
            String name,
            @Nullable String email,
            @Nullable String language,
            @Nullable String costCentre,
            List<Card> cards) {}

    private final Database database;
    private final Clock clock;

    public People(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public List<Person> list(String search, String afterId, int most) {
        return database.get(tx -> tx.people().drivers(search, afterId, most).stream()
                .map(row -> person(tx, row))
                .toList());
    }

    /** Adds both or neither. Someone without a card gets one that exists only on their phone. */
    public Person add(JsonNode json) {
        Field form = Field.root(json).only("name", "email", "language", "costCentre", "idTag", "priceGroup");
        String name = form.get("name").text(CardSettings.LONGEST_NAME);
        String idTag = form.get("idTag")
                .optional()
                .map(field -> field.id(CardSettings.LONGEST_TAG))
                .orElseGet(Guests::newTag);
        return database.get(tx -> {
            tx.fleet().lockName("cards");
            tx.fleet().card(idTag).ifPresent(taken -> {
                throw Refusal.invalid("idTag", "belongs to " + Refusal.quote(taken.name) + " already");
            });
            String id = freeId(tx, name);
            Roster.put(
                    tx,
                    Roster.Driver.read(id, json.<ObjectNode>deepCopy().without(List.of("idTag", "priceGroup"))),
                    clock.instant());
            CardRow card = Cards.put(tx, idTag, new CardSettings(name, false, false, null, id, null), clock.instant());
            PriceGroups.assign(
                    tx,
                    card,
                    form.get("priceGroup")
                            .optional()
                            .map(field -> field.id(ChargerSettings.LONGEST_ID))
                            .orElse(null));
            return person(tx, tx.get(DriverRow.class, id));
        });
    }

    /**
     * It begins with the name, so that a list by id is nearly one by name, and ends by chance, so that it is never an
     * erased driver's.
     */
    private static String freeId(Tx tx, String name) {
        String stem = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "-");
        return Stream.generate(() -> stem.substring(0, Math.min(LONGEST_STEM, stem.length())) + "-"
                        + Guests.newTag().substring(0, 4).toLowerCase(Locale.ROOT))
                .filter(id -> tx.find(DriverRow.class, id).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private static Person person(Tx tx, DriverRow driver) {
        return new Person(
                driver.id,
                driver.name,
                driver.email,
                driver.language,
                driver.costCentre,
                tx.people().cardsOf(driver.id).stream()
                        .map(card ->
                                new Card(card.idTag, card.blocked, tx.people().hasPhone(card.id), card.priceGroupId))
                        .toList());
    }
}
