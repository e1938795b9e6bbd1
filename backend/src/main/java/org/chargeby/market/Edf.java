package org.chargeby.market;

import java.time.Instant;

/**
 * Earliest deadline first, for cars of limited power. A car that needs {@code n} slots at full power is {@code n}
 * slices, due in the last {@code n} slots before its deadline, and the earliest slice is served first. With unlimited
 * power this is the rule of Bitar and Xu's Theorem 1.
 */
public final class Edf {
    private Edf() {}

    /** When the car's first slice must begin. Whoever has the earliest is served first. */
    public static Instant latestStart(Timeline timeline, Car car) {
        Instant latest = Instant.MAX;
        long wh = 0;
        for (Due due : car.bundle()) {
            wh += due.energy().wh();
            Instant start = timeline.bound(due.deadline())
                    .minusSeconds(wh * 3600 / Math.max(1, car.power().watts()));
            if (wh > 0 && start.isBefore(latest)) {
                latest = start;
            }
        }
        return latest;
    }
}
