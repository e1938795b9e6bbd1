package org.chargeby.control;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/** Lays out one session's current: the present step, and then as late as possible whatever its deadlines still need. */
final class Backstop {
    private final Timeline timeline;
    private final Outlet outlet;
    private final Instant now;

    Backstop(Timeline timeline, Outlet outlet) {
        this.timeline = timeline;
        this.outlet = outlet;
        this.now = timeline.bound(0);
    }

    /**
     * Meets the targets if the room allows, and else comes as close as it can.
     *
     * @param room the most amps in each slot
     */
    Steps lay(int[] room, Steps step, List<Need> targets) {
        int periods = outlet.wiring().maxPeriods();
        if (!outlet.wiring().holdsPlan()) {
            return steady(room, step, targets);
        }
        Steps unlimited = latest(room, step, targets);
        Steps laid = unlimited;
        // Ragged room makes for many periods. Smoothing it costs capacity, so it is done only as far as needed.
        for (int levels = periods - 2; laid.periods() > periods && levels > 0; levels = levels * 2 / 3) {
            long[] smooth = asSteps(room).inPeriods(levels, now).peaks(timeline);
            laid = latest(Arrays.stream(smooth).mapToInt(amps -> (int) amps).toArray(), step, targets);
        }
        Steps fitted = laid.inPeriods(periods, now);
        return unlimited.periods() <= periods || meets(fitted, targets) || !meets(unlimited, targets)
                ? fitted
                : inOneStretch(room, step, targets).orElse(fitted);
    }

    boolean meets(Steps amps, List<Need> targets) {
        return targets.stream().allMatch(target -> !shortfall(amps, target).isPositive());
    }

    /** The targets, each lowered to what {@code amps} delivers by then. */
    List<Need> capped(List<Need> targets, Steps amps) {
        return targets.stream()
                .map(target ->
                        new Need(target.deadline(), target.energy().min(outlet.delivers(amps, now, target.deadline()))))
                .toList();
    }

    /** A rise in the first moments of a quarter hour waits for others' falls at its start. */
    Instant earliestRise() {
        Instant afterGap = Timeline.quarterOf(now).plus(Wiring.GAP);
        return afterGap.isAfter(now) ? afterGap : now;
    }

    private Steps latest(int[] all, Steps step, List<Need> targets) {
        int[] room = outlet.wiring().pauses() ? all : beforeFirstPause(all);
        Steps present = step.min(asSteps(room));
        int[] amps = outlet.wiring().pauses() ? new int[room.length] : leastUntilDone(room, targets);
        Steps laid = withGaps(present.max(asSteps(amps)));
        for (Need target : targets) {
            // The gaps and the overlap with the step take back a little of what is added, hence the rounds.
            long missing = shortfall(laid, target).wh();
            while (missing > 0 && raiseLatest(amps, room, present, target.deadline(), missing)) {
                laid = withGaps(present.max(asSteps(amps).until(timeline.bound(timeline.slots()))));
                missing = shortfall(laid, target).wh();
            }
        }
        return laid;
    }

    /**
     * The targets in one stretch at one current, which starts as late as it can. That takes the fewest periods, however
     * many deadlines there are, and what it meets by one time it also meets by a later one.
     */
    private Optional<Steps> inOneStretch(int[] room, Steps step, List<Need> targets) {
        Steps present = step.min(asSteps(room));
        int last = timeline.boundAtOrBefore(targets.get(targets.size() - 1).deadline());
        for (int from = outlet.wiring().pauses() ? last - 1 : 0; from >= 0; from--) {
            Instant start = timeline.bound(from);
            List<Need> rest = targets.stream()
                    .map(target -> new Need(target.deadline(), shortfall(present.until(start), target)))
                    .toList();
            int amps = room[from];
            int to = from + 1;
            while (amps > 0 && to < last && !suffices(amps, start, timeline.bound(to), rest)) {
                amps = Math.min(amps, room[to++]);
            }
            if (suffices(amps, start, timeline.bound(to), rest)) {
                Steps stretch = Steps.ZERO.then(start, Steps.constant(amps)).until(timeline.bound(to));
                Steps laid =
                        withGaps(present.max(stretch)).inPeriods(outlet.wiring().maxPeriods(), now);
                if (meets(laid, targets)) {
                    return Optional.of(laid);
                }
            }
        }
        return Optional.empty();
    }

