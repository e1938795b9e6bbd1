package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.chargeby.control.Outlet.Want;
import org.chargeby.market.Edf;
import org.chargeby.market.Grid;
import org.chargeby.market.Plan;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Shares the present among a site's sessions, in whole amps: guarantees first, then the plan, then best effort. */
final class Sharing {
    /** After a session has been switched on or off it stays so for this long, so that contactors do not chatter. */
    static final Duration DWELL = Duration.ofMinutes(3);
    /** When there is too little for everyone's minimum, a best-effort session's turn lasts this long. */
    private static final Duration TURN = Duration.ofMinutes(15);
    /**
     * A charging car keeps its place until another is more urgent by this much, or equals would swap at every dwell.
     */
    private static final Duration HEAD_START = Duration.ofMinutes(30);
    /** A car that has had this much is awake. */
    private static final Energy AWAKE = new Energy(100);

    private final Grid grid;
    private final Map<Long, Instant> urgencies = new HashMap<>();
    private final Instant now;
    private final List<Outlet> outlets;
    private final boolean atOnce;
    private final Map<Long, Integer> present = new HashMap<>();
    private final Map<Long, Integer> firstCharges = new HashMap<>();
    private final long[] freeWatts;

    /** Takes each feed's watts. {@code atOnce} sets the dwell aside. */
    Sharing(Grid grid, List<Outlet> outlets, long[] capacityWatts, boolean atOnce) {
        this.grid = grid;
        this.now = grid.timeline().bound(0);
        this.outlets = outlets;
        this.atOnce = atOnce;
        freeWatts = capacityWatts.clone();
    }

    /**
     * @param floors what each bundle must have now for its backstop to hold
     * @param planned what the plan gives all bundles together
     * @param turns which of them get it first
     */
    void share(
            ToIntFunction<Outlet> floors, Power planned, Function<Outlet, Plan.Turn> turns, Power sun, Power ceiling) {
        List<Outlet> bundles = wanting(Want.BUNDLE).stream()
                .sorted(Comparator.comparing(this::urgency))
                .toList();
        bundles.forEach(outlet -> grant(outlet, floors.applyAsInt(outlet)));
        outlets.stream()
                .filter(outlet ->
                        !outlet.wiring().pauses() && outlet.want() != Want.NOTHING && outlet.want() != Want.ASLEEP)
                .forEach(outlet -> grant(outlet, outlet.wiring().minAmps()));
        bundles.stream().filter(this::isOverdue).forEach(outlet -> grant(outlet, outlet.usefulAmps()));
        outlets.stream().filter(this::isDueFirstCharge).forEach(this::grantFirstCharge);
        // One that is short of writes keeps to the profile that it has.
        bundles.stream()
                .filter(outlet -> outlet.wiring().isThrifty())
                .forEach(outlet -> grant(outlet, outlet.setting().desired().at(now)));
        followPlan(bundles.stream().sorted(Comparator.comparing(turns)).toList(), planned, planned.max(ceiling));
        shareEqually(wanting(Want.STANDARD), ceiling.watts() - watts(outlets));
        shareEqually(
                wanting(Want.CHOOSING).stream()
                        .filter(outlet -> !isHeld(outlet, false, DWELL)
                                && !outlet.wiring().isThrifty())
                        .toList(),
                sun.watts() - watts(outlets));
        wanting(Want.ASLEEP).forEach(outlet -> grant(outlet, outlet.wiring().minAmps()));
    }

    int amps(Outlet outlet) {
        return present.getOrDefault(outlet.id(), 0);
    }

    int firstChargeAmps(Outlet outlet) {
        return firstCharges.getOrDefault(outlet.id(), 0);
    }

