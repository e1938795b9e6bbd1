package org.chargeby.people;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** A depot's departures. A vehicle's next one is bought for as soon as it is plugged in. */
public final class Timetables {
    static final int MOST_AT_ONCE = 20_000;
    static final int MOST_KWH = 2000;

    /** A warning is never given earlier than this before a departure. */
    private static final Duration WATCHED = Duration.ofHours(24);

    private static final Duration KEPT = Duration.ofDays(30);

    public record Departure(
            long id, String vehicle, String vehicleName, Instant leavesAt, BigDecimal energyKwh, Readiness readiness) {}

    private record Key(String vehicle, Instant leavesAt) {}

    /** {@code blame} makes a refusal that points to where the line stands in the user's own terms. */
    private record Line(Key key, Energy energy, Function<String, Refusal> blame) {}

    private final Database database;
    private final SiteLoop loop;

    public Timetables(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    public WeeklyTimetables weekly() {
        return new WeeklyTimetables(database, loop);
    }

    /** Those still to come, soonest first. */
    public List<Departure> list(String siteId, @Nullable Long afterId, int most) {
        return database.get(tx -> {
            var unused = zone(tx, siteId);
            Instant from = afterId == null ? loop.now() : find(tx, siteId, afterId).leavesAt;
            return tx.departures().after(siteId, from, afterId == null ? Long.MAX_VALUE : afterId, most).stream()
                    .map(row -> new Departure(
                            row.id,
                            row.vehicleId,
                            tx.get(VehicleRow.class, row.vehicleId).name,
                            row.leavesAt,
                            new Energy(row.energyWh).kwh(),
                            Readiness.of(tx, row)))
                    .toList();
        });
    }

    /**
     * Stores all or none. With {@code replace}, the site's other departures to come are removed, but for the weekly
     * ones.
     */
    public Imported add(String siteId, JsonNode json, boolean replace) {
        VehicleNames vehicles = database.get(VehicleNames::new);
        List<Line> lines = Field.root(json).list(0, MOST_AT_ONCE).stream()
                .map(entry -> line(entry, vehicles))
                .toList();
        return store(siteId, lines, replace, new ArrayList<>());
    }

    /** Changes one. If it was a day of a weekly departure, it now stands for itself. */
    public void change(String siteId, long id, JsonNode json) {
        database.run(tx -> {
            loop.replan(tx, Known.lockedSite(tx, siteId));
            DepartureRow row = find(tx, siteId, id);
            Line line = line(Field.root(json), new VehicleNames(tx));
            if (!line.key.leavesAt.isAfter(loop.now())) {
                throw Refusal.invalid("leavesAt", "must be in the future");
            }
            if (tx.departures()
                    .at(siteId, line.key.vehicle, line.key.leavesAt)
                    .filter(other -> other.id != id)
                    .isPresent()) {
                throw line.blame.apply("leaves twice at the same time");
            }
            DepartureWatch.withdraw(tx, row);
            if (!row.vehicleId.equals(line.key.vehicle)) {
                row.sessionId = null;
            }
            row.bought &= !line.key.leavesAt.isBefore(row.leavesAt);
            put(tx, row, siteId, line.key.vehicle, line.key.leavesAt, line.energy).weeklyId = null;
        });
    }

    private static Line line(Field entry, VehicleNames vehicles) {
        return new Line(
                new Key(
                        vehicles.require(
                                entry.only("vehicle", "leavesAt", "energyKwh").get("vehicle")),
                        entry.get("leavesAt").time()),
                Energy.ofKwh(entry.get("energyKwh").decimal(0.1, MOST_KWH)),
                entry.get("vehicle")::invalid);
    }

    /** The same from a spreadsheet, whose times are the site's unless they say otherwise. */
    public Imported load(String siteId, UserFile file, Times.@Nullable DateOrder order, boolean replace) {
        List<String> notes = new ArrayList<>();
        List<TimetableSheet.Line> read =
                TimetableSheet.read(file, new Times(database.get(tx -> zone(tx, siteId)), order), notes::add);
        VehicleNames vehicles = database.get(VehicleNames::new);
        List<Line> lines = read.stream()
                .map(line -> new Line(
                        new Key(
                                vehicles.find(line.vehicle())
                                        .orElse(line.vehicle().text()),
                                line.leavesAt()),
                        line.energy(),
                        line.vehicle()::invalid))
                .toList();
        return store(siteId, lines, replace, notes);
    }

    /** What has been bought for it stays bought. */
    public void remove(String siteId, long id) {
        database.run(tx -> {
            loop.replan(tx, Known.lockedSite(tx, siteId));
            drop(tx, find(tx, siteId, id));
        });
    }

    /** Warns of the vehicles that will not be ready as things stand, and takes back the warnings that are over. */
    public void watch() {
        weekly().writeAhead();
        Instant now = loop.now();
        List<String> sites = database.get(tx -> {
            tx.departures().dropBefore(now.minus(KEPT));
            return tx.departures().sitesWithAny(now, now.plus(WATCHED));
        });
        for (String siteId : sites) {
            database.run(tx -> {
                DepartureWatch watch = new DepartureWatch(tx, Known.lockedSite(tx, siteId), now);
                tx.departures().nextOfEach(siteId, now, now.plus(WATCHED)).forEach(watch::check);
            });
        }
    }

    private Imported store(String siteId, List<Line> lines, boolean replace, List<String> notes) {
        return database.get(tx -> {
            Instant now = loop.now();
            loop.replan(tx, Known.lockedSite(tx, siteId));
            Map<Key, DepartureRow> others = new HashMap<>();
            tx.departures()
                    .after(siteId, now, Long.MAX_VALUE, Integer.MAX_VALUE)
                    .forEach(row -> others.put(new Key(row.vehicleId, row.leavesAt), row));
            int before = others.size();
            List<Line> coming = lines.stream()
                    .filter(line -> line.key.leavesAt.isAfter(now))
                    .toList();
            if (coming.isEmpty() && !lines.isEmpty()) {
                throw new Refusal(Refusal.Kind.INVALID, "Every one of these departures is in the past");
            }
            if (coming.size() < lines.size()) {
                notes.add("Left out %d departures that are in the past".formatted(lines.size() - coming.size()));
            }
            Set<Key> seen = new HashSet<>();
            for (Line line : coming) {
                if (!seen.add(line.key)) {
                    throw line.blame.apply("leaves twice at the same time");
                }
                put(tx, siteId, line, Optional.ofNullable(others.remove(line.key)));
            }
            List<DepartureRow> single =
                    others.values().stream().filter(row -> row.weeklyId == null).toList();
            if (replace) {
                single.forEach(row -> drop(tx, row));
            }
            int updated = before - others.size();
            return new Imported(coming.size() - updated, updated, replace ? single.size() : 0, notes);
        });
    }

    private static void put(Tx tx, String siteId, Line line, Optional<DepartureRow> known) {
        if (tx.find(VehicleRow.class, line.key.vehicle).isEmpty()) {
            throw line.blame.apply("is not the id of a vehicle: add it first");
        }
        put(tx, known.orElseGet(DepartureRow::new), siteId, line.key.vehicle, line.key.leavesAt, line.energy).weeklyId =
                null;
    }

    static DepartureRow put(Tx tx, DepartureRow row, String siteId, String vehicleId, Instant leavesAt, Energy energy) {
        // A larger amount has to be bought for again.
        if (energy.wh() > row.energyWh) {
            row.bought = false;
        }
        row.siteId = siteId;
        row.vehicleId = vehicleId;
        row.leavesAt = leavesAt;
        row.energyWh = energy.wh();
        tx.add(row);
        return row;
    }

    static void drop(Tx tx, DepartureRow row) {
        DepartureWatch.withdraw(tx, row);
        tx.remove(row);
    }

    private static DepartureRow find(Tx tx, String siteId, long id) {
        return Known.found(tx.find(DepartureRow.class, id).filter(row -> row.siteId.equals(siteId)), "departure", id);
    }

    private static ZoneId zone(Tx tx, String siteId) {
        return Known.settings(tx, siteId).zone();
    }
}
