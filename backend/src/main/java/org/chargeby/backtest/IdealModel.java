package org.chargeby.backtest;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.chargeby.market.Car;
import org.chargeby.market.Planner;
import org.chargeby.market.Pricing;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/** The market alone, without chargers: each driver buys by their departure, and the planner runs every quarter hour. */
public final class IdealModel implements Model {
    @Override
    public Outcome run(Replay replay, DoubleConsumer progress) {
        CarPark park = new CarPark(replay);
        Memory memory = new Memory(replay);
        while (park.advance()) {
            for (CarPark.Parked car = park.admit(); car != null; car = park.admit()) {
                List<Car> all = cars(park);
                Car wish = car.car();
                Timeline timeline = ahead(replay, park, all);
                car.sellAtMost(Pricing.guaranteed(
                                replay.grid(timeline),
                                all.subList(0, all.size() - 1),
                                new Car(0, wish.power(), List.of()))
                        .get(wish.departure()));
            }
            List<Car> sold = cars(park);
            if (!sold.isEmpty()) {
                Timeline timeline = ahead(replay, park, sold);
                List<Energy> shares = Planner.shares(memory.outlook(timeline), sold);
                List<CarPark.Parked> parked = park.parked();
                for (int n = 0; n < parked.size(); n++) {
                    parked.get(n).charge(shares.get(n));
                }
            }
            progress.accept((park.slot() + 1.0) / replay.timeline().slots());
        }
        return park.outcome(null);
    }

    private static List<Car> cars(CarPark park) {
        return park.parked().stream().map(CarPark.Parked::car).toList();
    }

    private static Timeline ahead(Replay replay, CarPark park, List<Car> cars) {
        return Timeline.even(
                replay.timeline().bound(park.slot()),
                Timeline.QUARTER,
                cars.stream().mapToInt(Car::departure).max().orElseThrow());
    }
}
