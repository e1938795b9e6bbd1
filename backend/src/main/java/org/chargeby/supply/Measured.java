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
 */
public record Measured(
        Instant time,
        @Nullable Long solarW,
        @Nullable Flow building,
        @Nullable Flow grid) {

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

        /** A fuse blows on one phase, so an uneven load takes as much room as if all were like its worst. */
        long room() {
            return phases.isEmpty() ? watts : Math.max(watts, phases.size() * Collections.max(phases));
        }
    }

    /** Bounds on what the chargers take. Their meters lag behind their limits, so it lies between the two. */
    public record Chargers(long leastW, long mostW) {
        public static final Chargers UNKNOWN = new Chargers(0, Integer.MAX_VALUE);
    }

    /**
     * Works out from the grid what was not measured. The surplus is never overstated, and a car that has just begun is
     * never taken for the building's peak, which would lower the site's limit for weeks.
     */
    public Reading toReading(Chargers chargers) {
        Long gridW = grid == null ? null : grid.watts;
        if (building != null) {
            long solar = solarW != null ? solarW : gridW == null ? 0 : building.watts + chargers.leastW - gridW;
            return new Reading(
                    time, Math.max(0, solar), Math.max(0, building.watts), gridW, Math.max(0, building.room()));
        }
        long sun = Math.max(0, requireNonNullElse(solarW, 0L));
        if (grid == null) {
            return new Reading(time, sun, null);
        }
        long others = grid.watts - chargers.leastW;
        long solar = Math.max(sun, solarW == null ? -others : 0);
        // Which phases the cars are on is not known here, so the grid's tell of the building only while none charges.
        long reserve = (chargers.mostW == 0 ? grid.room() : grid.watts - chargers.mostW) + sun;
        return new Reading(time, solar, Math.max(0, solar + others), gridW, Math.max(0, reserve));
    }
}
