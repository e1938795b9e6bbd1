package org.chargeby.setup;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.chargeby.db.BayRequestRow;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.FleetQueries;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.Payers;
import org.chargeby.fleet.Preferences;
import org.chargeby.input.Json;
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
            @Nullable Instant expiresAt,
            @Nullable String driver,
            @Nullable String vehicle,
            boolean guest,
            CardSettings.@Nullable Default savedDefault,
            @Nullable String priceGroup) {
        /** A card without a price group of its own. */
        public View(
                String idTag,
                String name,
                boolean blocked,
                boolean oneAtATime,
                @Nullable Instant expiresAt,
                @Nullable String driver,
                @Nullable String vehicle,
                boolean guest,
                CardSettings.@Nullable Default savedDefault) {
            this(idTag, name, blocked, oneAtATime, expiresAt, driver, vehicle, guest, savedDefault, null);
        }
    }

    private final Database database;
    private final Function<Tx, Instant> now;

    /** Dates its changes by the database's clock. */
    public Cards(Database database) {
        this.database = database;
        now = tx -> tx.history().databaseTime();
    }

    public Cards(Database database, Clock clock) {
        this.database = database;
        now = tx -> clock.instant();
    }

    /** Creates or replaces a card. What its holder has set, and their phones, stay unless it leaves their hands. */
    public void put(String idTag, CardSettings settings) {
        database.run(tx -> put(tx, idTag, settings, now.apply(tx)));
    }

    /** The same, as part of a larger change, and dated by the database's clock. */
    public static CardRow put(Tx tx, String idTag, CardSettings settings) {
        return put(tx, idTag, settings, tx.history().databaseTime());
    }

    /** The same, as part of a larger change. */
    public static CardRow put(Tx tx, String idTag, CardSettings settings, Instant now) {
        tx.fleet().lockName("cards");
        if (settings.driver() != null
                && tx.find(DriverRow.class, settings.driver()).isEmpty()) {
            throw Refusal.invalid("driver", "must be the id of a driver, not " + Refusal.quote(settings.driver()));
        }
        if (settings.vehicle() != null
                && tx.find(VehicleRow.class, settings.vehicle()).isEmpty()) {
            throw Refusal.invalid("vehicle", "must be the id of a vehicle, not " + Refusal.quote(settings.vehicle()));
        }
        Optional<CardRow> known = tx.fleet().card(idTag);
        CardRow card = known.orElseGet(CardRow::new);
        if (known.isEmpty()) {
            // A tag that was removed and is registered again has changed hands too.
            card.heldSince = tx.history().lastChange(idTag).orElse(null);
        } else if (!Objects.equals(card.driverId, settings.driver())) {
            handOver(tx, card, settings, now);
        }
        Payers.change(tx, known.stream().toList(), now, () -> describe(card, idTag, settings));
        tx.add(card);
        return card;
    }

    private static void describe(CardRow card, String idTag, CardSettings settings) {
        card.idTag = idTag;
        card.tagKey = FleetQueries.tagKey(idTag);
        card.name = settings.name();
        card.blocked = settings.blocked();
        card.oneAtATime = settings.oneAtATime();
        card.expiresAt = settings.expiresAt();
        card.driverId = settings.driver();
        card.vehicleId = settings.vehicle();
    }

    public View get(String idTag) {
        return database.get(tx -> view(find(tx, idTag)));
    }

    public View get(long cardId) {
        return database.get(tx -> view(tx.get(CardRow.class, cardId)));
    }

    /** In order of their tags. */
    public List<View> list(String search, String afterTag, int most) {
        return database.get(tx -> tx.people().cards(search, afterTag, most)).stream()
                .map(Cards::view)
                .toList();
    }

    /** Saves a default, or with null removes it. */
    public void saveDefault(String idTag, CardSettings.@Nullable Default saved) {
        database.run(tx -> setDefault(find(tx, idTag), saved));
    }

    public Preferences preferences(String idTag) {
        return Preferences.stored(database.get(tx -> find(tx, idTag)).preferences);
    }

    public void savePreferences(String idTag, Preferences preferences) {
        database.run(tx -> find(tx, idTag).preferences = Json.write(preferences));
    }

    public static CardRow find(Tx tx, String idTag) {
        return Known.card(tx, idTag);
    }

    public static View view(CardRow card) {
        CardSettings.Default saved = card.defaultEnergyWh == null || card.defaultReadyBy == null
                ? null
                : new CardSettings.Default(new Energy(card.defaultEnergyWh).kwh(), card.defaultReadyBy);
        return new View(
                card.idTag,
                card.name,
                card.blocked,
                card.oneAtATime,
                card.expiresAt,
                card.driverId,
                card.vehicleId,
                card.guest,
                saved,
                card.priceGroupId);
    }

    /** Neither holder may see or steer the other's charging. A card without a driver has had a holder too. */
    private static void handOver(Tx tx, CardRow card, CardSettings next, Instant now) {
        if (!tx.sessions().runningWith(card.id).isEmpty()) {
            throw Refusal.conflict("The card %s cannot change its driver while it has a session running"
                    .formatted(Refusal.quote(card.idTag)));
        }
        tx.access().dropOfCard(card.id);
        tx.people().detachSessions(card.id);
        tx.find(BayRequestRow.class, card.id).ifPresent(tx::remove);
        card.preferences = null;
        setDefault(card, null);
        card.guest = false;
        card.heldSince = now;
        if (card.vehicleId == null || !card.vehicleId.equals(next.vehicle())) {
            card.carPowerW = null;
            card.carPhases = null;
            card.carTaperSeconds = null;
        }
    }

    private static void setDefault(CardRow card, CardSettings.@Nullable Default saved) {
        card.defaultEnergyWh =
                saved == null ? null : Energy.ofKwh(saved.energyKwh()).wh();
        card.defaultReadyBy = saved == null ? null : saved.readyBy();
    }
}