    /**
     * The plan knows nothing of first charges. On top of it they would raise the month's peak a little at each arrival,
     * so together they stay within {@code most}.
     */
    private void followPlan(List<Outlet> bundles, Power planned, Power most) {
        bundles.stream()
                .filter(outlet -> isHeld(outlet, true, DWELL))
                .forEach(outlet -> grant(outlet, outlet.wiring().minAmps()));
        long left = planned.watts() - watts(bundles);
        long room = most.watts()
                - outlets.stream()
                        .filter(outlet -> outlet.want() != Want.ASLEEP)
                        .mapToLong(this::drawn)
                        .sum();
        for (Outlet outlet : bundles) {
            if (isHeld(outlet, false, DWELL)
                    || outlet.wiring().isThrifty()
                    || !outlet.owedInAll().isPositive()) {
                continue;
            }
            long had = outlet.car().watts(amps(outlet));
            long drew = drawn(outlet);
            long watts =
                    Math.min(had + left, drew + Math.min(room, outlet.power().watts()));
            long wanted = watts >= outlet.power().watts()
                    ? outlet.usefulAmps()
                    : watts / outlet.car().wattsPerAmp();
            // One amp either way is not worth a write.
            int before = outlet.setting().presentAmps();
            boolean asGood =
                    before > 0 && wanted >= outlet.wiring().minAmps() && Math.abs(wanted - before) <= 1 && !atOnce;
            grant(outlet, asGood && wanted < outlet.usefulAmps() ? before : wanted);
            left -= outlet.car().watts(amps(outlet)) - had;
            room -= drawn(outlet) - drew;
        }
    }

    /**
     * Raises all by turns, an amp at a time. Those who have had least come first, in case not all can have the minimum.
     */
    private void shareEqually(List<Outlet> equals, long mostWatts) {
        List<Outlet> rising = new ArrayList<>(equals);
        rising.sort(Comparator.comparing((Outlet outlet) -> !isHeld(outlet, true, TURN))
                .thenComparing(Outlet::delivered));
        long left = mostWatts;
        for (int amps = Wiring.MIN_AMPS; !rising.isEmpty(); amps++) {
            for (Iterator<Outlet> each = rising.iterator(); each.hasNext(); ) {
                Outlet outlet = each.next();
                int wanted = Math.max(amps, outlet.wiring().minAmps());
                long more = outlet.car().watts(wanted) - outlet.car().watts(amps(outlet));
                if (more <= left) {
                    grant(outlet, wanted);
                }
                if (amps(outlet) < wanted) {
                    each.remove();
                } else {
                    left -= more;
                }
            }
        }
    }

    /** Raises an outlet's current towards {@code wanted}, as far as there is room. */
    private void grant(Outlet outlet, long wanted) {
        raise(present, outlet, Math.min(wanted, outlet.usefulAmps()));
    }

    private void grantFirstCharge(Outlet outlet) {
        raise(firstCharges, outlet, outlet.usefulAmps());
    }

    private void raise(Map<Long, Integer> grants, Outlet outlet, long wanted) {
        Wiring wiring = outlet.wiring();
        book(outlet, 1);
        grants.merge(
                outlet.id(),
                wiring.usable(Math.min(wanted, wiring.ampsWithin(draw -> freeWatts[draw.feed()]))),
                Math::max);
        book(outlet, -1);
    }

    /** Adds what the outlet has been granted to the free watts, or with a negative sign takes it from them. */
    private void book(Outlet outlet, int sign) {
        int amps = Math.max(amps(outlet), firstChargeAmps(outlet));
        outlet.wiring().draws().forEach(draw -> freeWatts[draw.feed()] += sign * draw.cost(amps));
    }

    private long drawn(Outlet outlet) {
        return outlet.car().watts(Math.max(amps(outlet), firstChargeAmps(outlet)));
    }

    private long watts(List<Outlet> some) {
        return some.stream()
                .mapToLong(outlet -> outlet.car().watts(amps(outlet)))
                .sum();
    }

    private boolean isDueFirstCharge(Outlet outlet) {
        Instant until = outlet.setting().firstChargeUntil();
        if (until != null) {
            return until.isAfter(now);
        }
        return (outlet.want() == Want.CHOOSING || outlet.want() == Want.BUNDLE)
                && outlet.delivered().compareTo(AWAKE) < 0;
    }

    private boolean isOverdue(Outlet outlet) {
        return outlet.needs().stream()
                .anyMatch(need -> !need.deadline().isAfter(now) && need.energy().isPositive());
    }

    private boolean isHeld(Outlet outlet, boolean on, Duration time) {
        Instant switchedAt = outlet.setting().switchedAt();
        return !atOnce
                && (outlet.setting().presentAmps() > 0) == on
                && switchedAt != null
                && switchedAt.plus(time).isAfter(now);
    }

    private Instant urgency(Outlet outlet) {
        Instant rank = urgencies.computeIfAbsent(outlet.id(), id -> Edf.urgency(grid, outlet.asCar(grid.timeline())));
        return outlet.setting().presentAmps() > 0 && !atOnce ? rank.minus(HEAD_START) : rank;
    }

    private List<Outlet> wanting(Want want) {
        return outlets.stream().filter(outlet -> outlet.want() == want).toList();
    }
}
