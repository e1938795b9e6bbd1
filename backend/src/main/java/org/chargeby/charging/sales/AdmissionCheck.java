package org.chargeby.charging.sales;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Capacity;
import org.chargeby.control.Outlet;
import org.chargeby.control.Schedule;
import org.chargeby.market.Early;
import org.chargeby.market.Line;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * What one session can still be promised. The market's bound is quick but divides current at will, so whatever is
 * offered has also been laid out in whole amps beside everyone else.
 */
record AdmissionCheck(
        LiveSite site,
        Session session,
        Outlet outlet,
        List<Outlet> outlets,
        Capacity capacity,
        Duration spare,
        boolean promising) {
    private static final long STEP_WH = 10;
    private static final int BISECTIONS = 7;

    /** {@code spare} is how long an answer must hold while the car waits. */
    static AdmissionCheck of(LiveSite site, Parked customer, Duration spare) {
        return new AdmissionCheck(
                site,
                customer.session(),
                site.outlet(customer),
                site.outlets(),
                site.installation().capacity(),
                spare,
                site.obstacle(customer).isEmpty());
    }

    /** The schedule in which the session has this bundle, if its lines from {@code deadline} on can be guaranteed. */
    Optional<Schedule> admit(List<Line> bundle, Instant deadline) {
        if (!deadline.isAfter(site.now()) || !promising) {
            return Optional.empty();
        }
        Outlet changed = outlet.owed(session.needs(bundle, outlet.unmetered()));
        Timeline timeline = Schedule.covering(
                site.now(), Stream.concat(outlets.stream(), Stream.of(changed)).toList());
        Schedule schedule = Schedule.mended(timeline, capacity, outlets);
        return changed.needs().isEmpty() ? Optional.of(schedule) : schedule.admit(changed, deadline, spare);
    }

    boolean fits(Energy more, Instant deadline) {
        return admit(more, deadline, null).isPresent();
    }

    /** The schedule with one more line, of which a part may be due early. */
    Optional<Schedule> admit(Energy more, Instant deadline, @Nullable Early early) {
        return admit(
                session.bundleWith(more, deadline, early),
                early != null && early.by().isBefore(deadline) ? early.by() : deadline);
    }

    /** For each deadline from 0, an amount that a further line cannot exceed. */
    List<Energy> bounds(Timeline timeline) {
        return Schedule.mended(timeline, capacity, outlets).mostByDeadline(outlet, spare).stream()
                .map(most -> most.plus(session.headStart()))
                .toList();
    }

    /** The largest further line by a deadline, up to {@code bound}. */
    Energy most(Energy bound, Instant deadline) {
        long fitting = 0;
        long tooMuch = bound.wh() / STEP_WH + 1;
        long trial = tooMuch - 1;
        for (int round = 0; round <= BISECTIONS && trial > fitting; round++) {
            if (fits(new Energy(trial * STEP_WH), deadline)) {
                fitting = trial;
            } else {
                tooMuch = trial;
            }
            trial = (fitting + tooMuch) / 2;
        }
        return new Energy(fitting * STEP_WH);
    }

    /**
     * The first number from {@code first} to {@code last} that passes, or one more than the last. It is most often the
     * first.
     */
    static int earliest(int first, int last, IntPredicate passes) {
        int failing = first - 1;
        int passing = last + 1;
        for (int stride = 1; passing > last && failing < last; stride *= 2) {
            int trial = Math.min(last, failing + stride);
            if (passes.test(trial)) {
                passing = trial;
            } else {
                failing = trial;
            }
        }
        while (passing - failing > 1) {
            int trial = (passing + failing) / 2;
            if (passes.test(trial)) {
                passing = trial;
            } else {
                failing = trial;
            }
        }
        return passing;
    }
}
