package org.chargeby.supply;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.market.Timeline;

/**
 * Day-ahead prices as they were known at one time, per kWh and before fees and tax.
 *
 * <p>An hour that has not been published counts at the highest price of that hour in the last week that has. So nobody
 * is given a discount, and no car is kept waiting, for a cheap hour that may not come.
 *
 * @param quarters consecutive, from {@code from}
 * @param unpublished for each hour of the local day, or none if nothing is known
 */
public record MarketPrices(Instant from, List<BigDecimal> quarters, List<BigDecimal> unpublished) {
    public static final MarketPrices NONE = new MarketPrices(Instant.EPOCH, List.of(), List.of());

    private static final Duration WEEK = Duration.ofDays(7);

    /** Keeps the prices from the quarter hour {@code from} on. */
    public static MarketPrices of(List<QuarterPrice> published, Instant from, ZoneId zone) {
        NavigableMap<Instant, BigDecimal> prices = new TreeMap<>();
        published.forEach(each -> prices.put(each.startsAt(), each.price()));
        if (prices.isEmpty()) {
            return NONE;
        }
        Map<Integer, BigDecimal> highest = new HashMap<>();
        prices.tailMap(prices.lastKey().minus(WEEK), false)
                .forEach((time, price) -> highest.merge(time.atZone(zone).getHour(), price, BigDecimal::max));
        BigDecimal ofAll = Collections.max(highest.values());
        List<BigDecimal> cautious = IntStream.range(0, 24)
                .mapToObj(hour -> highest.getOrDefault(hour, ofAll))
                .toList();
        return new MarketPrices(
                from,
                quarters(from, prices.lastKey().plus(Timeline.QUARTER))
                        .map(time -> prices.getOrDefault(
                                time, cautious.get(time.atZone(zone).getHour())))
                        .toList(),
                cautious);
    }

    /** Where the published prices end. */
    public Instant until() {
        return from.plus(Timeline.QUARTER.multipliedBy(quarters.size()));
    }

    /** These prices with those that have come since, leaving alone all that have been published or have begun. */
    public MarketPrices continuedBy(MarketPrices newer, Instant now, ZoneId zone) {
        if (newer.unpublished.isEmpty()) {
            return this;
        }
        Instant next = Timeline.quarterOf(now).plus(Timeline.QUARTER);
        Instant start = unpublished.isEmpty() ? next : from;
        Instant settled = Collections.max(List.of(next, until()));
        return new MarketPrices(
                start,
                quarters(start, Collections.max(List.of(settled, newer.until())))
                        .map(time -> (time.isBefore(settled) ? this : newer)
                                .at(time, zone)
                                .orElseThrow())
                        .toList(),
                newer.unpublished);
    }

    Optional<BigDecimal> at(Instant time, ZoneId zone) {
        if (unpublished.isEmpty() || time.isBefore(from)) {
            return Optional.empty();
        }
        long quarter = (time.getEpochSecond() - from.getEpochSecond()) / Timeline.QUARTER.toSeconds();
        return Optional.of(
                quarter < quarters.size()
                        ? quarters.get((int) quarter)
                        : unpublished.get(time.atZone(zone).getHour()));
    }

    private static Stream<Instant> quarters(Instant from, Instant before) {
        return Stream.iterate(from, before::isAfter, time -> time.plus(Timeline.QUARTER));
    }
}
