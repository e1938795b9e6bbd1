package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * What is held beyond a bundle so that it is met by a real car.
 *
 * <p>A profile carries a small cushion, for cars take a little less than they are offered. Behind it, time at full
 * power is booked for a car that tapers, of which {@link TaperTail} sends only what such a car needs.
 */
final class Margins {
    private static final Duration TAPER = Duration.ofMinutes(15);

    private static final double CUSHION = 1.03;
    private static final long CUSHION_WH = 20;
    /**
     * A tapering car still takes a quarter of its power, so a small amount needs at most this many times its own time
     * on top.
     */
    private static final int SLOWEST = 3;

    private Margins() {}

    /** The time that is booked for a car to taper in. */
    static Duration taper(Outlet outlet) {
        return Collections.max(List.of(TAPER, outlet.taper()));
    }

    /** What a profile delivers for this need. */
    static Energy cushioned(Energy need) {
        return new Energy(Math.max(0, (long) Math.ceil(need.wh() * CUSHION) + CUSHION_WH));
    }

    /** The least that is worth booking. */
    static List<Need> bare(Outlet outlet, Instant now) {
        return outlet.ahead(now).stream()
                .map(need -> new Need(need.deadline(), cushioned(need.energy())))
                .toList();
    }

    /** What to book, with {@code spare} time at full power on top. */
    static List<Need> full(Outlet outlet, Instant now, Duration spare) {
        return outlet.ahead(now).stream()
                .map(need -> new Need(need.deadline(), full(outlet, need.energy(), spare)))
                .toList();
    }

    static Energy full(Outlet outlet, Energy need, Duration spare) {
        Energy taper = outlet.power()
                .over(taper(outlet))
                .min(new Energy(SLOWEST * need.plus(outlet.unmetered()).wh()));
        return cushioned(need).plus(taper).plus(outlet.power().over(spare));
    }

    /** The inverse of {@link #full} for a first line: the most that can be sold where {@code room} can be booked. */
    static Energy within(Energy room, Power power, Duration spare) {
        double left = room.minus(power.over(spare)).wh() - CUSHION_WH - 1;
        double large = (left - power.over(TAPER).wh()) / CUSHION;
        return new Energy((long) Math.max(0, Math.max(large, left / (CUSHION + SLOWEST))));
    }
}
