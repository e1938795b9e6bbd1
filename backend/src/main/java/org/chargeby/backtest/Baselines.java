package org.chargeby.backtest;

import static java.util.Collections.nCopies;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Hindsight;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/** Other ways of charging the same cars, for comparison. None of them turns a driver away. */
final class Baselines {
    private Baselines() {}

    /** Ordinary load management: every car at full power from its arrival, and the most urgent first at the limit. */
    static Outcome chargeAtOnce(Replay replay) {
        CarPark park = new CarPark(replay);
        while (park.advance()) {
            park.admitAll();
            Energy left = park.supply();
            for (CarPark.Parked car : park.byUrgency()) {
                left = left.minus(car.charge(left));
            }
        }
        return park.outcome(null);
    }

    /**
     * Theorem 1 as it stands: the sun goes to the earliest deadlines, and the grid to a car only when it can wait no
     * longer. The rule knows of no grid price and no grid limit, and is cut off where it meets the limit.
     */
    static Outcome papersRule(Replay replay) {
        CarPark park = new CarPark(replay);
        Energy perSlot = replay.carPower().over(Timeline.QUARTER);
        while (park.advance()) {
            park.admitAll();
            List<Car> cars = park.cars();
            List<Integer> byDeadline = IntStream.range(0, cars.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(n -> cars.get(n).departure()))
                    .toList();
            List<Energy> shares = new ArrayList<>(nCopies(cars.size(), Energy.ZERO));
            Energy sun = replay.solar(park.slot()).min(park.supply());
            Energy grid = park.supply().minus(sun);
            for (int n : byDeadline) {
                Car car = cars.get(n);
                Energy most = car.owed().min(perSlot);
                Energy least = car.owed().minus(new Energy(perSlot.wh() * (car.departure() - 1)));
                Energy fromSun = most.min(sun);
                Energy fromGrid =
                        least.min(most).minus(fromSun).max(Energy.ZERO).min(grid);
                sun = sun.minus(fromSun);
                grid = grid.minus(fromGrid);
                shares.set(n, fromSun.plus(fromGrid));
            }
            park.charge(shares);
        }
        return park.outcome(null);
    }

    /** The most energy at the least cost, with every arrival and all the sun known in advance. */
    static Outcome hindsight(Replay replay) {
        Timeline timeline = replay.timeline();
        List<Car> cars = replay.cars();
        Scenario truth = new Scenario(
                IntStream.range(0, timeline.slots()).mapToObj(replay::solar).toList(), cars);
        long[] owed = cars.stream().mapToLong(car -> car.owed().wh()).toArray();
        List<Hindsight.Share> shares =
                Hindsight.of(replay.grid(timeline), List.of(), truth).schedule();
        shares.forEach(share -> owed[share.car()] -= share.energy().wh());
        return new Outcome(
                replay.demand(),
                (int) IntStream.range(0, owed.length).filter(n -> owed[n] > 0).count(),
                Duration.ZERO,
                shares.stream()
                        .map(share -> new Outcome.Charge(
                                replay.stays().get(share.car()).row(), share.slot(), share.energy()))
                        .toList(),
                null);
    }
}
