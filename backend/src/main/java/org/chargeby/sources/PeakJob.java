package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Map;
import java.util.stream.Collectors;
import org.chargeby.charging.Usage;
import org.chargeby.db.Database;
import org.chargeby.db.SourceRow;
import org.chargeby.db.SupplyQueries.Mean;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Learned;

/**
 * Keeps the month's highest quarter hour from the grid: by the grid's meter, or else by the chargers' and the others.
 */
final class PeakJob implements Job {
    /** The chargers' readings of a quarter hour are in by then. */
    private static final Duration SETTLED = Duration.ofMinutes(2);

    private final Database database;

    PeakJob(Database database) {
        this.database = database;
    }

    @Override
    public boolean claim(Tx tx, SourceRow source, Instant now) {
        source.dueAt = Timeline.quarterOf(now).plus(Timeline.QUARTER).plus(SETTLED);
        return true;
    }

    @Override
    public Finding ask(SourceRow source, SiteSettings settings, Instant now) {
        YearMonth month = YearMonth.from(now.atZone(settings.zone()));
        Instant begun = month.atDay(1).atStartOfDay(settings.zone()).toInstant();
        Instant from = source.goodAt == null || source.goodAt.isBefore(begun)
                ? begun
                : Timeline.quarterOf(source.goodAt.minus(SETTLED));
        long watts = database.get(tx -> highest(tx, source.siteId, from, Timeline.quarterOf(now)));
        return (tx, site, row, time) -> {
            row.goodAt = now;
            SiteSettings current = SiteSettings.stored(site.settings);
            if (watts > current.learned().peakIn(month).watts()) {
                site.settings = current.with(current.learned().withPeak(new Learned.MonthsPeak(month, watts)))
                        .toStored();
            }
        };
    }

    @Override
    public Finding failed(Trouble trouble) {
        return (tx, site, source, now) -> source.stale = true;
    }

    private static long highest(Tx tx, String siteId, Instant from, Instant before) {
        Map<Instant, Mean> means =
                tx.supply().means(siteId, from, before).stream().collect(Collectors.toMap(Mean::from, mean -> mean));
        return new Usage(tx, siteId, from, before)
                .quarters().stream()
                        .filter(quarter -> quarter.from().isBefore(before))
                        .mapToLong(quarter -> {
                            Mean mean = means.getOrDefault(quarter.from(), new Mean(quarter.from(), 0, null, null));
                            long chargers = quarter.load().per(Timeline.QUARTER).watts();
                            return requireNonNullElse(
                                    mean.gridW(), chargers + requireNonNullElse(mean.buildingW(), 0L) - mean.solarW());
                        })
                        .max()
                        .orElse(0);
    }
}
