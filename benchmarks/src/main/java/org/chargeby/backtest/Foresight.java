package org.chargeby.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Outlook;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/**
 * The ideal model with a planner that is told the sun to come, and perhaps the cars too. It still keeps its guarantee
 * and its reserve, so what it costs beyond hindsight is what no forecast would save.
 */
public final class Foresight implements Model {
    private final boolean ofArrivals;

    public Foresight(boolean ofArrivals) {
        this.ofArrivals = ofArrivals;
    }

    @Override
    public Outcome run(Replay replay, DoubleConsumer progress) {
        List<Car> cars = replay.cars();
        return new IdealModel(request -> {}, outlook -> told(replay, cars, outlook)).run(replay, progress);
    }

    Outlook told(Replay replay, List<Car> cars, Outlook outlook) {
        Timeline ahead = outlook.grid().timeline();
        int now = replay.timeline().boundAtOrBefore(ahead.bound(0));
        List<Energy> sun = IntStream.range(now, now + ahead.slots())
                .mapToObj(replay::solar)
                .toList();
        return new Outlook(
                outlook.grid(),
                ofArrivals
                        ? List.of(new Scenario(sun, arrivals(cars, now, ahead.slots())))
                        : outlook.scenarios().stream()
                                .map(scenario -> new Scenario(sun, scenario.arrivals()))
                                .distinct()
                                .toList());
    }

    /** As in a forecast, what a car could take after the last slot is left out. */
    private static List<Car> arrivals(List<Car> cars, int now, int slots) {
        List<Car> arrivals = new ArrayList<>();
        for (Car car : cars) {
            int arrival = car.arrival() - now;
            int deadline = Math.min(slots, car.departure() - now);
            if (arrival > 0 && arrival < deadline) {
                Energy energy = car.owed()
                        .minus(car.power().over(Timeline.QUARTER.multipliedBy(car.departure() - now - deadline)));
                if (energy.isPositive()) {
                    arrivals.add(new Car(arrival, car.power(), List.of(new Due(deadline, energy))));
                }
            }
        }
        return arrivals;
    }
}
