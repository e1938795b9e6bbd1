package org.chargeby.supply;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.db.Tx;
import org.chargeby.db.VisitRow;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Makes each site's forecast from the best that is stored: a service's forecast, else its history, else its panels. */
public final class Forecasts {
    /** The kind of source whose data has a forecast's {@link Curves} as its {@code surplus}. */
    public static final String SOURCE = "FORECAST";

    /** What a forecast needs of a site's settings. */
    public record Site(
            ZoneId zone,
            @Nullable Panels panels,
            Power buildingPeak,
            @Nullable Instant forecastAt) {}

    private record Fetched(String siteId, Instant at) {}

    private record Visits(Instant loadedFor, List<Visit> visits) {}

    /** Visits count only once they are days old, so a list from earlier in the quarter hour is as good as a new one. */
    private final Cache<String, Visits> visits = Caffeine.newBuilder()
            .maximumWeight(500_000)
            .weigher((String site, Visits list) -> list.visits.size() + 1)
            .build();

    private final Cache<Fetched, Prospect> fetched =
            Caffeine.newBuilder().maximumSize(500).build();

    public Forecast of(Tx tx, String siteId, Site site, Power present, Instant now) {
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
        SolarHistory history = Readings.history(tx, siteId, now);
        List<Prospect> prospects = new ArrayList<>();
        // Without readings no car can be made to follow the sun, so none is promised.
        if (!history.isEmpty()) {
            if (site.panels != null && history.daysBefore(now) < SolarDays.FEWEST_DAYS) {
                prospects.add(Prospect.clearSky(
                        site.panels, site.buildingPeak.max(Readings.buildingPeak(tx, siteId, now)), now));
            }
            if (site.forecastAt != null) {
                prospects.add(fetched.get(new Fetched(siteId, site.forecastAt), key -> stored(tx, siteId)));
            }
        }
        return new Forecast(history, present, known.visits, site.zone, prospects);
    }

    private static Prospect stored(Tx tx, String siteId) {
        return tx.sources().at(siteId, SOURCE).stream()
                .flatMap(row -> Stream.ofNullable(row.data))
                .map(data -> Json.read(
                        Json.read(data, JsonNode.class).path("surplus").toString(), Curves.class))
                .map(Prospect::of)
                .findFirst()
                .orElse(Prospect.NONE);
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
