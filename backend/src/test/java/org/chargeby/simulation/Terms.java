package org.chargeby.simulation;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The prices and the tax that the operator has set, and since when. Its sets compare numbers by value. */
final class Terms {
    static final BigDecimal MARKUP = new BigDecimal("0.05");

    /** Cents by the hour from which they hold. Prices that fall make cars wait, and so be paused. */
    private static final NavigableMap<Integer, Integer> TARIFF =
            new TreeMap<>(Map.of(0, 34, 11, 22, 14, 38, 17, 26, 20, 18));

    private final NavigableMap<Instant, Integer> surcharges = new TreeMap<>(Map.of(Instant.MIN, 0));
    private final NavigableMap<Instant, Integer> taxes = new TreeMap<>(Map.of(Instant.MIN, 19));

    void setSurcharge(int cents, Instant now) {
        surcharges.put(now, cents);
    }

    void setTax(int percent, Instant now) {
        taxes.put(now, percent);
    }

    int tax() {
        return taxes.lastEntry().getValue();
    }

    /** The present tariff, in the API's form. */
    List<Map<String, Object>> gridPrices() {
        return TARIFF.entrySet().stream()
                .map(step -> Map.<String, Object>of(
                        "from",
                        LocalTime.of(step.getKey(), 0).toString(),
                        "price",
                        BigDecimal.valueOf(
                                step.getValue() + surcharges.lastEntry().getValue(), 2)))
                .toList();
    }

    /** The standard price of each hour of that time, by each tariff that was in force during it. */
    Set<BigDecimal> standardPrices(Instant from, Instant to) {
        Set<BigDecimal> prices = new TreeSet<>();
        Stream.concat(Stream.iterate(from, to::isAfter, time -> time.plus(Duration.ofHours(1))), Stream.of(to))
                .map(time ->
                        TARIFF.floorEntry(time.atZone(Journal.ZONE).getHour()).getValue())
                .forEach(cents -> during(surcharges, from, to)
                        .forEach(more ->
                                prices.add(BigDecimal.valueOf(cents + more, 2).add(MARKUP))));
        return prices;
    }

    Set<BigDecimal> taxRates(Instant from, Instant to) {
        return new TreeSet<>(during(taxes, from, to).map(BigDecimal::valueOf).toList());
    }

    private static Stream<Integer> during(NavigableMap<Instant, Integer> history, Instant from, Instant to) {
        return history.subMap(history.lowerKey(from), true, to, true).values().stream();
    }
}
