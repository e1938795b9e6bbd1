package org.chargeby.people;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.DriverRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.Contact;
import org.chargeby.fleet.Payers;
import org.chargeby.input.Cell;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/**
 * Adds or updates cards from a spreadsheet, with the drivers and vehicles that it names: all of them or none. An empty
 * cell leaves what is on record, so an import never takes a card's driver away. Nor does it unblock a card, for an old
 * list would bring a lost one back.
 */
public final class CardImport {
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
        List<CardSheet.Line> lines = CardSheet.read(file, order, notes::add);
        return database.get(tx -> {
            tx.fleet().lockName("cards");
            Instant time = now.apply(tx);
            VehicleNames vehicles = new VehicleNames(tx);
            List<Cell> respelt = new ArrayList<>();
            List<Cell> stillBlocked = new ArrayList<>();
            List<Cell> nobodys = new ArrayList<>();
            int added = 0;
            for (CardSheet.Line line : lines) {
                String tag = tag(tx, line.tag());
                Optional<CardRow> known = tx.fleet().card(tag);
                added += known.isEmpty() ? 1 : 0;
                if (!tag.equals(line.tag().text())) {
                    respelt.add(line.tag());
                }
                if (Boolean.FALSE.equals(line.blocked())
                        && known.filter(card -> card.blocked).isPresent()) {
                    stillBlocked.add(line.tag());
                }
                store(tx, tag, line, vehicles, time, nobodys::add);
                // Otherwise every query would look through all the rows so far for changes.
                tx.flushAndForget();
            }
            note(notes, "Tags are stored as chargers send them, without separators", respelt);
            note(notes, "Blocked cards stay blocked until each is unblocked on its own page", stillBlocked);
            note(
                    notes,
                    "An email address or a cost centre is kept with a driver: add the column driver. Left out",
                    nobodys);
            return new Imported(added, lines.size() - added, 0, notes);
        });
    }

    private static void note(List<String> notes, String what, List<Cell> tags) {
        if (!tags.isEmpty()) {
            notes.add("%s: %s in line %d%s"
                    .formatted(
                            what,
                            Refusal.quote(tags.get(0).text()),
                            tags.get(0).line(),
                            tags.size() > 1 ? ", and %d more".formatted(tags.size() - 1) : ""));
        }
    }

    /** Some chargers do send separators, so a card that is on record with them keeps them. */
    private static String tag(Tx tx, Cell typed) {
        return required(
                tx.fleet().card(typed.text()).isPresent() ? typed : respelt(typed, CardSheet::plainTag),
                CardImport::id);
    }

    private static Cell respelt(Cell cell, UnaryOperator<String> plain) {
        return new Cell(cell.file(), cell.line(), cell.column(), plain.apply(cell.text()));
    }

    private static void store(
            Tx tx, String tag, CardSheet.Line line, VehicleNames vehicles, Instant now, Consumer<Cell> leftOut) {
        String name = required(line.name(), CardImport::name);
        Optional<CardRow> known = tx.fleet().card(tag);
        Optional<String> driver = read(line.driver(), CardImport::id)
                .map(id -> tx.find(DriverRow.class, id).isPresent() ? id : CardSheet.plainId(id))
                .or(() -> known.map(card -> card.driverId));
        Optional<String> vehicle = vehicles.find(line.vehicle())
                .or(() -> read(respelt(line.vehicle(), CardSheet::plainId), CardImport::id))
                .or(() -> known.map(card -> card.vehicleId));
        Optional<String> email = read(line.email(), Contact::email);
        Optional<String> costCentre = read(respelt(line.costCentre(), CardSheet::plainId), CardImport::name);
        if (driver.isEmpty() && email.isPresent()) {
            refuseOrLeaveOut(line, line.email(), "driver", leftOut);
        }
        if (driver.isEmpty() && vehicle.isEmpty() && costCentre.isPresent()) {
            refuseOrLeaveOut(line, line.costCentre(), "driver or vehicle", leftOut);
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
                        Boolean.TRUE.equals(line.blocked())
                                || known.filter(card -> card.blocked).isPresent(),
                        known.filter(card -> card.oneAtATime).isPresent(),
                        Optional.ofNullable(line.expiresAt())
                                .or(() -> known.map(card -> card.expiresAt))
                                .orElse(null),
                        driver.orElse(null),
                        vehicle.orElse(null)),
                now);
    }

    /** A list from another backend may have no drivers at all. In one that has, a gap is a slip. */
    private static void refuseOrLeaveOut(CardSheet.Line line, Cell nobodys, String owner, Consumer<Cell> leftOut) {
        if (line.hasDriverColumn()) {
            throw nobodys.invalid("is nobody's: fill in the column %s too".formatted(owner));
        }
        leftOut.accept(nobodys);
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
