package org.chargeby.supply;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.chargeby.market.PriceSchedule;

/**
 * Prices by local time of day. Each rate holds until the next, and the last runs on past midnight into the first.
 *
 * @param rates at least one
 */
public record Tariff(ZoneId zone, List<Rate> rates) implements PriceSchedule {

    public record Rate(LocalTime from, BigDecimal price) {}

    public Tariff {
        rates = rates.stream().sorted(Comparator.comparing(Rate::from)).toList();
    }

    public Tariff plus(BigDecimal markup) {
        return new Tariff(
                zone,
                rates.stream()
                        .map(rate -> new Rate(rate.from, rate.price.add(markup)))
                        .toList());
    }

    @Override
    public BigDecimal at(Instant time) {
        int begun = ratesBegunBy(LocalTime.ofInstant(time, zone));
        return rates.get(Math.floorMod(begun - 1, rates.size())).price;
    }

    @Override
    public Instant holdsUntil(Instant time) {
        // Counted in the present offset and cut at a change of the clocks, so that days of 23 and 25 hours are right.
        OffsetDateTime local = time.atZone(zone).toOffsetDateTime();
        int begun = ratesBegunBy(local.toLocalTime());
        Instant next = local.with(rates.get(begun % rates.size()).from)
                .plusDays(begun / rates.size())
                .toInstant();
        var clocksChange = zone.getRules().nextTransition(time);
        return clocksChange != null && clocksChange.getInstant().isBefore(next) ? clocksChange.getInstant() : next;
    }

    /** The highest price in force between two times. */
    public BigDecimal highest(Instant from, Instant to) {
        BigDecimal highest = at(from);
        for (Instant time = holdsUntil(from); time.isBefore(to); time = holdsUntil(time)) {
            highest = highest.max(at(time));
        }
        return highest;
    }

    private int ratesBegunBy(LocalTime time) {
        int begun = 0;
        while (begun < rates.size() && !rates.get(begun).from.isAfter(time)) {
            begun++;
        }
        return begun;
    }
}
