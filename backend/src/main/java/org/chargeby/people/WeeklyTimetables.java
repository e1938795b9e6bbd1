package org.chargeby.people;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.db.WeeklyDepartureRow;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Departures that repeat every week. Each is written into the timetable ahead of time, once, so a single day can be
 * changed or removed like any other departure.
 */
public final class WeeklyTimetables {
    private static final int MOST = 2000;

    /** As far as anything is sold. It is written a day further, so that this is done once a day. */
    private static final Duration AHEAD = Timeline.HORIZON;

    public record Weekly(
            long id, String vehicle, String vehicleName, List<String> days, String leavesAt, BigDecimal energyKwh) {}

    private final Database database;
    private final SiteLoop loop;

    public WeeklyTimetables(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    public List<Weekly> list(String siteId) {
        return database.get(tx -> tx.departures().weekly(Known.site(tx, siteId).id).stream()
                .map(row -> view(tx, row))
                .toList());
    }

    /** Adds one, or with an id changes it, and all its days that are still to come with it. */
    public Weekly put(String siteId, @Nullable Long id, JsonNode json) {
        Field form = Field.root(json).only("id", "vehicle", "vehicleName", "days", "leavesAt", "energyKwh");
        List<String> days = form.get("days").list(1, 7).stream()
                .map(day -> day.parsed(DayOfWeek::valueOf, "a day like MONDAY"))
                .distinct()
                .sorted()
                .map(DayOfWeek::name)
                .toList();
        return database.get(tx -> {
            SiteRow site = Known.lockedSite(tx, siteId);
            List<WeeklyDepartureRow> all = tx.departures().weekly(siteId);
            if (id == null && all.size() >= MOST) {
                throw Refusal.conflict("A site can have at most " + MOST + " weekly departures");
            }
            WeeklyDepartureRow row = id == null ? new WeeklyDepartureRow() : find(tx, siteId, id);
            row.siteId = siteId;
            row.vehicleId = new VehicleNames(tx).require(form.get("vehicle"));
            row.days = days;
            row.leavesAt = form.get("leavesAt").timeOfDay().toString();
            row.energyWh = Energy.ofKwh(form.get("energyKwh").decimal(0.1, Timetables.MOST_KWH))
                    .wh();
            if (all.stream().anyMatch(other -> other.id != row.id && clash(other, row))) {
                throw Refusal.invalid("leavesAt", "is a time at which this vehicle leaves already");
            }
            row.madeUntil = loop.now();
            row.madeZone = "";
            tx.add(row);
            write(tx, site, row);
            return view(tx, row);
        });
    }

    /** What has been bought for its days stays bought. */
    public void remove(String siteId, long id) {
        database.run(tx -> {
            loop.replan(tx, Known.lockedSite(tx, siteId));
            WeeklyDepartureRow row = find(tx, siteId, id);
            tx.departures().madeBy(id, loop.now()).forEach(departure -> Timetables.drop(tx, departure));
            tx.flush();
            tx.remove(row);
        });
    }

    /** Called every minute. */
    public void writeAhead() {
        for (String siteId :
                database.get(tx -> tx.departures().sitesBehind(loop.now().plus(AHEAD)))) {
            database.run(tx -> {
                SiteRow site = Known.lockedSite(tx, siteId);
                tx.departures().weekly(siteId).forEach(row -> write(tx, site, row));
            });
        }
    }

    /**
     * Writes the days that are missing. All are written anew unless they were made for the site's present time zone.
     */
    private void write(Tx tx, SiteRow site, WeeklyDepartureRow weekly) {
        ZoneId zone = SiteSettings.stored(site.settings).zone();
        boolean anew = !weekly.madeZone.equals(zone.getId());
        Instant until = loop.now().plus(AHEAD).plus(Duration.ofDays(1));
        List<Instant> times = Week.of(weekly)
                .between(anew ? loop.now() : Collections.max(List.of(weekly.madeUntil, loop.now())), until, zone);
        if (anew) {
            tx.departures().madeBy(weekly.id, loop.now()).stream()
                    .filter(old -> !old.vehicleId.equals(weekly.vehicleId) || !times.contains(old.leavesAt))
                    .forEach(old -> Timetables.drop(tx, old));
        }
        for (Instant time : times) {
            Optional<DepartureRow> known = tx.departures().at(site.id, weekly.vehicleId, time);
            // One that was entered for that very day knows better.
            if (known.filter(row -> row.weeklyId == null).isEmpty()) {
                Timetables.put(
                                tx,
                                known.orElseGet(DepartureRow::new),
                                site.id,
                                weekly.vehicleId,
                                time,
                                new Energy(weekly.energyWh))
                        .weeklyId = weekly.id;
            }
        }
        weekly.madeUntil = until;
        weekly.madeZone = zone.getId();
        loop.replan(tx, site);
    }

    private static boolean clash(WeeklyDepartureRow one, WeeklyDepartureRow other) {
        return one.vehicleId.equals(other.vehicleId)
                && one.leavesAt.equals(other.leavesAt)
                && !Collections.disjoint(one.days, other.days);
    }

    private static Weekly view(Tx tx, WeeklyDepartureRow row) {
        return new Weekly(
                row.id,
                row.vehicleId,
                tx.get(VehicleRow.class, row.vehicleId).name,
                row.days,
                row.leavesAt,
                new Energy(row.energyWh).kwh());
    }

    private static WeeklyDepartureRow find(Tx tx, String siteId, long id) {
        return Known.found(
                tx.find(WeeklyDepartureRow.class, id).filter(row -> row.siteId.equals(siteId)), "weekly departure", id);
    }
}
