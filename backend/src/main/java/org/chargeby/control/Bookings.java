package org.chargeby.control;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.chargeby.control.Wiring.Draw;
import org.chargeby.market.Timeline;
import org.jspecify.annotations.Nullable;

/** Who holds how much of each feed in each slot. A booking holds its highest current for the whole slot. */
final class Bookings {
    private static final class Booking {
        final Steps amps;
        final long[] peaks;
        final List<Draw> draws;

        Booking(Outlet outlet, Steps amps, Timeline timeline) {
            this.amps = amps;
            peaks = amps.peaks(timeline);
            draws = outlet.wiring().draws();
        }
    }

    private final Timeline timeline;

    /** Watts, by feed and slot, as is {@code free}. */
    private final long[][] capacity;

    private final long[][] free;
    private final Map<Long, Booking> bookings;

    /** Takes the watts of each feed that are open to bookings. */
    Bookings(Timeline timeline, List<Steps> open) {
        this.timeline = timeline;
        int last = timeline.slots() - 1;
        capacity = open.stream()
                .map(feed -> feed.map(watts -> Math.max(0, watts)))
                .map(feed -> {
                    long[] watts = feed.troughs(timeline);
                    // What is booked for the last slot may hold for ever, so that slot has the least that is still to
                    // come.
                    watts[last] = feed.from(timeline.bound(last)).lowest();
                    return watts;
                })
                .toArray(long[][]::new);
        free = copy(capacity);
        bookings = new HashMap<>();
    }

    private Bookings(Bookings other, long[][] free, Map<Long, Booking> bookings) {
        timeline = other.timeline;
        capacity = other.capacity;
        this.free = copy(free);
        this.bookings = new HashMap<>(bookings);
    }

    Bookings copy() {
        return new Bookings(this, free, bookings);
    }

    /** The same capacity with nothing booked. */
    Bookings emptied() {
        return new Bookings(this, capacity, Map.of());
    }

    /** Each feed's watts in the present slot. */
    long[] capacityNow() {
        return Arrays.stream(capacity).mapToLong(watts -> watts[0]).toArray();
    }

    /** Each feed's highest capacity if several of these outlets have to share it, and else zero. */
    long[] contended(List<Outlet> outlets) {
        long[] wanted = new long[capacity.length];
        int[] users = new int[capacity.length];
        for (Outlet outlet : outlets) {
            for (Draw draw : outlet.wiring().draws()) {
                wanted[draw.feed()] += draw.cost(outlet.usefulAmps());
                users[draw.feed()]++;
            }
        }
        return IntStream.range(0, capacity.length)
                .mapToLong(feed -> {
                    LongSummaryStatistics watts = Arrays.stream(capacity[feed]).summaryStatistics();
                    return users[feed] > 1 && wanted[feed] > watts.getMin() ? watts.getMax() : 0;
                })
                .toArray();
    }

    Steps of(Outlet outlet) {
        Booking booking = bookings.get(outlet.id());
        return booking == null ? Steps.ZERO : booking.amps;
    }

    /** Replaces the outlet's booking, whether or not there is room. */
    void put(Outlet outlet, Steps amps) {
        Booking booking = new Booking(outlet, amps, timeline);
        Booking before = bookings.put(outlet.id(), booking);
        for (Draw draw : booking.draws) {
            for (int slot = 0; slot < timeline.slots(); slot++) {
                free[draw.feed()][slot] += cost(draw, before, slot) - cost(draw, booking, slot);
            }
        }
    }

    boolean isOverbooked() {
        return Arrays.stream(free).flatMapToLong(Arrays::stream).anyMatch(watts -> watts < 0);
    }

    /** The most amps that the outlet could use in each slot, beside the others. */
    int[] room(Outlet outlet) {
        return room(outlet, feed -> 0);
    }

    /** The same, leaving some watts of each feed free. */
    int[] room(Outlet outlet, IntToLongFunction keptFree) {
        Booking own = bookings.get(outlet.id());
        int useful = outlet.usefulAmps();
        int[] room = new int[timeline.slots()];
        Arrays.setAll(room, slot -> Math.min(useful, mostAmps(outlet, own, slot, keptFree)));
        return room;
    }

    /** Whether there is room for these amps in place of the outlet's booking. */
    boolean fits(Outlet outlet, Steps amps) {
        Booking own = bookings.get(outlet.id());
        long[] peaks = amps.peaks(timeline);
        return IntStream.range(0, peaks.length).allMatch(slot -> peaks[slot] <= mostAmps(outlet, own, slot, feed -> 0));
    }

    /** Those of the outlets that hold a feed, before {@code deadline}, of which {@code wanting} has too little. */
    List<Outlet> inTheWay(List<Outlet> outlets, Outlet wanting, Instant deadline) {
        Booking own = bookings.get(wanting.id());
        int useful = wanting.usefulAmps();
        int slots = timeline.boundAtOrBefore(deadline);
        Map<Integer, int[]> tight = new HashMap<>();
        for (Draw draw : wanting.wiring().draws()) {
            tight.put(
                    draw.feed(),
                    IntStream.range(0, slots)
                            .filter(slot -> free[draw.feed()][slot] + cost(draw, own, slot) < draw.cost(useful))
                            .toArray());
        }
        return outlets.stream()
                .filter(other -> other.id() != wanting.id())
                .filter(other -> other.wiring().draws().stream()
                        .anyMatch(draw -> Arrays.stream(tight.getOrDefault(draw.feed(), new int[0]))
                                .anyMatch(slot -> cost(draw, bookings.get(other.id()), slot) > 0)))
                .toList();
    }

    private int mostAmps(Outlet outlet, @Nullable Booking own, int slot, IntToLongFunction keptFree) {
        return outlet.wiring()
                .ampsWithin(
                        draw -> free[draw.feed()][slot] + cost(draw, own, slot) - keptFree.applyAsLong(draw.feed()));
    }

    private static long cost(Draw draw, @Nullable Booking booking, int slot) {
        return booking == null ? 0 : draw.cost(booking.peaks[slot]);
    }

    private static long[][] copy(long[][] watts) {
        return Arrays.stream(watts).map(long[]::clone).toArray(long[][]::new);
    }
}
