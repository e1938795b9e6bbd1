package org.chargeby.control;

import java.time.Duration;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * What a connector can carry, and what that takes from the site.
 *
 * @param wattsPerAmp what a car can get for each amp
 * @param minAmps below this it is sent 0
 * @param shareAmps what is reserved for it even when idle, so that a session takes only what is above this from others
 * @param maxPeriods how many periods its charger can hold in a profile
 * @param thrift how sparing to be with its charger's memory
 * @param pauses whether charging goes on again after a limit of 0
 */
public record Wiring(
        int wattsPerAmp,
        int minAmps,
        int maxAmps,
        int shareAmps,
        int maxPeriods,
        Thrift thrift,
        List<Draw> draws,
        boolean pauses) {
    /** Cars do not charge below this. */
    public static final int MIN_AMPS = 6;

    /** Chargers' clocks differ, so one's rise comes this long after another's fall. */
    static final Duration GAP = Duration.ofSeconds(30);

    /** A present step, a pause, a backstop and its end. */
    private static final int PERIODS_FOR_BACKSTOP = 4;

    /** How much of the day's budget of writes is left. */
    public enum Thrift {
        PLENTY,
        /** Profiles change only when they must, so the sun is not followed. */
        SHORT,
        /** As above, and nothing more is sold. */
        SPENT
    }

    /** What each amp takes from one of the site's feeds, and how much of that feed the connector's share holds. */
    public record Draw(int feed, int wattsPerAmp, long shareWatts) {
        /** The watts that this current takes from the feed's free capacity. */
        long cost(long amps) {
            return Math.max(0, amps * wattsPerAmp - shareWatts);
        }
    }

    public Wiring(
            int wattsPerAmp, int minAmps, int maxAmps, int shareAmps, int maxPeriods, Thrift thrift, List<Draw> draws) {
        this(wattsPerAmp, minAmps, maxAmps, shareAmps, maxPeriods, thrift, draws, true);
    }

    /** The same for a car that is to have at least the minimum until it is done. */
    public Wiring withoutPauses() {
        return new Wiring(wattsPerAmp, minAmps, maxAmps, shareAmps, maxPeriods, thrift, draws, false);
    }

    /** Whether it can hold a plan. One that cannot is given a steady current that meets the deadline. */
    public boolean holdsPlan() {
        return maxPeriods >= PERIODS_FOR_BACKSTOP;
    }

    /** Whether it holds a plan with a backstop before each of two deadlines. */
    public boolean holdsTwoDeadlines() {
        return maxPeriods >= 2 * PERIODS_FOR_BACKSTOP;
    }

    /** The same, held to a current that shows whether the charger obeys. */
    public Wiring probing(int amps) {
        return new Wiring(
                wattsPerAmp,
                Math.min(minAmps, Math.max(MIN_AMPS, amps)),
                Math.min(maxAmps, amps),
                Math.min(shareAmps, amps),
                maxPeriods,
                Thrift.PLENTY,
                draws,
                pauses);
    }

    boolean isThrifty() {
        return thrift != Thrift.PLENTY;
    }

    /** The most current that can be had, given the watts that are free for each draw. */
    int ampsWithin(ToLongFunction<Draw> freeWatts) {
        long amps = maxAmps;
        for (Draw draw : draws) {
            amps = Math.min(amps, (draw.shareWatts + Math.max(0, freeWatts.applyAsLong(draw))) / draw.wattsPerAmp);
        }
        return usable(amps);
    }

    int usable(long amps) {
        return amps < minAmps ? 0 : (int) amps;
    }
}
