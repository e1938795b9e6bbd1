package org.chargeby.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chargeby.units.Energy;

/**
 * The best that can be done when the future is known: the most energy, and that at the least cost.
 *
 * @param load what the cars take in each slot
 * @param cost of solar and grid energy together
 */
public record Hindsight(List<Energy> load, double cost) {

    /** Serves the sold cars and those that arrive in the scenario. */
    public static Hindsight of(Grid grid, List<Car> sold, Scenario scenario) {
        Network network = new Network(new Layout(grid.timeline(), scenario.cars(sold), null));
        List<Energy> load = new ArrayList<>(Collections.nCopies(grid.timeline().slots(), Energy.ZERO));
        double cost = 0;
        for (Grid.Source source : grid.sources(scenario)) {
            long wh = network.offer(source);
            load.set(source.slot(), load.get(source.slot()).plus(new Energy(wh)));
            cost += source.price() * wh / 1000;
        }
        return new Hindsight(List.copyOf(load), cost);
    }
}
