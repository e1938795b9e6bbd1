package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.control.Outlet.Setting;
import org.chargeby.control.Outlet.Want;
import org.chargeby.market.Car;
import org.chargeby.market.Grid;
import org.chargeby.market.Plan;
import org.chargeby.market.Pricing;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * One round of planning: from what the sessions want and hold to what each is to have. It changes as little as it can.
 */
public final class Schedule {
    /** Long enough to keep a car awake and to show its power, with a moment for the profile to get there. */
    public static final Duration FIRST_CHARGE = Duration.ofSeconds(64);
    /** A present step runs to the end of the slot that is this far ahead, so a steady one is written twice an hour. */
    private static final Duration STEP = Duration.ofMinutes(30);
    /** A profile is left alone if it is right for this long, which is until well after the next round. */
    private static final Duration SOON = Duration.ofMinutes(3);
    /** How much of its margin, in time at full power, a booking may lose before it is laid anew. */
    private static final Duration WEAR = Duration.ofMinutes(3);

    private final Timeline timeline;
    private final Instant now;
    private final Capacity capacity;
    private final List<Outlet> outlets;
    private final List<Outlet> bundles;
    private final Packer packer;
    private Bookings bookings;

    /** As {@link #mended}. */
    public Schedule(Timeline timeline, Capacity capacity, List<Outlet> outlets) {
        this(timeline, capacity, outlets, mended(timeline, capacity, outlets).bookings);
    }

    private Schedule(Timeline timeline, Capacity capacity, List<Outlet> outlets, Bookings bookings) {
        this.timeline = timeline;
        this.now = timeline.bound(0);
        this.capacity = capacity;
        this.outlets = outlets;
        this.bookings = bookings;
        bundles =
                outlets.stream().filter(outlet -> outlet.want() == Want.BUNDLE).toList();
        packer = new Packer(timeline, bundles);
    }

    /** Starts from the bookings that the outlets hold, and mends them if the capacity or a need has changed. */
    public static Schedule mended(Timeline timeline, Capacity capacity, List<Outlet> outlets) {
        Schedule schedule = new Schedule(timeline, capacity, outlets, load(timeline, capacity, outlets));
        if (schedule.bookings.isOverbooked()) {
            schedule.bookings = schedule.packer.repack(schedule.bookings);
        }
        schedule.bundles.forEach(schedule::makeUpShortfall);
        return schedule;
    }

    /** The slots that a round must cover for these outlets. */
    public static Timeline covering(Instant now, List<Outlet> outlets) {
        Instant last = outlets.stream()
                .flatMap(outlet -> outlet.needs().stream())
                .map(Need::deadline)
                .reduce(now.plus(STEP).plus(Timeline.QUARTER), (a, b) -> a.isAfter(b) ? a : b);
        // One slot more, to stand for all that comes after.
        return Timeline.from(now).until(last.plusSeconds(1));
    }

    /**
     * The schedule with one outlet's needs changed, if those from {@code deadline} on can be guaranteed with their full
     * margin and {@code spare} time on top, and nobody else loses anything.
     */
    public Optional<Schedule> admit(Outlet changed, Instant deadline, Duration spare) {
        List<Need> held = packer.held(bookings, changed);
        List<Need> full = Margins.full(changed, now, spare);
        List<Need> targets = IntStream.range(0, full.size())
                .mapToObj(n -> (full.get(n).deadline().isBefore(deadline) ? held : full).get(n))
                .toList();
        List<Outlet> after = outlets.stream()
                .map(outlet -> outlet.id() == changed.id() ? changed : outlet)
                .toList();
        return packer.fit(bookings, changed, targets, outlet -> packer.held(bookings, outlet))
                .map(fitted -> new Schedule(timeline, capacity, after, fitted));
    }

    /**
     * For each deadline from 0, the most that could be added to an outlet's bundle if current could be divided at will.
     */
    public List<Energy> mostByDeadline(Outlet asking, Duration spare) {
        List<Outlet> others =
                bundles.stream().filter(outlet -> outlet.id() != asking.id()).toList();
        long ownShares = Stream.concat(others.stream(), Stream.of(asking))
                .flatMap(outlet -> outlet.wiring().draws().stream())
                .filter(draw -> draw.feed() == Feeds.TOTAL)
                .mapToLong(Wiring.Draw::shareWatts)
                .sum();
        Grid grid = capacity.grid(timeline, capacity.shares().minus(new Power(ownShares)));
        List<Car> sold = others.stream()
                .map(outlet -> outlet.asCar(timeline, packer.held(bookings, outlet)))
                .toList();
        return Pricing.guaranteed(grid, sold, asking.asCar(timeline, Margins.bare(asking, now))).stream()
                .map(room -> Margins.within(room, asking.power(), spare))
                .toList();
    }

