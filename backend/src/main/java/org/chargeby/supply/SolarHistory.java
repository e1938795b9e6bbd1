package org.chargeby.supply;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.market.Timeline;

/**
 * A site's solar surplus in the past, as the mean power of each quarter hour. Where nothing was recorded, there was
 * none.
 */
public final class SolarHistory {
    public static final SolarHistory NONE = new SolarHistory(Instant.EPOCH, new int[0]);

    private static final long QUARTER = Timeline.QUARTER.toSeconds();

    private final long start;
    private final int[] watts;

    /** Takes consecutive quarter hours from {@code start}, which is when the record begins. */
    public SolarHistory(Instant start, int[] watts) {
        this.start = start.getEpochSecond();
        this.watts = watts.clone();
    }

    /** How many whole days before {@code now} the record begins. */
    long daysBefore(Instant now) {
        return watts.length == 0
                ? 0
                : Math.max(
                        0, Duration.between(Instant.ofEpochSecond(start), now).toDays());
    }

    /** The highest mean power of a quarter hour between two times, in seconds of the epoch. */
    int peakWatts(long from, long to) {
        int peak = 0;
        long end = Math.min(watts.length, Math.floorDiv(to - start, QUARTER));
        for (long quarter = Math.max(0, Math.floorDiv(from - start, QUARTER)); quarter < end; quarter++) {
            peak = Math.max(peak, watts[(int) quarter]);
        }
        return peak;
    }

    boolean isEmpty() {
        return watts.length == 0;
    }

    /** The mean power of the quarter hour that holds a time, in seconds of the epoch. */
    int wattsAt(long time) {
        return peakWatts(time, time + QUARTER);
    }

    /** The energy between two times, in seconds of the epoch. */
    long wh(long from, long to) {
        long wattSeconds = 0;
        for (long time = from; time < to; ) {
            long quarter = Math.floorDiv(time - start, QUARTER);
            long end = Math.min(to, start + (quarter + 1) * QUARTER);
            if (quarter >= 0 && quarter < watts.length) {
                wattSeconds += watts[(int) quarter] * (end - time);
            }
            time = end;
        }
        return wattSeconds / 3600;
    }
}
