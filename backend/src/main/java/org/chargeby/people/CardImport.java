package org.chargeby.people;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.FleetQueries;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.Contact;
import org.chargeby.fleet.Payers;
import org.chargeby.input.Cell;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.input.Table;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/**
 * Adds or updates cards from a spreadsheet, with the drivers and vehicles that it names: all of them or none. An empty
 * cell leaves what is on record, so an import never unblocks a card or takes its driver away.
 */
public final class CardImport {
    private static final int MOST_ROWS = 10_000;
    private static final List<String> OPTIONAL = List.of("driver", "email", "cost centre", "vehicle", "expires");

    private final Database database;
    private final Function<Tx, Instant> now;

    /** Dates its changes by the database's clock. */
    public CardImport(Database database) {
        this.database = database;
        now = tx -> tx.history().databaseTime();
    }

    public CardImport(Database database, Clock clock) {
        this.database = database;
        now = tx -> clock.instant();
    }

    public Imported load(UserFile file, Times.@Nullable DateOrder order) {
        List<String> notes = new ArrayList<>();
        Table table = new Table(file, notes::add, List.of("tag", "name"), OPTIONAL);
        List<Cell> tags = table.column("tag");
        if (tags.size() > MOST_ROWS) {
            throw file.invalid("has more than " + MOST_ROWS + " rows: split it");
        }
        checkTags(tags);
        if (file.isEncodingGuessed()) {
            notes.add(
                    "The file is not in Unicode, and was read as Western European text. If names look wrong, save it as CSV UTF-8 and import it again");
        }
        Map<String, List<Cell>> columns = new HashMap<>(Map.of("tag", tags, "name", table.column("name")));
        OPTIONAL.forEach(name -> columns.put(name, table.column(name)));
        Map<Cell, Instant> expiries = expiries(table.column("expires"), order);
        return database.get(tx -> {
            tx.fleet().lockName("cards");
            Instant time = now.apply(tx);
            int added = 0;
            for (int n = 0; n < tags.size(); n++) {
                int index = n;
                added += store(tx, name -> columns.getOrDefault(name, tags).get(index), expiries, time) ? 1 : 0;
                // Otherwise every query would look through all the rows so far for changes.
                tx.flushAndForget();
            }
            return new Imported(added, tags.size() - added, 0, notes);
        });
    }

    private static void checkTags(List<Cell> tags) {
        Map<String, Cell> seen = new HashMap<>();
        for (Cell tag : tags) {
            if (tag.text().matches("\\d[.,]\\d+[eE]\\+?\\d+")) {
                throw tag.invalid("has been rounded by a spreadsheet: format the column as text, and enter it again");
            }
            Cell earlier = seen.put(FleetQueries.tagKey(tag.text()), tag);
            if (earlier != null && !tag.text().isEmpty()) {
                throw tag.invalid("is in line " + earlier.line() + " too");
            }
        }
    }

    private static Map<Cell, Instant> expiries(List<Cell> column, Times.@Nullable DateOrder order) {
        List<Cell> filled =
                column.stream().filter(cell -> !cell.text().isEmpty()).toList();
        List<Instant> times = filled.isEmpty() ? List.of() : new Times(ZoneOffset.UTC, order).series(filled);
        Map<Cell, Instant> expiries = new HashMap<>();
        for (int n = 0; n < filled.size(); n++) {
            expiries.put(filled.get(n), times.get(n));
        }
        return expiries;
    }

    /** Returns whether the card is new. */
    private static boolean store(Tx tx, Function<String, Cell> row, Map<Cell, Instant> expiries, Instant now) {
        String tag = required(row.apply("tag"), CardImport::id);
        String name = required(row.apply("name"), CardImport::name);
        Optional<CardRow> known = tx.fleet().card(tag);
        Optional<String> driver = read(row.apply("driver"), CardImport::id).or(() -> known.map(card -> card.driverId));
        Optional<String> vehicle =
                read(row.apply("vehicle"), CardImport::id).or(() -> known.map(card -> card.vehicleId));
        Optional<String> email = read(row.apply("email"), Contact::email);
        Optional<String> costCentre = read(row.apply("cost centre"), CardImport::name);
        if (driver.isEmpty() && email.isPresent()) {
            throw row.apply("email").invalid("is nobody's: fill in the column driver too");
        }
        if (driver.isEmpty() && vehicle.isEmpty() && costCentre.isPresent()) {
            throw row.apply("cost centre").invalid("is nobody's: fill in the column driver or vehicle too");
        }
        driver.ifPresent(id -> {
            if (tx.find(DriverRow.class, id).isEmpty()) {
                Roster.put(tx, new Roster.Driver(id, name, null, null, null), now);
            }
            DriverRow holder = tx.get(DriverRow.class, id);
            email.ifPresent(address -> holder.email = address);
            costCentre.ifPresent(
                    centre -> Payers.change(tx, tx.people().cardsOf(id), now, () -> holder.costCentre = centre));
        });
        vehicle.ifPresent(id -> {
            if (tx.find(VehicleRow.class, id).isEmpty()) {
                Roster.put(tx, new Roster.Vehicle(id, driver.isPresent() ? id : name, null, null, null), now);
            }
            costCentre
                    .filter(any -> driver.isEmpty())
                    .ifPresent(centre -> Payers.change(
                            tx,
                            tx.people().cardsOfVehicle(id),
                            now,
                            () -> tx.get(VehicleRow.class, id).costCentre = centre));
        });
        Cards.put(
                tx,
                tag,
                new CardSettings(
                        name,
                        known.filter(card -> card.blocked).isPresent(),
                        known.filter(card -> card.oneAtATime).isPresent(),
                        Optional.ofNullable(expiries.get(row.apply("expires")))
                                .or(() -> known.map(card -> card.expiresAt))
                                .orElse(null),
                        driver.orElse(null),
                        vehicle.orElse(null)),
                now);
        return known.isEmpty();
    }

    private static String id(Field field) {
        return field.id(CardSettings.LONGEST_TAG);
    }

    private static String name(Field field) {
        return field.text(CardSettings.LONGEST_NAME);
    }

    private static String required(Cell cell, Function<Field, String> reader) {
        return read(cell, reader).orElseThrow(() -> cell.invalid("must be filled in"));
    }

    /** Holds a cell to the same rule as the API's field. */
    private static Optional<String> read(Cell cell, Function<Field, String> reader) {
        try {
            return cell.text().isEmpty() ? Optional.empty() : Optional.of(reader.apply(Field.named("it", cell.text())));
        } catch (Refusal refusal) {
            throw cell.invalid(refusal.getMessage().substring("it ".length()));
        }
    }
}