    public Timeline timeline() {
        return timeline;
    }

    public List<Outlet> outlets() {
        return outlets;
    }

    /** The bundles as the plan should see them. */
    public List<Car> sold() {
        return owed().stream().map(this::forPlan).toList();
    }

    private List<Outlet> owed() {
        return bundles.stream()
                .filter(outlet -> outlet.owedInAll().isPositive())
                .toList();
    }

    /**
     * Decides every outlet's setting, by its id.
     *
     * @param planned what the plan gives all bundles together now
     * @param ceiling the site's total beyond which cars without a bundle get nothing
     * @param atOnce whether to set the dwell aside, as after a sale
     */
    public Map<Long, Setting> decide(Power planned, Power sun, Power ceiling, boolean atOnce) {
        return decide(planned, List.of(), sun, ceiling, atOnce);
    }

    /** The same, with the plan's turns for the cars that are {@link #sold}. */
    public Map<Long, Setting> decide(Power planned, List<Plan.Turn> turns, Power sun, Power ceiling, boolean atOnce) {
        List<Outlet> owed = owed();
        Map<Long, Plan.Turn> byOutlet = new HashMap<>();
        for (int n = 0; n < turns.size(); n++) {
            byOutlet.put(owed.get(n).id(), turns.get(n));
        }
        long[] watts = bookings.capacityNow();
        watts[Feeds.TOTAL] += capacity.raise().at(now);
        Sharing sharing = new Sharing(capacity.grid(timeline, Power.ZERO), outlets, watts, atOnce);
        sharing.share(this::floor, planned, outlet -> byOutlet.getOrDefault(outlet.id(), Plan.Turn.NEXT), sun, ceiling);
        // Bundles first, and of those the ones that give something up, so that the others find the room.
        List<Outlet> order = new ArrayList<>(outlets);
        order.sort(Comparator.comparing((Outlet outlet) -> outlet.want() != Want.BUNDLE)
                .thenComparing(
                        outlet -> sharing.amps(outlet) > bookings.of(outlet).at(now)));
        Map<Long, Setting> settings = new HashMap<>();
        for (Outlet outlet : order) {
            settings.put(outlet.id(), settle(outlet, sharing.amps(outlet), sharing.firstChargeAmps(outlet)));
        }
        return settings;
    }

    /** Only guarantees and first charges are held from one round to the next. */
    private static Bookings load(Timeline timeline, Capacity capacity, List<Outlet> outlets) {
        Instant now = timeline.bound(0);
        Bookings bookings = new Bookings(timeline, capacity.open());
        for (Outlet outlet : outlets) {
            int rating = outlet.wiring().maxAmps();
            Steps held = outlet.setting()
                    .booked()
                    .map(amps -> outlet.wiring().usable(Math.min(amps, rating)))
                    .inPeriods(outlet.wiring().maxPeriods(), now);
            bookings.put(outlet, outlet.want() == Want.BUNDLE ? held : outlet.firstCharge(held, now));
        }
        return bookings;
    }

    /** A car that has fallen behind may have others moved for it, and may take their margins, but not their bundles. */
    private void makeUpShortfall(Outlet outlet) {
        Backstop backstop = new Backstop(timeline, outlet);
        if (backstop.meets(bookings.of(outlet), outlet.ahead(now))) {
            return;
        }
        List<Need> bare = Margins.bare(outlet, now);
        List<Need> possible =
                backstop.capped(bare, backstop.lay(bookings.emptied().room(outlet), Steps.ZERO, bare));
        Bookings before = bookings;
        bookings = packer.fit(before, outlet, possible, other -> packer.held(before, other))
                .or(() -> packer.fit(before, outlet, possible, other -> packer.heldBare(before, other)))
                .orElse(before);
    }

    private Car forPlan(Outlet outlet) {
        // The plan gives a power for the whole slot. A car with little left takes that power for part of the slot, and
        // would get none if the plan spread it thin. Deadlines are early by the margin, as the backstop's are.
        Energy least = outlet.power().over(timeline.length(0));
        return outlet.asCar(
                timeline,
                outlet.needs().stream()
                        .filter(need -> need.energy().isPositive())
                        .map(need -> new Need(
                                need.deadline().minus(Margins.taper(outlet)),
                                need.energy().max(least)))
                        .toList());
    }

    private int floor(Outlet outlet) {
        Backstop backstop = new Backstop(timeline, outlet);
        return (int) backstop.lay(bookings.room(outlet), Steps.ZERO, Margins.full(outlet, now, Duration.ZERO))
                .at(backstop.earliestRise());
    }

