package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * A value that changes in steps, at whole seconds: amps on a connector, or watts at a site. It is defined for all time.
 */
public final class Steps {
    public static final Steps ZERO = constant(0);

    /** Seconds of the epoch, rising. */
    private final long[] changes;
    /** {@code values[n]} holds until {@code changes[n]}, and the last for ever. Neighbours differ. */
    private final long[] values;

    private Steps(long[] changes, long[] values) {
        this.changes = changes;
        this.values = values;
    }

    /** A value from a time on. */
    public record Step(Instant from, long value) {}

    public static Steps constant(long value) {
        return new Steps(new long[0], new long[] {value});
    }

    /** Reads what {@link #toString} wrote. */
    public static Steps parse(String text) {
        String[] parts = text.split("[,:]", -1);
        Builder steps = new Builder(Long.parseLong(parts[0]));
        for (int n = 1; n < parts.length; n += 2) {
            steps.add(Long.parseLong(parts[n]), Long.parseLong(parts[n + 1]));
        }
        return steps.build();
    }

    public long at(Instant time) {
        return values[indexAt(time.getEpochSecond())];
    }

    /** These steps before {@code time}, and the others from then on. */
    public Steps then(Instant time, Steps later) {
        long second = time.getEpochSecond();
        Builder steps = new Builder(values[0]);
        for (int n = 0; n < changes.length && changes[n] < second; n++) {
            steps.add(changes[n], values[n + 1]);
        }
        steps.add(second, later.at(time));
        for (int n = later.indexAt(second); n < later.changes.length; n++) {
            steps.add(later.changes[n], later.values[n + 1]);
        }
        return steps.build();
    }

    Steps later(Duration delay) {
        return new Steps(
                Arrays.stream(changes).map(time -> time + delay.toSeconds()).toArray(), values);
    }

    /** Zero from {@code time} on. */
    public Steps until(Instant time) {
        return then(time, ZERO);
    }

    /** Forgets the changes up to {@code time}, so that schedules with the same future are equal. */
    public Steps from(Instant time) {
        int first = indexAt(time.getEpochSecond());
        return new Steps(
                Arrays.copyOfRange(changes, first, changes.length), Arrays.copyOfRange(values, first, values.length));
    }

    /** The present value and all later ones. */
    public List<Step> list(Instant now) {
        List<Step> steps = new ArrayList<>(List.of(new Step(now, at(now))));
        for (int n = indexAt(now.getEpochSecond()); n < changes.length; n++) {
            steps.add(new Step(Instant.ofEpochSecond(changes[n]), values[n + 1]));
        }
        return steps;
    }

    public Optional<Instant> lastChange() {
        return changes.length == 0 ? Optional.empty() : Optional.of(Instant.ofEpochSecond(changes[changes.length - 1]));
    }

    int periods() {
        return values.length;
    }

    long highest() {
        return Arrays.stream(values).max().orElseThrow();
    }

    long lowest() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public Steps plus(Steps other) {
        return combine(other, Long::sum);
    }

    Steps minus(Steps other) {
        return combine(other, (a, b) -> a - b);
    }

    public Steps max(Steps other) {
        return combine(other, Math::max);
    }

    Steps min(Steps other) {
        return combine(other, Math::min);
    }

    public Steps map(LongUnaryOperator change) {
        return combine(ZERO, (value, zero) -> change.applyAsLong(value));
    }

    boolean isEverAbove(Steps other, Instant from) {
        return minus(other).from(from).highest() > 0;
    }

    /** Whether the value is the same throughout, both ends included. */
    public boolean isSteady(Instant from, Instant to) {
        return indexAt(from.getEpochSecond()) == indexAt(to.getEpochSecond());
    }

    /** Every fall comes {@code delay} later. */
    Steps lingering(Duration delay) {
        long seconds = delay.toSeconds();
        Builder steps = new Builder(values[0]);
        Arrays.stream(changes)
                .flatMap(change -> LongStream.of(change, change + seconds))
                .sorted()
                .forEach(time -> steps.add(time, highest(time - seconds, time + 1)));
        return steps.build();
    }

    /** Every fall comes {@code lead} earlier: the most that still fits under these steps when it lingers. */
    Steps shrunk(Duration lead) {
        return map(value -> -value).lingering(lead).later(lead.negated()).map(value -> -value);
    }

    /** The highest value in each slot. */
    long[] peaks(Timeline timeline) {
        long[] peaks = new long[timeline.slots()];
        long start = timeline.bound(0).getEpochSecond();
        for (int slot = 0; slot < peaks.length; slot++) {
            long end = start + timeline.seconds(slot);
            peaks[slot] = highest(start, end);
            start = end;
        }
        return peaks;
    }

