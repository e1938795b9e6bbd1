package org.chargeby.sources;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.chargeby.building.BuildingRoom;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.sources.checks.MeterValue;
import org.chargeby.supply.Measured;
import org.chargeby.supply.Readings;

/** Where every reading of a site comes in. Hold the site's lock. */
public final class Intake {
    /** What alerts call a sender for which no meter has been set up. */
    private static final String UNNAMED = "that sends readings to the API";

    private Intake() {}

    /** Checks what meters have pushed, and completes it with what the chargers take. */
    public static List<Reading> complete(Tx tx, SiteRow site, Collection<Measured> measured, Instant now) {
        String meter = tx.sources().at(site.id, Kind.METER.name()).stream()
                .filter(row -> MeterSettings.of(row).protocol() == MeterSettings.Protocol.PUSH)
                .map(row -> row.name)
                .findFirst()
                .orElse(UNNAMED);
        Scrutiny scrutiny = new Scrutiny(tx, site, now);
        List<Reading> readings = measured.stream()
                .sorted(Comparator.comparing(Measured::time))
                .map(each -> scrutiny.check(each.time(), MeterValue.of(meter, each), false))
                .toList();
        scrutiny.conclude();
        return readings;
    }

    /** The sun is followed at the next minute's plan, but a change of the limit at once. */
    public static void store(Tx tx, SiteRow site, Collection<Reading> readings, SiteLoop loop) {
        SiteSettings settings = SiteSettings.stored(site.settings);
        Instant now = loop.now();
        BuildingRoom before = BuildingRoom.at(tx, site.id, settings, now);
        Readings.store(tx, site.id, readings);
        BuildingRoom after = BuildingRoom.at(tx, site.id, settings, now);
        if (settings.solarOnTop()
                || !before.kept().equals(after.kept())
                || !before.enough().equals(after.enough())
                || !before.now(settings, now).equals(after.now(settings, now))) {
            loop.replan(tx, site);
        }
    }

    /** Ends the doubts about a site's meters, for they or what they were held against have been described anew. */
    public static void trustAnew(Tx tx, SiteRow site, Instant now) {
        Scrutiny scrutiny = new Scrutiny(tx, site, now);
        scrutiny.forget();
        scrutiny.conclude();
    }
}
