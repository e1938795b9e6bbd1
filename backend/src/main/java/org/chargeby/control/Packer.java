package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chargeby.market.Edf;
import org.chargeby.market.Timeline;

/**
 * Finds room for a backstop. Each profile that moves is a write, and a moment in which it is not kept, so this tries
 * the free capacity first, then moves as few others as it can, and only then lays out everyone anew.
 */
final class Packer {
    private static final int BISECTIONS = 10;

    private final Timeline timeline;
    private final Instant now;
    private final List<Outlet> bundles;

    Packer(Timeline timeline, List<Outlet> bundles) {
        this.timeline = timeline;
        this.now = timeline.bound(0);
        this.bundles = bundles;
    }

    /** What an outlet's booking delivers, up to its full margin: what it must still have if it is moved. */
    List<Need> held(Bookings bookings, Outlet outlet) {
        return new Backstop(timeline, outlet).capped(Margins.full(outlet, now, Duration.ZERO), bookings.of(outlet));
    }

    /** The same without the margin for tapering. */
    List<Need> heldBare(Bookings bookings, Outlet outlet) {
        return new Backstop(timeline, outlet).capped(Margins.bare(outlet, now), bookings.of(outlet));
    }

    /** Bookings in which {@code wanting} has its targets and everyone else has {@code others}, if any can be found. */
    Optional<Bookings> fit(Bookings bookings, Outlet wanting, List<Need> targets, Function<Outlet, List<Need>> others) {
        Function<Outlet, List<Need>> all = outlet -> outlet.id() == wanting.id() ? targets : others.apply(outlet);
        List<Outlet> inTheWay = bookings.inTheWay(bundles, wanting, lastDeadline(wanting)).stream()
                .sorted(byUrgency().reversed())
                .toList();
        for (int moved = 0; ; moved = Math.min(inTheWay.size(), Math.max(1, moved * 2))) {
            List<Outlet> order = new ArrayList<>(inTheWay.subList(0, moved));
            order.add(wanting);
            Collections.reverse(order);
            Bookings trial = cleared(bookings, order);
            if (order.stream().allMatch(outlet -> bookLatest(trial, outlet, all.apply(outlet)))) {
                return Optional.of(trial);
            }
            if (moved == inTheWay.size()) {
                break;
            }
        }
        List<Outlet> everyone = new ArrayList<>(bundles);
        everyone.removeIf(outlet -> outlet.id() == wanting.id());
        everyone.add(wanting);
        Bookings trial = cleared(bookings, everyone);
        return !inTheWay.isEmpty() && level(trial, everyone, all) ? Optional.of(trial) : Optional.empty();
    }

    /**
     * Lays out everyone anew after the capacity has shrunk. If not all fit, margins go first, and then the latest
     * deadlines.
     */
    Bookings repack(Bookings overbooked) {
        Bookings trial = overbooked.emptied();
        if (level(trial, bundles, outlet -> held(overbooked, outlet))) {
            return trial;
        }
        Bookings bare = overbooked.emptied();
        level(bare, bundles, outlet -> Margins.bare(outlet, now));
        return bare;
    }

    /**
     * Earliest deadline first, each takes from the slots that have most to spare. All cars are here already, so a later
     * one can use any slot that an earlier one can, and a level load leaves it the most. Then all slide as late as they
     * can.
     */
    private boolean level(Bookings bookings, List<Outlet> outlets, Function<Outlet, List<Need>> targets) {
        List<Outlet> order = new ArrayList<>(outlets);
        order.sort(Comparator.comparing(Packer::lastDeadline).thenComparing(byUrgency()));
        long[] contended = bookings.contended(outlets);
        boolean allMet = true;
        for (Outlet outlet : order) {
            List<Need> wanted = targets.apply(outlet);
            Backstop backstop = new Backstop(timeline, outlet);
            Steps step = outlet.firstCharge(bookings.of(outlet), now);
            Steps best = backstop.lay(bookings.room(outlet), step, wanted);
            boolean met = backstop.meets(best, wanted);
            double low = 0;
            double high = 1;
            for (int round = 0; met && round < BISECTIONS; round++) {
                double keptFree = (low + high) / 2;
                Steps laid = backstop.lay(
                                bookings.room(outlet, feed -> (long) (keptFree * contended[feed])), Steps.ZERO, wanted)
                        .max(step);
                if (backstop.meets(laid, wanted)
                        && laid.periods() <= outlet.wiring().maxPeriods()) {
                    best = laid;
                    low = keptFree;
                } else {
                    high = keptFree;
                }
            }
            bookings.put(outlet, best);
            allMet &= met;
        }
        Collections.reverse(order);
        order.forEach(outlet -> bookLatest(bookings, outlet, targets.apply(outlet)));
        return allMet;
    }

    /** Books the targets in the free capacity, or leaves things as they are and returns false. */
    private boolean bookLatest(Bookings bookings, Outlet outlet, List<Need> targets) {
        Backstop backstop = new Backstop(timeline, outlet);
        Steps laid = backstop.lay(bookings.room(outlet), outlet.firstCharge(bookings.of(outlet), now), targets);
        boolean met = backstop.meets(laid, targets);
        if (met) {
            bookings.put(outlet, laid);
        }
        return met;
    }

    private Bookings cleared(Bookings bookings, List<Outlet> outlets) {
        Bookings copy = bookings.copy();
        outlets.forEach(outlet -> copy.put(outlet, outlet.firstCharge(bookings.of(outlet), now)));
        return copy;
    }

    private Comparator<Outlet> byUrgency() {
        return Comparator.comparing(outlet -> Edf.latestStart(timeline, outlet.asCar(timeline)));
    }

    private static Instant lastDeadline(Outlet outlet) {
        return outlet.needs().get(outlet.needs().size() - 1).deadline();
    }
}
