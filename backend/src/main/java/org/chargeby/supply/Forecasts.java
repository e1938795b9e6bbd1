package org.chargeby.supply;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.chargeby.db.Tx;
import org.chargeby.db.VisitRow;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Makes each site's forecast from its stored readings and visits. */
public final class Forecasts {
    private record Visits(Instant loadedFor, List<Visit> visits) {}

    /** Visits count only once they are days old, so a list from earlier in the quarter hour is as good as a new one. */
    private final Cache<String, Visits> visits = Caffeine.newBuilder()
            .maximumWeight(500_000)
            .weigher((String site, Visits list) -> list.visits.size() + 1)
            .build();

    public Forecast of(Tx tx, String siteId, ZoneId zone, Power present, Instant now) {
        Instant quarter = Timeline.quarterOf(now);
        Visits known = visits.getIfPresent(siteId);
        if (known == null || !known.loadedFor.equals(quarter)) {
            known = new Visits(
                    quarter,
                    tx.supply().visits(siteId, quarter.minus(Forecast.MEMORY).minus(Duration.ofDays(1))).stream()
                            .map(row -> new Visit(
                                    row.arrivedAt, row.deadline, new Energy(row.energyWh), new Power(row.powerW)))
                            .toList());
            visits.put(siteId, known);
        }
        return new Forecast(Readings.history(tx, siteId, now), present, known.visits, zone);
    }

    public static void remember(Tx tx, String siteId, Visit visit) {
        VisitRow row = new VisitRow();
        row.siteId = siteId;
        row.arrivedAt = visit.arrival();
        row.deadline = visit.deadline();
        row.energyWh = visit.energy().wh();
        row.powerW = visit.power().watts();
        tx.add(row);
    }
}
