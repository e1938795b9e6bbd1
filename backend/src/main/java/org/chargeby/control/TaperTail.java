package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * Cuts a booking down to the profile that delivers a bundle, so that the charger stops there by itself.
 *
 * <p>A charger stops by time, and a car that tapers is then still short. So a tail follows, at a current that is all
 * that such a car takes by then. It costs little if the car does not taper after all, and nothing while the backend
 * runs, for that takes it off once the car has come near its end at full power.
 */
final class TaperTail {
    private static final double TAIL_SHARE = 0.375;
    private static final Duration NEAR_END = Duration.ofMinutes(3);
    private static final Energy SURPLUS = new Energy(40);

    private final Outlet outlet;
    private final Instant now;
    private final Energy owed;

    TaperTail(Outlet outlet, Instant now) {
        this.outlet = outlet;
        this.now = now;
        owed = outlet.owedInAll();
    }

    /** It does not end before {@code notBefore}, which is the end of a first charge. */
    Steps of(Steps booked, Instant notBefore) {
        if (outlet.wiring().maxPeriods() == 1) {
            return owed.isPositive() ? booked : Steps.ZERO;
        }
        Energy cushioned = Margins.cushioned(owed);
        Optional<Instant> end = booked.reaches(cushioned, now, outlet.car()::watts)
                .map(time -> time.isBefore(notBefore) ? notBefore : time);
        if (end.isEmpty()) {
            return booked;
        }
        Steps tail = needsTail() ? tail(booked, end.get()) : Steps.ZERO;
        // The end moves by seconds at every reading, which is not worth a write.
        Steps before = outlet.setting().desired().from(now);
        if (outlet.wiring().isThrifty() && willDo(before, booked)) {
            return before;
        }
        Energy delivered = total(before).minus(total(tail));
        boolean stillGood = booked.equals(outlet.setting().booked().from(now))
                && !before.isEverAbove(booked, now)
                && delivered.compareTo(owed) > 0
                && delivered.compareTo(Margins.cushioned(cushioned).plus(SURPLUS)) <= 0;
        return stillGood ? before : booked.until(end.get()).max(tail);
    }

    private boolean willDo(Steps profile, Steps booked) {
        return !profile.isEverAbove(booked, now)
                && !outlet.firstCharge(booked, now).isEverAbove(profile, now)
                && profile.at(now) == booked.at(now)
                && !outlet.shortfall(profile, now).isPositive()
                && total(profile).compareTo(owed) >= 0;
    }

    private boolean needsTail() {
        return outlet.car().peak() != null
                ? owed.isPositive()
                : owed.compareTo(outlet.power().over(NEAR_END)) > 0;
    }

    private Steps tail(Steps booked, Instant from) {
        long amps = Math.max(outlet.wiring().minAmps(), (long) Math.ceil(outlet.usefulAmps() * TAIL_SHARE));
        Steps low = Steps.ZERO.then(from, booked.map(value -> Math.min(value, amps)));
        Energy most = new Power(outlet.car().watts(amps)).over(Margins.taper(outlet));
        return low.reaches(most, from, outlet.car()::watts).map(low::until).orElse(low);
    }

    private Energy total(Steps amps) {
        return outlet.delivers(amps, now, now.plus(Timeline.HORIZON));
    }
}
