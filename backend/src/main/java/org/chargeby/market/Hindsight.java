package org.chargeby.market;

import java.util.ArrayList;
import java.util.List;
import org.chargeby.units.Energy;

/**
 * The best that can be done when the future is known: the most energy, and that at the least cost.
 *
 * @param cost of solar and grid energy together
 */
public record Hindsight(List<Share> schedule, double cost) {

    /** What one car takes in one slot. The sold cars count from 0, and the scenario's arrivals follow. */
    public record Share(int car, int slot, Energy energy) {}

    /** Serves the sold cars and those that arrive in the scenario. */
    public static Hindsight of(Grid grid, List<Car> sold, Scenario scenario) {
        List<Car> cars = scenario.cars(sold);
        Network network = new Network(new Layout(grid.timeline(), cars, null));
        double cost = 0;
        for (Grid.Source source : grid.sources(scenario)) {
            cost += source.price() * network.offer(source) / 1000;
        }
        List<Share> schedule = new ArrayList<>();
        for (int car = 0; car < cars.size(); car++) {
            for (int slot = cars.get(car).arrival(); slot < cars.get(car).departure(); slot++) {
                long wh = network.flow.takenBy(car, slot);
                if (wh > 0) {
                    schedule.add(new Share(car, slot, new Energy(wh)));
                }
            }
        }
        return new Hindsight(List.copyOf(schedule), cost);
    }
}