    private Setting settle(Outlet outlet, int amps, int firstChargeAmps) {
        Setting before = outlet.setting();
        Backstop backstop = new Backstop(timeline, outlet);
        Instant firstChargeUntil = before.firstChargeUntil();
        if (firstChargeUntil == null && firstChargeAmps > 0) {
            firstChargeUntil = backstop.earliestRise().plus(FIRST_CHARGE);
        }
        boolean bundle = outlet.want() == Want.BUNDLE;
        Steps step = isLasting(outlet)
                ? Steps.constant(amps)
                : Steps.constant(amps).until(timeline.bound(timeline.boundAtOrAfter(now.plus(STEP))));
        Instant notBefore = firstChargeUntil == null ? now : firstChargeUntil;
        step = step.max(Steps.constant(firstChargeAmps).until(notBefore)).from(now);
        Steps booked = bundle ? bookBundle(outlet, backstop, step) : bookBestEffort(outlet, backstop, step);
        bookings.put(outlet, booked);
        Steps raised = booked.max(
                capacity.raise().map(watts -> watts > 0 && outlet.wiring().holdsPlan() ? amps : 0));
        Steps desired = (bundle ? new TaperTail(outlet, now).of(raised, notBefore) : raised)
                .inPeriods(outlet.wiring().maxPeriods(), now);
        Instant switchedAt = (amps > 0) == (before.presentAmps() > 0) ? before.switchedAt() : now;
        return new Setting(booked, desired, amps, switchedAt, firstChargeUntil);
    }

    private Steps bookBundle(Outlet outlet, Backstop backstop, Steps step) {
        Steps held = bookings.of(outlet);
        List<Need> targets = Margins.full(outlet, now, Duration.ZERO);
        Steps fresh = backstop.lay(bookings.room(outlet), step, targets);
        if (!backstop.meets(fresh, packer.heldBare(bookings, outlet))) {
            return held;
        }
        Energy wear =
                outlet.power().over(WEAR).min(new Energy(outlet.owedInAll().wh() / 2));
        List<Need> nearly = backstop.capped(targets, fresh).stream()
                .map(need -> new Need(need.deadline(), need.energy().minus(wear)))
                .toList();
        Instant end = timeline.bound(timeline.slots());
        Energy surplus = outlet.delivers(held, now, end).minus(outlet.delivers(fresh, now, end));
        boolean asGood =
                isSameSoon(held, fresh) && surplus.compareTo(outlet.power().over(STEP)) <= 0;
        boolean pausesNow = !outlet.wiring().pauses() && held.at(now) == 0 && fresh.at(now) > 0;
        boolean stillGood = !pausesNow
                && (asGood
                        || (outlet.wiring().isThrifty()
                                && !outlet.firstCharge(fresh, now).isEverAbove(held, now)))
                && backstop.meets(held, nearly)
                && backstop.meets(held, backstop.capped(outlet.ahead(now), fresh));
        return stillGood ? held : fresh;
    }

    /** If the backend goes, a session without a bundle is left with its connector's share. */
    private Steps bookBestEffort(Outlet outlet, Backstop backstop, Steps step) {
        Steps share = Steps.constant(outlet.wiring().shareAmps());
        Steps fallback = switch (outlet.want()) {
            case STANDARD, ASLEEP -> share;
            case CHOOSING -> Steps.ZERO.then(outlet.choosingUntil(), share);
            case BUNDLE, NOTHING -> Steps.ZERO;
        };
        Steps fresh = backstop.lay(bookings.room(outlet), step, List.of())
                .max(fallback)
                .inPeriods(outlet.wiring().maxPeriods(), now);
        Steps held = outlet.setting().booked().from(now);
        if (isLasting(outlet) && held.at(now) > 0 && bookings.fits(outlet, held)) {
            return held;
        }
        Instant end = timeline.bound(timeline.slots());
        boolean stillGood =
                isSameSoon(held, fresh) && held.from(end).equals(fresh.from(end)) && bookings.fits(outlet, held);
        return stillGood && !held.isEverAbove(fresh, now) ? held : fresh;
    }

    /** A charger that is short of writes gets a best-effort step without an end, which need not be renewed. */
    private static boolean isLasting(Outlet outlet) {
        return outlet.wiring().isThrifty() && (outlet.want() == Want.STANDARD || outlet.want() == Want.ASLEEP);
    }

    private boolean isSameSoon(Steps one, Steps other) {
        return one.minus(other).until(now.plus(SOON)).from(now).equals(Steps.ZERO);
    }
}
