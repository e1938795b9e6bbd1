package org.chargeby.control;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chargeby.market.Timeline;
import org.jspecify.annotations.Nullable;

/** Who holds how much of a site's capacity in each slot. A booking holds its highest current for the whole slot. */
final class Bookings {
    private static final class Booking {
        final Steps amps;
        final long[] peaks;

        Booking(Steps amps, Timeline timeline) {
            this.amps = amps;
            peaks = amps.peaks(timeline);
        }
    }

    private final Timeline timeline;
    private final long[] capacity;
    private final long[] free;
    private final Map<Long, Booking> bookings;

    /** Takes the watts that are open to bookings. */
    Bookings(Timeline timeline, Steps capacity) {
        this.timeline = timeline;
        this.capacity = Arrays.stream(capacity.map(watts -> -Math.max(0, watts)).peaks(timeline))
                .map(watts -> -watts)
                .toArray();
        free = this.capacity.clone();
        bookings = new HashMap<>();
    }

    private Bookings(Bookings other) {
        timeline = other.timeline;
        capacity = other.capacity;
        free = other.free.clone();
        bookings = new HashMap<>(other.bookings);
    }

    Bookings copy() {
        return new Bookings(this);
    }

    /** The same capacity with nothing booked. */
    Bookings emptied() {
        Bookings empty = copy();
        System.arraycopy(capacity, 0, empty.free, 0, capacity.length);
        empty.bookings.clear();
        return empty;
    }

    Timeline timeline() {
        return timeline;
    }

    long capacity(int slot) {
        return capacity[slot];
    }

    Steps of(Outlet outlet) {
        Booking booking = bookings.get(outlet.id());
        return booking == null ? Steps.ZERO : booking.amps;
    }

    /** Replaces the outlet's booking, whether or not there is room. */
    void put(Outlet outlet, Steps amps) {
        Booking booking = new Booking(amps, timeline);
        Booking before = bookings.put(outlet.id(), booking);
        for (int slot = 0; slot < free.length; slot++) {
            free[slot] += cost(outlet, before, slot) - cost(outlet, booking, slot);
        }
    }

    boolean isOverbooked() {
        return Arrays.stream(free).anyMatch(watts -> watts < 0);
    }

    /** The most amps that the outlet could hold in each slot, beside the others and leaving {@code keptFree} watts. */
    int[] room(Outlet outlet, long keptFree) {
        Booking own = bookings.get(outlet.id());
        int useful = outlet.usefulAmps();
        int[] room = new int[free.length];
        for (int slot = 0; slot < room.length; slot++) {
            room[slot] = Math.min(useful, outlet.wiring().ampsWithin(free[slot] + cost(outlet, own, slot) - keptFree));
        }
        return room;
    }

    /** Whether there is room for these amps in place of the outlet's booking. */
    boolean fits(Outlet outlet, Steps amps) {
        Booking own = bookings.get(outlet.id());
        long[] peaks = amps.peaks(timeline);
        return IntStream.range(0, peaks.length)
                .allMatch(slot -> peaks[slot] <= outlet.wiring().ampsWithin(free[slot] + cost(outlet, own, slot)));
    }

    /**
     * Whether {@code holder} has capacity in a slot before {@code deadline} where {@code room} is less than
     * {@code wanted}.
     */
    boolean isInTheWay(Outlet holder, int[] room, int wanted, Instant deadline) {
        Booking booking = bookings.get(holder.id());
        return IntStream.range(0, timeline.boundAtOrBefore(deadline))
                .anyMatch(slot -> room[slot] < wanted && cost(holder, booking, slot) > 0);
    }

    private static long cost(Outlet outlet, @Nullable Booking booking, int slot) {
        return booking == null ? 0 : outlet.wiring().cost(booking.peaks[slot]);
    }
}