    /** The lowest value in each slot. */
    long[] troughs(Timeline timeline) {
        return Arrays.stream(map(value -> -value).peaks(timeline))
                .map(value -> -value)
                .toArray();
    }

    /** The energy between two times, where {@code watts} says what a value delivers. */
    public Energy energy(Instant from, Instant to, LongUnaryOperator watts) {
        long wattSeconds = 0;
        long time = from.getEpochSecond();
        for (int n = indexAt(time); time < to.getEpochSecond(); n++) {
            long end = n < changes.length ? Math.min(changes[n], to.getEpochSecond()) : to.getEpochSecond();
            wattSeconds += watts.applyAsLong(values[n]) * (end - time);
            time = end;
        }
        return new Energy(wattSeconds / 3600);
    }

    /** When that much energy will have been delivered, if ever. */
    public Optional<Instant> reaches(Energy energy, Instant from, LongUnaryOperator watts) {
        long missing = energy.wh() * 3600;
        if (missing <= 0) {
            return Optional.of(from);
        }
        long time = from.getEpochSecond();
        for (int n = indexAt(time); n < values.length; n++) {
            long power = watts.applyAsLong(values[n]);
            boolean last = n == changes.length;
            if (power > 0 && (last || power * (changes[n] - time) >= missing)) {
                return Optional.of(Instant.ofEpochSecond(time + (missing + power - 1) / power));
            }
            if (!last) {
                missing -= power * (changes[n] - time);
                time = changes[n];
            }
        }
        return Optional.empty();
    }

    /**
     * No more than {@code most} periods from {@code now}, and nowhere higher: neighbours are merged where least is
     * lost.
     */
    Steps inPeriods(int most, Instant now) {
        Steps steps = from(now);
        while (steps.periods() > most) {
            steps = steps.withCheapestMerge(now.getEpochSecond());
        }
        return steps;
    }

    private Steps withCheapestMerge(long now) {
        int cheapest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int n = 0; n < changes.length; n++) {
            int higher = values[n] > values[n + 1] ? n : n + 1;
            double length = higher == changes.length
                    ? Double.MAX_VALUE
                    : changes[higher] - (higher == 0 ? now : changes[higher - 1]);
            double loss = length * Math.abs(values[n] - values[n + 1]);
            if (loss < least) {
                least = loss;
                cheapest = n;
            }
        }
        long[] merged = values.clone();
        merged[cheapest] = Math.min(values[cheapest], values[cheapest + 1]);
        merged[cheapest + 1] = merged[cheapest];
        return new Steps(changes, merged).map(value -> value);
    }

    long highest(long from, long before) {
        int n = indexAt(from);
        long highest = values[n];
        while (n < changes.length && changes[n] < before) {
            highest = Math.max(highest, values[++n]);
        }
        return highest;
    }

    private int indexAt(long second) {
        int found = Arrays.binarySearch(changes, second);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private Steps combine(Steps other, LongBinaryOperator operator) {
        Builder steps = new Builder(operator.applyAsLong(values[0], other.values[0]));
        int mine = 0;
        int theirs = 0;
        while (mine < changes.length || theirs < other.changes.length) {
            long myNext = mine < changes.length ? changes[mine] : Long.MAX_VALUE;
            long theirNext = theirs < other.changes.length ? other.changes[theirs] : Long.MAX_VALUE;
            mine += myNext <= theirNext ? 1 : 0;
            theirs += theirNext <= myNext ? 1 : 0;
            steps.add(Math.min(myNext, theirNext), operator.applyAsLong(values[mine], other.values[theirs]));
        }
        return steps.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Steps steps
                && Arrays.equals(changes, steps.changes)
                && Arrays.equals(values, steps.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(changes) + Arrays.hashCode(values);
    }

    /** The stored form: the first value, then {@code ,second:value} for each change. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder().append(values[0]);
        for (int n = 0; n < changes.length; n++) {
            text.append(',').append(changes[n]).append(':').append(values[n + 1]);
        }
        return text.toString();
    }

    /** Takes changes in order of time. */
    static final class Builder {
        private long[] changes = new long[8];
        private long[] values = new long[9];
        private int count;

        Builder(long first) {
            values[0] = first;
        }

        void add(long second, long value) {
            if (value == values[count]) {
                return;
            }
            if (count == changes.length) {
                changes = Arrays.copyOf(changes, count * 2);
                values = Arrays.copyOf(values, count * 2 + 1);
            }
            changes[count++] = second;
            values[count] = value;
        }

        Steps build() {
            return new Steps(Arrays.copyOf(changes, count), Arrays.copyOf(values, count + 1));
        }
    }
}
