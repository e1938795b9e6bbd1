package org.chargeby.files;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.chargeby.market.Timeline;

/**
 * A track's values in the order of their times, in W, Wh or whole currency units per kWh. They are in arrays of
 * primitives, so that millions of rows fit.
 */
final class Series {
    private static final long HOUR = 3600;

    private final Track track;
    private final long[] times;
    private final double[] values;
    private final boolean endStamped;
    private final long step;
    private final boolean even;

    /** The times rise, and there is at least one. */
    Series(Track track, long[] times, double[] values, boolean endStamped) {
        this.track = track;
        this.times = times;
        this.values = values;
        this.endStamped = endStamped;
        int[] steps = IntStream.range(1, size())
                .map(n -> (int) Math.min(Integer.MAX_VALUE, times[n] - times[n - 1]))
                .sorted()
                .toArray();
        step = steps.length == 0 ? Timeline.QUARTER.toSeconds() : steps[(steps.length - 1) / 2];
        even = 2 * Arrays.stream(steps).filter(each -> each == step).count() >= steps.length;
    }

    /** An hour's value in every fourth row is that of the hour, and no quarter hour with three gaps. */
    Series atItsOwnStep() {
        long count = measured().count();
        if (count < 3 || 2 * count > size() + 1) {
            return this;
        }
        Series sparse = new Series(
                track,
                measured().mapToLong(this::time).toArray(),
                measured().mapToDouble(this::value).toArray(),
                endStamped);
        return sparse.even && sparse.step > step && sparse.step <= HOUR ? sparse : this;
    }

    Track track() {
        return track;
    }

    int size() {
        return times.length;
    }

    /** The rows that have a value. */
    IntStream measured() {
        return IntStream.range(0, size()).filter(n -> !Double.isNaN(values[n]));
    }

    boolean isAllZero() {
        return measured().allMatch(n -> values[n] == 0);
    }

    /** In seconds of the epoch. */
    long time(int n) {
        return times[n];
    }

    /** NaN where nothing was measured. */
    double value(int n) {
        return values[n];
    }

    Instant first() {
        return Instant.ofEpochSecond(time(0));
    }

    Instant last() {
        return Instant.ofEpochSecond(time(size() - 1));
    }

    /** The usual seconds from one row to the next. */
    long step() {
        return step;
    }

    /** Whether most rows come at that step, rather than whenever the value changed. */
    boolean isEven() {
        return even;
    }

    /** Where the interval of a row starts, if it is at most so long. */
    long start(int n, long longest) {
        return endStamped ? time(n) - length(n - 1, longest) : time(n);
    }

    long end(int n, long longest) {
        return endStamped ? time(n) : time(n) + length(n, longest);
    }

    /** From one row to the next. Loggers keep old readings at a longer step, which three in a row show to be no gap. */
    private long length(int n, long longest) {
        long own = gap(n);
        if (own == 0) {
            return Math.min(step, longest);
        }
        boolean steady = own > longest
                && own <= HOUR
                && IntStream.rangeClosed(n - 2, n)
                        .anyMatch(first -> gap(first) == own && gap(first + 1) == own && gap(first + 2) == own);
        return steady ? own : Math.min(own, longest);
    }

    /** Zero beyond the ends. */
    private long gap(int n) {
        return n < 0 || n + 1 >= size() ? 0 : time(n + 1) - time(n);
    }
}
