package org.chargeby.billing;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** What a site's cars would have taken in each quarter hour if each had charged at full power from its arrival. */
final class AtOnce {
    private static final long QUARTER = Timeline.QUARTER.toSeconds();

    record Car(Instant arrival, Instant leaving, Energy energy, Power power) {
        /** Two parts of one stay, as a whole. */
        Car with(Car other) {
            return new Car(
                    Collections.min(List.of(arrival, other.arrival)),
                    Collections.max(List.of(leaving, other.leaving)),
                    energy.plus(other.energy),
                    power.max(other.power));
        }
    }

    private AtOnce() {}

    /**
     * Whoever came first goes first at the limit. A car that the limit has held back takes the rest before it leaves
     * all the same, so that both ways of charging deliver the same energy.
     */
    static List<Energy> load(List<Car> cars, Instant start, int quarters, Power limit) {
        long[] wh = new long[quarters];
        long most = limit.over(Timeline.QUARTER).wh();
        for (Car car : cars.stream().sorted(Comparator.comparing(Car::arrival)).toList()) {
            long from = car.arrival.getEpochSecond() - start.getEpochSecond();
            long last = Math.floorDiv(car.leaving.getEpochSecond() - start.getEpochSecond(), QUARTER);
            long left = car.energy.wh();
            for (long n = Math.floorDiv(from, QUARTER); left > 0 && n < quarters; n++) {
                long own = car.power.watts() * Math.min(QUARTER, (n + 1) * QUARTER - from) / 3600;
                long taken =
                        n >= last ? left : Math.min(left, n < 0 ? own : Math.min(own, Math.max(0, most - wh[(int) n])));
                if (n >= 0) {
                    wh[(int) n] += taken;
                }
                left -= taken;
            }
        }
        return Arrays.stream(wh).mapToObj(Energy::new).toList();
    }
}
