package org.chargeby.supply;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.db.SupplyQueries.Reading;
import org.jspecify.annotations.Nullable;

/**
 * What a site's meters said at one time. The building is all but the chargers, and the grid is negative while the site
 * feeds in.
 *
 * @param batteryW positive while a battery discharges
 */
public record Measured(
        Instant time,
        @Nullable Long solarW,
        @Nullable Flow building,
        @Nullable Flow grid,
        long batteryW) {

    /** At a site without a battery. */
    public Measured(Instant time, @Nullable Long solarW, @Nullable Flow building, @Nullable Flow grid) {
        this(time, solarW, building, grid, 0);
    }

    /** A power in watts, with that of each phase if it is known. */
    public record Flow(long watts, List<Long> phases) {
        public static Flow ofPhases(List<Long> phases) {
            return new Flow(phases.stream().mapToLong(Long::longValue).sum(), phases);
        }

        /** The phases stay known only if both have them. */
        public Flow plus(Flow other) {
            return new Flow(
                    watts + other.watts,
                    phases.size() == other.phases.size()
                            ? IntStream.range(0, phases.size())
                                    .mapToObj(n -> phases.get(n) + other.phases.get(n))
                                    .toList()
                            : List.of());
        }

        /** As a meter that counts the other way would have it. */
        public Flow negated() {
            return new Flow(-watts, phases.stream().map(phase -> -phase).toList());
        }

        /**
         * The room that all but the chargers take at the least. A fuse blows on one phase, so an uneven load takes as
         * much as if all were like its worst.
         */
        long roomBeside(Chargers chargers) {
            long even = watts - chargers.mostW;
            return phases.isEmpty()
                    ? even
                    : Math.max(even, phases.size() * (Collections.max(phases) - chargers.mostOnAPhaseW));
        }
    }

    /** Bounds on what the chargers take. Their meters lag behind their limits, so it lies between the two. */
    public record Chargers(long leastW, long mostW, long mostOnAPhaseW) {
        public static final Chargers UNKNOWN = new Chargers(0, Integer.MAX_VALUE);
        public static final Chargers NONE = new Chargers(0, 0);

        /** Chargers that may all be on one phase. */
        public Chargers(long leastW, long mostW) {
            this(leastW, mostW, mostW);
        }
    }

    /**
     * Works out from the grid what was not measured. The surplus is never overstated, and a car that has just begun is
     * never taken for the building's peak, which would lower the site's limit for weeks.
     */
    public Reading toReading(Chargers chargers) {
        return toReading(chargers, 0);
    }

    /**
     * The same after a reading for which the building needed {@code neededW}. While the chargers' own meters leave it
     * open who takes what, the building is held to need as much as before. Else each cut would seem to make room again.
     */
    public Reading toReading(Chargers chargers, long neededW) {
        Long gridW = grid == null ? null : grid.watts;
        // A battery runs empty, so what it gives is neither sun nor room.
        long discharge = Math.max(0, batteryW);
        if (building != null) {
            long solar =
                    solarW != null ? solarW : gridW == null ? 0 : building.watts + chargers.leastW - gridW - discharge;
            // The building's meter may miss a load, and the fuse does not.
            long reserve = Math.max(
                    building.roomBeside(Chargers.NONE),
                    grid == null ? 0 : held(grid.roomBeside(chargers), chargers, neededW));
            return new Reading(time, Math.max(0, solar), Math.max(0, building.watts), gridW, Math.max(0, reserve));
        }
        long sun = Math.max(0, requireNonNullElse(solarW, 0L));
        if (grid == null) {
            return new Reading(time, sun, null);
        }
        long others = grid.watts + discharge - chargers.leastW;
        long solar = Math.max(sun, solarW == null ? -others : 0);
        long reserve = held(grid.roomBeside(chargers) + discharge + sun, chargers, neededW);
        return new Reading(time, solar, Math.max(0, solar + others), gridW, Math.max(0, reserve));
    }

    private static long held(long leastW, Chargers chargers, long neededW) {
        return Math.max(leastW, Math.min(neededW, leastW + chargers.mostW - chargers.leastW));
    }
}
