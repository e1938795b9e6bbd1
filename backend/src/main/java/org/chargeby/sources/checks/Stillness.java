package org.chargeby.sources.checks;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How long a meter has shown one value.
 *
 * @param chargersW what the chargers took when it last moved
 * @param neededW the room that the building needed before it last moved
 * @param disprovedAt since when the chargers have taken something else, which a meter that they are behind must show
 * @param highestW of all that it has held for two readings
 */
record Stillness(
        long watts,
        Instant since,
        long chargersW,
        long neededW,
        @Nullable Instant disprovedAt,
        long highestW) {
    /** No real power stays the same to the watt for this long. */
    private static final Duration FINE = Duration.ofMinutes(10);
    /** A value in steps of 10 W or more can, through a quiet night. */
    private static final Duration COARSE = Duration.ofHours(8);
    /** Longer than a sensor takes to publish a change. */
    private static final Duration DISPROVED = Duration.ofMinutes(2);

    private static final long CLEAR_CHANGE_W = 2000;
    /** An inverter that sleeps may show its own few watts all night. */
    private static final long IDLE_W = 100;

    static Stillness first(MeterValue value, long chargersW) {
        return new Stillness(value.flow().watts(), value.time(), chargersW, 0, null, 0);
    }

    /** Pass a constant for {@code chargersNowW} if the meter need not see the chargers. */
    Stillness next(MeterValue value, long chargersNowW, long lastNeededW) {
        long now = value.flow().watts();
        if (now != watts) {
            return new Stillness(
                    now, value.time(), chargersNowW, lastNeededW, null, Math.max(highestW, Math.min(now, watts)));
        }
        // A battery or a throttled inverter holds the grid at zero whatever the chargers do.
        boolean disproved = disprovedAt == null && watts != 0 && Math.abs(chargersNowW - chargersW) >= CLEAR_CHANGE_W;
        return disproved ? new Stillness(watts, since, chargersW, neededW, value.time(), highestW) : this;
    }

    boolean isFrozen(MeterValue value) {
        // An inverter at its limit and a battery at its set power do hold still.
        boolean mayHold = watts == 0
                || value.measures() == Measures.BATTERY
                || (value.measures() == Measures.SOLAR && (watts < IDLE_W || watts >= 0.95 * highestW));
        return (!mayHold && !since.plus(watts % 10 == 0 ? COARSE : FINE).isAfter(value.time()))
                || (disprovedAt != null && !disprovedAt.plus(DISPROVED).isAfter(value.time()));
    }
}
