package org.chargeby.market;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chargeby.units.Energy;

/**
 * A session's energy over time, from zero. Between two readings the power is taken as steady.
 *
 * @param readings in order of time, never falling
 */
public record Meter(List<Reading> readings) {

    public record Reading(Instant time, Energy energy) {}

    /**
     * Makes a meter from samples in any order. Those outside the session, and those that fall or pass the final
     * reading, say nothing about when the energy was taken, and are left out.
     */
    public static Meter of(Instant start, List<Reading> samples, Reading last) {
        List<Reading> readings = new ArrayList<>(List.of(new Reading(start, Energy.ZERO)));
        for (Reading sample :
                samples.stream().sorted(Comparator.comparing(Reading::time)).toList()) {
            if (sample.time.isAfter(start)
                    && sample.time.isBefore(last.time)
                    && sample.energy.compareTo(readings.get(readings.size() - 1).energy) >= 0
                    && sample.energy.compareTo(last.energy) <= 0) {
                readings.add(sample);
            }
        }
        readings.add(last);
        return new Meter(readings);
    }

    /** The reading at a given time. */
    public Energy at(Instant time) {
        for (int n = 1; n < readings.size(); n++) {
            if (time.isBefore(readings.get(n).time)) {
                return between(readings.get(n - 1), readings.get(n), time);
            }
        }
        return readings.get(readings.size() - 1).energy;
    }

    /** Splits stretches of the meter by the price in force when they were taken, in order of first use. */
    Map<BigDecimal, Energy> byPrice(List<Delivery.Stretch> stretches, PriceSchedule prices) {
        Map<BigDecimal, Energy> split = new LinkedHashMap<>();
        Instant end = readings.get(readings.size() - 1).time;
        Instant time = readings.get(0).time;
        Energy from = Energy.ZERO;
        do {
            Instant next = prices.holdsUntil(time);
            Energy to = at(next);
            for (Delivery.Stretch stretch : stretches) {
                Energy part = to.min(stretch.to()).minus(from.max(stretch.from()));
                if (part.isPositive()) {
                    split.merge(prices.at(time).stripTrailingZeros(), part, Energy::plus);
                }
            }
            time = next;
            from = to;
        } while (time.isBefore(end));
        return split;
    }

    private static Energy between(Reading before, Reading after, Instant time) {
        if (!time.isAfter(before.time)) {
            return before.energy;
        }
        double share = (double) Duration.between(before.time, time).toNanos()
                / Duration.between(before.time, after.time).toNanos();
        return before.energy.plus(
                new Energy(Math.round(share * after.energy.minus(before.energy).wh())));
    }
}