    private boolean suffices(int amps, Instant start, Instant end, List<Need> targets) {
        return targets.stream().allMatch(target -> {
            long until = Math.min(end.getEpochSecond(), target.deadline().getEpochSecond());
            long seconds = Math.max(0, until - start.getEpochSecond() - Wiring.GAP.toSeconds());
            return outlet.car().watts(amps) * seconds >= target.energy().wh() * 3600;
        });
    }

    /** Room that comes after a pause is of no use to a car that would not resume. */
    private int[] beforeFirstPause(int[] room) {
        int end = 0;
        while (end < room.length && room[end] >= outlet.wiring().minAmps()) {
            end++;
        }
        return Arrays.copyOf(Arrays.copyOf(room, end), room.length);
    }

    /** The minimum, from now until that alone has met the last target, or until its deadline. */
    private int[] leastUntilDone(int[] room, List<Need> targets) {
        int[] amps = new int[room.length];
        if (targets.isEmpty()) {
            return amps;
        }
        Need last = targets.get(targets.size() - 1);
        int least = outlet.wiring().minAmps();
        long missing = last.energy().wh() * 3600;
        for (int slot = 0; slot < timeline.boundAtOrBefore(last.deadline()) && missing > 0 && room[slot] > 0; slot++) {
            amps[slot] = least;
            missing -= outlet.car().watts(least) * timeline.seconds(slot);
        }
        return amps;
    }

    /** Adds about {@code wh} in the last slots that have room, and says whether there were any. */
    private boolean raiseLatest(int[] amps, int[] room, Steps present, Instant deadline, long wh) {
        boolean raised = false;
        long missing = wh * 3600;
        CarModel car = outlet.car();
        for (int slot = timeline.boundAtOrBefore(deadline) - 1; slot >= 0 && missing > 0; slot--) {
            int had = (int)
                    Math.max(amps[slot], present.at(timeline.bound(slot + 1).minusSeconds(1)));
            if (had < room[slot]) {
                long wanted = car.watts(had) + (missing + timeline.seconds(slot) - 1) / timeline.seconds(slot);
                long enough = (wanted + car.wattsPerAmp() - 1) / car.wattsPerAmp();
                amps[slot] = (int) Math.min(
                        room[slot], Math.max(Math.max(had + 1, outlet.wiring().minAmps()), enough));
                missing -= (car.watts(amps[slot]) - car.watts(had)) * timeline.seconds(slot);
                raised = true;
            }
        }
        return raised;
    }

    private Steps withGaps(Steps amps) {
        long share = outlet.wiring().shareAmps();
        // Delaying every rise is lingering, upside down. Within its own share a connector waits for nobody.
        Steps before = Steps.constant(
                Math.max(outlet.setting().booked().at(now), outlet.wiring().pauses() ? 0 : share));
        Steps delayed =
                amps.from(now).map(value -> -value).lingering(Wiring.GAP).map(value -> -value);
        Steps waited = delayed.min(before).then(earliestRise(), delayed);
        return (amps.highest() <= share ? amps : waited).from(now);
    }

    /** One current from now on, for a charger that can hold no more. */
    private Steps steady(int[] room, Steps step, List<Need> targets) {
        int most = Arrays.stream(room).min().orElseThrow();
        int amps = (int) Math.min(most, step.at(now));
        while (amps < most && !meets(Steps.constant(amps), targets)) {
            amps = Math.max(outlet.wiring().minAmps(), amps + 1);
        }
        return Steps.constant(amps);
    }

    private Energy shortfall(Steps amps, Need target) {
        return target.energy().minus(outlet.delivers(amps, now, target.deadline()));
    }

    private Steps asSteps(int[] bySlot) {
        Steps.Builder steps = new Steps.Builder(bySlot[0]);
        long start = now.getEpochSecond();
        for (int slot = 0; slot < bySlot.length; slot++) {
            steps.add(start, bySlot[slot]);
            start += timeline.seconds(slot);
        }
        return steps.build();
    }
}
