package org.chargeby.supply;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.market.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * Day-ahead prices as they were known at one time, per kWh and before fees and tax.
 *
 * <p>An hour that is not yet due counts at the highest price of that hour in the last published week. So nobody is
 * given a discount, and no car is kept waiting, for a cheap hour that may not come. One that is overdue has an
 * estimate.
 *
 * @param quarters consecutive, from {@code from}
 * @param unpublished for each hour of the local day, or none if nothing is known
 * @param estimates those of the quarters that have or had one, in order
 */
public record MarketPrices(
        Instant from,
        List<BigDecimal> quarters,
        List<BigDecimal> unpublished,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Estimate> estimates) {
    public static final MarketPrices NONE = new MarketPrices(Instant.EPOCH, List.of(), List.of());

    private static final Duration WEEK = Duration.ofDays(7);

    /** Tomorrow's prices are due this long before midnight. The markets publish by mid-afternoon. */
    private static final Duration DUE_AHEAD = Duration.ofHours(4);

    /** What stood in for a missing price. It is {@code open} until the real one has come. */
    public record Estimate(Instant quarter, BigDecimal price, boolean open) {}

    public MarketPrices(
            Instant from, List<BigDecimal> quarters, List<BigDecimal> unpublished, @Nullable List<Estimate> estimates) {
        this.from = from;
        this.quarters = quarters;
        this.unpublished = unpublished;
        this.estimates = requireNonNullElse(estimates, List.of());
    }

    /** Prices that are all real. */
    public MarketPrices(Instant from, List<BigDecimal> quarters, List<BigDecimal> unpublished) {
        this(from, quarters, unpublished, List.of());
    }

    /** Keeps the prices from the quarter hour {@code from} on. */
    public static MarketPrices of(List<QuarterPrice> published, Instant from, ZoneId zone) {
        return of(published, from, from, zone);
    }

    /**
     * The same, where all before {@code dueUntil} should be there. One that is not gets its hour's median of the week.
     */
    public static MarketPrices of(List<QuarterPrice> published, Instant from, Instant dueUntil, ZoneId zone) {
        NavigableMap<Instant, BigDecimal> prices = new TreeMap<>();
        published.forEach(each -> prices.put(each.startsAt(), each.price()));
        if (prices.isEmpty()) {
            return NONE;
        }
        Map<Instant, BigDecimal> week = prices.tailMap(prices.lastKey().minus(WEEK), false);
        List<BigDecimal> usual = byHour(week, zone, sorted -> sorted.get((sorted.size() - 1) / 2));
        List<Instant> times = quarters(from, latest(dueUntil, prices.lastKey().plus(Timeline.QUARTER)))
                .toList();
        List<Estimate> estimates = times.stream()
                .filter(time -> !prices.containsKey(time))
                .map(time -> new Estimate(time, usual.get(time.atZone(zone).getHour()), true))
                .toList();
        return new MarketPrices(
                from,
                times.stream()
                        .map(time -> prices.getOrDefault(
                                time, usual.get(time.atZone(zone).getHour())))
                        .toList(),
                byHour(week, zone, sorted -> sorted.get(sorted.size() - 1)),
                estimates);
    }

    /** A day's prices are due the evening before. A market's day may end an hour before the site's. */
    public static Instant dueUntil(Instant now, ZoneId zone) {
        return now.plus(DUE_AHEAD).atZone(zone).with(LocalTime.of(23, 0)).toInstant();
    }

    /** The last prices before a time that are no estimates, oldest first. */
    public List<QuarterPrice> realBefore(Instant time, int most) {
        Set<Instant> missing = Set.copyOf(missing());
        Deque<QuarterPrice> real = new ArrayDeque<>();
        for (long n = Math.min(quarters.size(), index(time)) - 1; n >= 0 && real.size() < most; n--) {
            Instant start = from.plus(Timeline.QUARTER.multipliedBy(n));
            if (!missing.contains(start)) {
                real.addFirst(new QuarterPrice(start, quarters.get((int) n)));
            }
        }
        return List.copyOf(real);
    }

    /** Where the published prices end. */
    public Instant until() {
        Set<Instant> missing = Set.copyOf(missing());
        Instant until = end();
        while (missing.contains(until.minus(Timeline.QUARTER))) {
            until = until.minus(Timeline.QUARTER);
        }
        return until;
    }

    /** The quarter hours whose price is an estimate, in order. */
    public List<Instant> missing() {
        return estimates.stream().filter(Estimate::open).map(Estimate::quarter).toList();
    }

    /**
     * These prices with those that have come since. A real price is left alone. An estimate gives way to the real
     * price, though only to a lower one once its quarter hour has begun.
     */
    public MarketPrices continuedBy(MarketPrices newer, Instant now, ZoneId zone) {
        if (newer.unpublished.isEmpty()) {
            return this;
        }
        Instant next = Timeline.quarterOf(now).plus(Timeline.QUARTER);
        Instant start = unpublished.isEmpty() ? next : from;
        Map<Instant, Estimate> own = byQuarter();
        Map<Instant, Estimate> theirs = newer.byQuarter();
        List<BigDecimal> prices = new ArrayList<>();
        List<Estimate> kept = new ArrayList<>();
        for (Instant time :
                quarters(start, latest(next, latest(end(), newer.end()))).toList()) {
            Estimate estimate = own.get(time);
            boolean known = time.isBefore(end());
            boolean begun = time.isBefore(next);
            boolean covered = !time.isBefore(newer.from) && time.isBefore(newer.end());
            boolean real = covered && !theirs.containsKey(time);
            BigDecimal old = (known || begun ? this : newer).at(time, zone).orElseThrow();
            boolean replaced = known ? real && estimate != null && estimate.open : covered;
            BigDecimal price = replaced ? newer.at(time, zone).orElseThrow() : old;
            price = begun ? price.min(old) : price;
            prices.add(price);
            if (!known && !real) {
                kept.add(new Estimate(time, price, true));
            } else if (estimate != null && !replaced) {
                kept.add(estimate);
            } else if (estimate != null) {
                kept.add(new Estimate(time, old.max(price), false));
            }
        }
        return new MarketPrices(start, prices, newer.unpublished, kept);
    }

    /** As they were before any real price took the place of a higher estimate. */
    public MarketPrices asEstimated() {
        List<BigDecimal> prices = new ArrayList<>(quarters);
        estimates.forEach(estimate -> prices.set((int) index(estimate.quarter), estimate.price));
        return new MarketPrices(from, prices, unpublished, estimates);
    }

    /** Forgets the estimates that real prices have replaced. */
    public MarketPrices withoutReplaced() {
        return new MarketPrices(
                from,
                quarters,
                unpublished,
                estimates.stream().filter(Estimate::open).toList());
    }

    Optional<BigDecimal> at(Instant time, ZoneId zone) {
        if (unpublished.isEmpty() || time.isBefore(from)) {
            return Optional.empty();
        }
        long quarter = index(time);
        return Optional.of(
                quarter < quarters.size()
                        ? quarters.get((int) quarter)
                        : unpublished.get(time.atZone(zone).getHour()));
    }

    private long index(Instant time) {
        return (time.getEpochSecond() - from.getEpochSecond()) / Timeline.QUARTER.toSeconds();
    }

    private Instant end() {
        return from.plus(Timeline.QUARTER.multipliedBy(quarters.size()));
    }

    private Map<Instant, Estimate> byQuarter() {
        return estimates.stream().collect(Collectors.toMap(Estimate::quarter, estimate -> estimate));
    }

    /** Picks one price for each hour of the day from that hour's, or from all if it has none. */
    private static List<BigDecimal> byHour(
            Map<Instant, BigDecimal> prices, ZoneId zone, Function<List<BigDecimal>, BigDecimal> pick) {
        Map<Integer, List<BigDecimal>> hours = new HashMap<>();
        prices.forEach((time, price) -> hours.computeIfAbsent(time.atZone(zone).getHour(), hour -> new ArrayList<>())
                .add(price));
        List<BigDecimal> all = List.copyOf(prices.values());
        return IntStream.range(0, 24)
                .mapToObj(hour -> pick.apply(
                        hours.getOrDefault(hour, all).stream().sorted().toList()))
                .toList();
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    private static Stream<Instant> quarters(Instant from, Instant before) {
        return Stream.iterate(from, before::isAfter, time -> time.plus(Timeline.QUARTER));
    }
}
