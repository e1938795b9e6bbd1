package org.chargeby.market;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The future cut into slots. Slots count from 0, and deadline {@code k} is the end of the first {@code k} slots. */
public final class Timeline {
    public static final Duration QUARTER = Duration.ofMinutes(15);
    public static final Duration HORIZON = Duration.ofDays(7);

    private static final long QUARTER_SECONDS = QUARTER.toSeconds();
    private static final long HOUR_SECONDS = 3600;

    private final long[] bounds;

    private Timeline(long[] bounds) {
        this.bounds = bounds;
    }

    /** Slots of one length. */
    public static Timeline even(Instant start, Duration length, int slots) {
        long[] bounds = new long[slots + 1];
        Arrays.setAll(bounds, k -> start.getEpochSecond() + k * length.toSeconds());
        return new Timeline(bounds);
    }

    /**
     * The rest of this quarter hour, quarter hours for a day, then hours for a week. A deadline on one such timeline is
     * on every later one too.
     */
    public static Timeline from(Instant now) {
        long start = now.getEpochSecond();
        long hourlyFrom = Math.floorDiv(start + 25 * HOUR_SECONDS - 1, HOUR_SECONDS) * HOUR_SECONDS;
        LongStream.Builder bounds = LongStream.builder().add(start);
        long bound = quarterOf(now).getEpochSecond() + QUARTER_SECONDS;
        while (bound <= start + HORIZON.toSeconds()) {
            bounds.add(bound);
            bound += bound < hourlyFrom ? QUARTER_SECONDS : HOUR_SECONDS;
        }
        return new Timeline(bounds.build().toArray());
    }

    /** The start of the quarter hour that holds {@code time}. */
    public static Instant quarterOf(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), QUARTER_SECONDS) * QUARTER_SECONDS);
    }

    /** The first slots, as many as it takes to reach {@code time}, and at least one. */
    public Timeline until(Instant time) {
        return new Timeline(Arrays.copyOf(bounds, Math.max(1, boundAtOrAfter(time)) + 1));
    }

    public int slots() {
        return bounds.length - 1;
    }

    /** The start of slot {@code k}, which is also deadline {@code k}. */
    public Instant bound(int k) {
        return Instant.ofEpochSecond(bounds[k]);
    }

    public Duration length(int slot) {
        return Duration.ofSeconds(seconds(slot));
    }

    public long seconds(int slot) {
        return bounds[slot + 1] - bounds[slot];
    }

    /** The time from the start to deadline {@code k}. */
    long secondsUntil(int k) {
        return bounds[k] - bounds[0];
    }

    /** The last bound not after {@code time}, or 0 for a time in the past. */
    public int boundAtOrBefore(Instant time) {
        int found = Arrays.binarySearch(bounds, time.getEpochSecond());
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The first bound not before {@code time}, or the last one for a time beyond the end. */
    public int boundAtOrAfter(Instant time) {
        int found = Arrays.binarySearch(bounds, time.getEpochSecond());
        return found >= 0 ? found : Math.min(slots(), -found - 1);
    }
}
