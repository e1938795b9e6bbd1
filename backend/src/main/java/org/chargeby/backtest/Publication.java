package org.chargeby.backtest;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketPrices;
import org.jspecify.annotations.Nullable;

/**
 * When the market's prices of a replay become known.
 *
 * @param site with all the prices
 * @param time when each local day's prices are published on the day before, or null if all are known in advance
 */
public record Publication(SiteSettings site, @Nullable LocalTime time) {
    /** Estimates go by the last published week, and a server reads no more than this. */
    private static final Duration READ = Duration.ofDays(15);

    /** Where the prices end that are known at some time. Those known in advance reach beyond every menu. */
    public Instant until(Instant now) {
        ZoneId zone = site.zone();
        LocalDate today = LocalDate.ofInstant(now, zone);
        long days = time == null
                ? Timeline.HORIZON.toDays() + 1
                : now.isBefore(today.atTime(time).atZone(zone).toInstant()) ? 1 : 2;
        return today.plusDays(days).atStartOfDay(zone).toInstant();
    }

    /** The latest prices that are known at some time, oldest first. */
    public List<QuarterPrice> latest(Instant now) {
        return site.learned().prices().realBefore(until(now), (int) READ.dividedBy(Timeline.QUARTER));
    }

    /** The site as its server would see it at some time, with estimates for the hours that are not published. */
    SiteSettings siteAt(Instant now) {
        return time == null
                ? site
                : site.with(site.learned()
                        .withPrices(MarketPrices.of(
                                latest(now),
                                Timeline.quarterOf(now),
                                MarketPrices.dueUntil(now, site.zone()),
                                site.zone())));
    }

    /** Whether {@link #siteAt} an earlier time still holds. */
    boolean isUnchanged(Instant since, Instant now) {
        return until(since).equals(until(now))
                && MarketPrices.dueUntil(since, site.zone()).equals(MarketPrices.dueUntil(now, site.zone()));
    }
}
