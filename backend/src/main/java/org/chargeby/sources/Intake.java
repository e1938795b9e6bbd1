package org.chargeby.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.supply.Measured;
import org.chargeby.supply.Readings;
import org.chargeby.units.Power;

/** Where every reading of a site comes in. Hold the site's lock. */
public final class Intake {
    /** What the chargers take now says nothing of a reading older than this. */
    private static final Duration LIVE = Duration.ofMinutes(1);

    private Intake() {}

    /** Completes what meters said with what the chargers take. */
    public static List<Reading> complete(Tx tx, SiteRow site, Collection<Measured> measured, Instant now) {
        Predicate<Measured> live = each -> each.grid() != null && each.time().isAfter(now.minus(LIVE));
        Measured.Chargers chargers =
                measured.stream().anyMatch(live) ? ChargersLoad.at(tx, site, now) : Measured.Chargers.UNKNOWN;
        return measured.stream()
                .map(each -> each.toReading(live.test(each) ? chargers : Measured.Chargers.UNKNOWN))
                .toList();
    }

    /** The sun is followed at the next minute's plan, but a change of the limit at once. */
    public static void store(Tx tx, SiteRow site, Collection<Reading> readings, SiteLoop loop) {
        Power peak = Readings.buildingPeak(tx, site.id, loop.now());
        Readings.store(tx, site.id, readings);
        if (SiteSettings.stored(site.settings).solarOnTop()
                || !peak.equals(Readings.buildingPeak(tx, site.id, loop.now()))) {
            loop.replan(tx, site);
        }
    }
}
