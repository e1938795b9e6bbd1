package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A session whose charger can be steered, as the schedule sees it.
 *
 * @param taper the time that the car is known to lose as it fills
 * @param needs earliest deadline first; one may be overdue, or slightly negative while the meter catches up
 * @param unmetered what the car has probably had since its last reading, which {@code needs} already leaves out
 * @param delivered in the whole session
 */
public record Outlet(
        long id,
        Wiring wiring,
        CarModel car,
        Duration taper,
        Want want,
        List<Need> needs,
        Energy unmetered,
        Energy delivered,
        Instant choosingUntil,
        Setting setting) {

    /** What a session is entitled to, in order of priority. */
    public enum Want {
        BUNDLE,
        /** Best effort at the standard price. */
        STANDARD,
        /** Spare sun only. */
        CHOOSING,
        /** The car takes nothing. It is offered the least, where there is room, so that it can wake. */
        ASLEEP,
        NOTHING
    }

    /**
     * What the last plan decided.
     *
     * @param booked the capacity that is held for the session, margins included
     * @param desired the profile for its charger: the part of {@code booked} that delivers what is owed
     * @param presentAmps what it was to have now, apart from a first charge
     * @param switchedAt when that last went from or to zero
     */
    public record Setting(
            Steps booked,
            Steps desired,
            int presentAmps,
            @Nullable Instant switchedAt,
            @Nullable Instant firstChargeUntil) {
        public static final Setting NONE = new Setting(Steps.ZERO, Steps.ZERO, 0, null, null);
    }

    /** The same session, owed a bundle with these needs. */
    public Outlet owed(List<Need> changed) {
        return new Outlet(id, wiring, car, taper, Want.BUNDLE, changed, unmetered, delivered, choosingUntil, setting);
    }

    int usefulAmps() {
        return Math.min(wiring.maxAmps(), Math.max(wiring.minAmps(), car.usefulAmps()));
    }

    public Power power() {
        return new Power(car.watts(usefulAmps()));
    }

    /** The needs whose deadline is still to come. */
    List<Need> ahead(Instant now) {
        return needs.stream().filter(need -> need.deadline().isAfter(now)).toList();
    }

    Energy owedInAll() {
        return needs.isEmpty() ? Energy.ZERO : needs.get(needs.size() - 1).energy();
    }

    Energy delivers(Steps amps, Instant from, Instant to) {
        return amps.energy(from, to, car::watts);
    }

    /** The most by which these amps would leave a deadline short. */
    public Energy shortfall(Steps amps, Instant now) {
        return ahead(now).stream()
                .map(need -> need.energy().minus(delivers(amps, now, need.deadline())))
                .reduce(Energy.ZERO, Energy::max);
    }

    /** The first deadline that its booking leaves short. There must be one. */
    public Instant firstMissed(Instant now) {
        return ahead(now).stream()
                .filter(need -> need.energy().compareTo(delivers(setting.booked, now, need.deadline())) > 0)
                .findFirst()
                .orElseThrow()
                .deadline();
    }

    /** The part of {@code amps} that is a first charge still under way. */
    Steps firstCharge(Steps amps, Instant now) {
        Instant until = setting.firstChargeUntil;
        return until == null || !until.isAfter(now)
                ? Steps.ZERO
                : amps.until(until).from(now);
    }

    /** The session as the market sees it. What is overdue is due at once. */
    public Car asCar(Timeline timeline) {
        return asCar(timeline, needs);
    }

    Car asCar(Timeline timeline, List<Need> cumulative) {
        List<Due> bundle = new ArrayList<>();
        Energy before = Energy.ZERO;
        for (Need need : cumulative) {
            if (need.energy().compareTo(before) > 0) {
                bundle.add(new Due(
                        Math.max(1, timeline.boundAtOrBefore(need.deadline())),
                        need.energy().minus(before)));
                before = need.energy();
            }
        }
        return new Car(0, power(), bundle);
    }
}
