package org.chargeby.people;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.PeopleQueries;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.Contact;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.Payers;
import org.chargeby.fleet.Preferences;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/** Drivers and vehicles. Each is known at a charger by the cards that name it. */
public final class Roster {
    private static final Duration TAP_SHOWN = Duration.ofHours(24);
    private static final int MOST_TAPS = 1000;

    public record Driver(
            String id,
            String name,
            @Nullable String email,
            @Nullable String language,
            @Nullable String costCentre) {

        public static Driver read(String id, JsonNode json) {
            Field driver = Field.root(json).only("id", "name", "email", "language", "costCentre");
            return new Driver(
                    id,
                    driver.get("name").text(CardSettings.LONGEST_NAME),
                    driver.get("email").optional().map(Contact::email).orElse(null),
                    driver.get("language").optional().map(Contact::language).orElse(null),
                    readCostCentre(driver));
        }

        static Driver of(DriverRow row) {
            return new Driver(row.id, row.name, row.email, row.language, row.costCentre);
        }
    }

    public record Vehicle(
            String id,
            String name,
            @Nullable BigDecimal batteryKwh,
            @Nullable BigDecimal kwhPer100Km,
            @Nullable String costCentre) {

        public static Vehicle read(String id, JsonNode json) {
            Field vehicle = Field.root(json).only("id", "name", "batteryKwh", "kwhPer100Km", "costCentre");
            Preferences.Car car = Preferences.Car.read(vehicle);
            return new Vehicle(
                    id,
                    vehicle.get("name").text(CardSettings.LONGEST_NAME),
                    car.batteryKwh(),
                    car.kwhPer100Km(),
                    readCostCentre(vehicle));
        }

        static Vehicle of(VehicleRow row) {
            return new Vehicle(row.id, row.name, row.batteryKwh, row.kwhPerHundred, row.costCentre);
        }
    }

    private final Database database;
    private final Clock clock;

    public Roster(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public void put(Driver driver) {
        database.run(tx -> put(tx, driver, clock.instant()));
    }

    public void put(Vehicle vehicle) {
        database.run(tx -> put(tx, vehicle, clock.instant()));
    }

    public Driver driver(String id) {
        return Driver.of(database.get(tx -> Known.driver(tx, id)));
    }

    public Vehicle vehicle(String id) {
        return Vehicle.of(database.get(tx -> Known.vehicle(tx, id)));
    }

    public List<Driver> drivers(String search, String afterId, int most) {
        return database.get(tx -> tx.people().drivers(search, afterId, most)).stream()
                .map(Driver::of)
                .toList();
    }

    public List<Vehicle> vehicles(String search, String afterId, int most) {
        return database.get(tx -> tx.people().vehicles(search, afterId, most)).stream()
                .map(Vehicle::of)
                .toList();
    }

    /** Its departures go with it. Its cards and its bills stay. */
    public void removeVehicle(String id) {
        database.run(tx -> {
            tx.fleet().lockName("cards");
            VehicleRow vehicle = Known.vehicle(tx, id);
            List<CardRow> cards = tx.people().cardsOfVehicle(id);
            Payers.change(tx, cards, clock.instant(), () -> cards.forEach(card -> card.vehicleId = null));
            tx.departures().of(id).forEach(departure -> DepartureWatch.withdraw(tx, departure));
            tx.remove(vehicle);
        });
    }

    /** The car that a card's holder has saved, or else the card's vehicle. */
    public Optional<Preferences.Car> carOf(long cardId) {
        return database.get(tx -> {
            CardRow card = tx.get(CardRow.class, cardId);
            return Optional.ofNullable(Preferences.stored(card.preferences).car())
                    .or(() -> Optional.ofNullable(card.vehicleId)
                            .map(id -> tx.get(VehicleRow.class, id))
                            .map(vehicle -> new Preferences.Car(vehicle.batteryKwh, vehicle.kwhPerHundred)));
        });
    }

    /** The unknown cards that were held to a charger in the last day, the latest first. */
    public List<PeopleQueries.Tapped> tapped() {
        return database.get(tx -> tx.people().tapped(clock.instant().minus(TAP_SHOWN), MOST_TAPS));
    }

    static void put(Tx tx, Driver driver, Instant now) {
        tx.fleet().lockName("cards");
        DriverRow row = tx.find(DriverRow.class, driver.id).orElseGet(DriverRow::new);
        List<CardRow> cards = tx.people().cardsOf(driver.id);
        Payers.change(tx, cards, now, () -> {
            rename(cards, row.name, driver.name);
            row.id = driver.id;
            row.name = driver.name;
            row.email = driver.email;
            row.language = driver.language;
            row.costCentre = driver.costCentre;
        });
        tx.add(row);
    }

    static void put(Tx tx, Vehicle vehicle, Instant now) {
        tx.fleet().lockName("cards");
        VehicleRow row = tx.find(VehicleRow.class, vehicle.id).orElseGet(VehicleRow::new);
        List<CardRow> cards = tx.people().cardsOfVehicle(vehicle.id);
        Payers.change(tx, cards, now, () -> {
            rename(cards, row.name, vehicle.name);
            row.id = vehicle.id;
            row.name = vehicle.name;
            row.batteryKwh = vehicle.batteryKwh;
            row.kwhPerHundred = vehicle.kwhPer100Km;
            row.costCentre = vehicle.costCentre;
        });
        tx.add(row);
    }

    /** Sessions and alerts go by a card's name, so one that is named after its holder follows them. */
    private static void rename(List<CardRow> cards, @Nullable String old, String name) {
        cards.stream().filter(card -> card.name.equals(old)).forEach(card -> card.name = name);
    }

    private static @Nullable String readCostCentre(Field holder) {
        return holder.get("costCentre")
                .optional()
                .map(field -> field.text(CardSettings.LONGEST_NAME))
                .orElse(null);
    }
}
