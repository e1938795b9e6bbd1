package org.chargeby.supply;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.market.Timeline;

/**
 * The load that lasted in a quarter hour. Two readings in a row vouch for the lower of their loads, for the time
 * between them, so no single sample counts however high it is. Times add up, so a machine that starts again and again
 * does.
 */
final class LastingLoad {
    static final int UNKNOWN = -1;

    /** Readings further apart say nothing of the time between them. */
    static final Duration LONGEST_GAP = Duration.ofMinutes(65);

    /** A quarter hour looks back this far, or a load across its start might be too short for either side. */
    static final Duration OVERLAP = Duration.ofMinutes(5);

    private static final Duration LASTS = Duration.ofMinutes(2);

    private record Stretch(long watts, Duration length) {}

    private LastingLoad() {}

    /** Takes all readings by their time, and returns watts or {@link #UNKNOWN}. */
    static int in(Instant quarter, NavigableMap<Instant, Reading> readings) {
        Collection<Reading> window = readings.subMap(quarter.minus(OVERLAP), quarter.plus(Timeline.QUARTER))
                .values();
        Reading atStart = readings.get(quarter);
        // A quarter hour's only reading, at its very start, is its mean, as files and billing meters give it.
        if (window.size() == 1 && atStart != null && isBelieved(atStart)) {
            return capped(requireNonNull(atStart.reserveW()));
        }
        List<Stretch> stretches = new ArrayList<>();
        for (Reading reading : window) {
            Optional.ofNullable(readings.lowerEntry(reading.takenAt()))
                    .flatMap(before -> between(before.getValue(), reading))
                    .ifPresent(stretches::add);
        }
        stretches.sort(Comparator.comparingLong(Stretch::watts).reversed());
        Duration reached = Duration.ZERO;
        for (Stretch stretch : stretches) {
            reached = reached.plus(stretch.length);
            if (reached.compareTo(LASTS) >= 0) {
                return capped(stretch.watts);
            }
        }
        return UNKNOWN;
    }

    private static Optional<Stretch> between(Reading one, Reading next) {
        Duration gap = Duration.between(one.takenAt(), next.takenAt());
        return isBelieved(one) && isBelieved(next) && gap.compareTo(LONGEST_GAP) <= 0
                ? Optional.of(
                        new Stretch(Math.min(requireNonNull(one.reserveW()), requireNonNull(next.reserveW())), gap))
                : Optional.empty();
    }

    private static boolean isBelieved(Reading reading) {
        return reading.reserveW() != null && reading.buildingW() != null;
    }

    private static int capped(long watts) {
        return (int) Math.min(Integer.MAX_VALUE, watts);
    }
}
