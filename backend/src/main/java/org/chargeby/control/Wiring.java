package org.chargeby.control;

import java.time.Duration;

/**
 * What a connector can carry.
 *
 * @param shareAmps what is reserved for it even when idle, so that a session takes only what is above this from others
 * @param maxPeriods how many periods its charger can hold in a profile
 */
public record Wiring(int wattsPerAmp, int maxAmps, int shareAmps, int maxPeriods) {
    /** Cars do not charge below this. */
    public static final int MIN_AMPS = 6;
    /** Chargers' clocks differ, so one's rise comes this long after another's fall. */
    static final Duration GAP = Duration.ofSeconds(30);

    /** A present step, a pause, a backstop and its end. */
    private static final int PERIODS_FOR_BACKSTOP = 4;

    /** Whether it can hold a plan. One that cannot is given a steady current that meets the deadline. */
    public boolean holdsPlan() {
        return maxPeriods >= PERIODS_FOR_BACKSTOP;
    }

    /** The watts that this current takes from the site's free capacity. */
    long cost(long amps) {
        return Math.max(0, amps - shareAmps) * wattsPerAmp;
    }

    /** The most current that can be had for that many free watts. */
    int ampsWithin(long freeWatts) {
        return usable(Math.min(maxAmps, shareAmps + Math.max(0, freeWatts) / wattsPerAmp));
    }

    static int usable(long amps) {
        return amps < MIN_AMPS ? 0 : (int) amps;
    }
}
