package org.chargeby.market;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.chargeby.units.Energy;

/**
 * Earliest deadline first, for cars of limited power and a grid of changing price.
 *
 * <p>A car that needs an hour at full power is an hour of thin slices, due one after another up to its deadline, and
 * the earliest slice is served first. Time in which the grid is dearer than now is not counted: a car that leaves in
 * the evening peak is in effect due when the peak begins. With unlimited power and one grid price this is the rule of
 * Bitar and Xu's Theorem 1.
 */
public final class Edf {
    /** The seconds that count, from now to each deadline. */
    private final long[] clock;

    private Edf(Grid grid) {
        Timeline timeline = grid.timeline();
        clock = new long[timeline.slots() + 1];
        for (int slot = 0; slot < timeline.slots(); slot++) {
            boolean counts = grid.prices().get(slot) <= grid.prices().get(0);
            clock[slot + 1] = clock[slot] + (counts ? timeline.seconds(slot) : 0);
        }
    }

    /** When the car's first slice must begin for its deadlines to be met, at whatever price. */
    public static Instant latestStart(Timeline timeline, Car car) {
        long seconds = slack(car, timeline::secondsUntil);
        return seconds == Long.MAX_VALUE ? Instant.MAX : timeline.bound(0).plusSeconds(seconds);
    }

    /**
     * The rank by which {@link #share} serves a car, earliest first: its {@link #latestStart}, less the time until its
     * deadline in which the grid is dearer than now. Cars that must begin in the present slot come before any rank.
     */
    public static Instant urgency(Grid grid, Car car) {
        long seconds = slack(car, new Edf(grid)::secondsUntil);
        return seconds == Long.MAX_VALUE
                ? Instant.MAX
                : grid.timeline().bound(0).plusSeconds(seconds);
    }

    /** What each car must take in slot 0 even if it has all the later ones to itself, as far as the total goes. */
    static long[] forced(Timeline timeline, List<Car> cars, Energy total) {
        long[] forced = new long[cars.size()];
        long left = total.wh();
        for (int n = 0; n < forced.length; n++) {
            Car car = cars.get(n);
            forced[n] = Math.min(
                    left, Math.min(most(timeline, car), due(car, timeline::secondsUntil, timeline.seconds(0))));
            left -= forced[n];
        }
        return forced;
    }

    /**
     * Shares the energy of slot 0 slice by slice, and gives each car between its {@code least} and its {@code most}.
     * What they cannot take is left over.
     */
    static List<Energy> share(Grid grid, List<Car> cars, Energy total, long[] least, long[] most) {
        Edf edf = new Edf(grid);
        // Search for the last second whose slices can all be served. The next second's get what is left.
        long served =
                cars.stream().mapToLong(car -> slack(car, edf::secondsUntil)).reduce(0, Math::min) - 2;
        long unserved = edf.secondsUntil(grid.timeline().slots());
        while (unserved - served > 1) {
            long middle = served + (unserved - served) / 2;
            if (Arrays.stream(edf.sharesUntil(cars, least, most, middle)).sum() <= total.wh()) {
                served = middle;
            } else {
                unserved = middle;
            }
        }
        long[] shares = edf.sharesUntil(cars, least, most, served);
        long[] next = edf.sharesUntil(cars, least, most, unserved);
        long left = total.wh() - Arrays.stream(shares).sum();
        for (int n = 0; n < shares.length && left > 0; n++) {
            long more = Math.min(left, next[n] - shares[n]);
            shares[n] += more;
            left -= more;
        }
        return Arrays.stream(shares).mapToObj(Energy::new).toList();
    }

    private long[] sharesUntil(List<Car> cars, long[] least, long[] most, long second) {
        long[] shares = new long[cars.size()];
        Arrays.setAll(shares, n -> Math.max(least[n], Math.min(most[n], due(cars.get(n), this::secondsUntil, second))));
        return shares;
    }

    private long secondsUntil(int deadline) {
        return clock[Math.min(deadline, clock.length - 1)];
    }

    private static long most(Timeline timeline, Car car) {
        return car.arrival() > 0 ? 0 : car.power().watts() * timeline.seconds(0) / 3600;
    }

    /** The energy of the car's slices that are due by a second on a clock. */
    private static long due(Car car, IntToLongFunction clock, long second) {
        long due = 0;
        long wh = 0;
        for (Due line : car.bundle()) {
            wh += line.energy().wh();
            long later = Math.max(0, clock.applyAsLong(line.deadline()) - second);
            due = Math.max(due, wh - car.power().watts() * later / 3600);
        }
        return due;
    }

    /** The seconds on a clock until the car's first slice, which are negative if that is overdue. */
    private static long slack(Car car, IntToLongFunction clock) {
        long slack = Long.MAX_VALUE;
        long wh = 0;
        for (Due line : car.bundle()) {
            wh += line.energy().wh();
            if (wh > 0) {
                slack = Math.min(
                        slack,
                        clock.applyAsLong(line.deadline())
                                - wh * 3600 / Math.max(1, car.power().watts()));
            }
        }
        return slack;
    }
}
