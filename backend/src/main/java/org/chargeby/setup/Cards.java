package org.chargeby.setup;

import java.util.List;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.FleetQueries;
import org.chargeby.db.Tx;
import org.chargeby.fleet.CardSettings;
import org.chargeby.input.Refusal;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** The cards that may charge. A tag is the same in any case. */
public final class Cards {
    public record View(
            String idTag,
            String name,
            boolean blocked,
            boolean oneAtATime,
            CardSettings.@Nullable Default savedDefault) {}

    private final Database database;

    public Cards(Database database) {
        this.database = database;
    }

    /** Creates or replaces a card. Its phones, its saved default and what is known of its car stay. */
    public void put(String idTag, CardSettings settings) {
        database.run(tx -> {
            tx.fleet().lockName("card " + FleetQueries.tagKey(idTag));
            CardRow card = tx.fleet().card(idTag).orElseGet(CardRow::new);
            card.idTag = idTag;
            card.tagKey = FleetQueries.tagKey(idTag);
            card.name = settings.name();
            card.blocked = settings.blocked();
            card.oneAtATime = settings.oneAtATime();
            tx.add(card);
        });
    }

    public View get(String idTag) {
        return database.get(tx -> view(find(tx, idTag)));
    }

    public View get(long cardId) {
        return database.get(tx -> view(tx.get(CardRow.class, cardId)));
    }

    /** In order of their tags. */
    public List<View> list(String afterTag, int most) {
        return database.get(tx -> tx.fleet().cards(afterTag, most)).stream()
                .map(Cards::view)
                .toList();
    }

    /** Saves a default, or with null removes it. */
    public void saveDefault(String idTag, CardSettings.@Nullable Default saved) {
        database.run(tx -> {
            CardRow card = find(tx, idTag);
            card.defaultEnergyWh =
                    saved == null ? null : Energy.ofKwh(saved.energyKwh()).wh();
            card.defaultReadyBy = saved == null ? null : saved.readyBy();
        });
    }

    private static CardRow find(Tx tx, String idTag) {
        return tx.fleet().card(idTag).orElseThrow(() -> Refusal.notFound("card", idTag));
    }

    private static View view(CardRow card) {
        CardSettings.Default saved = card.defaultEnergyWh == null || card.defaultReadyBy == null
                ? null
                : new CardSettings.Default(new Energy(card.defaultEnergyWh).kwh(), card.defaultReadyBy);
        return new View(card.idTag, card.name, card.blocked, card.oneAtATime, saved);
    }
}
