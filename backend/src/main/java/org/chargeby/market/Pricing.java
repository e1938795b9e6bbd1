package org.chargeby.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.units.Energy;

/**
 * Marginal-cost prices: what a request adds to the site's least cost, on average over the scenarios.
 *
 * <p>Sort a scenario's supply prices {@code c_1 < … < c_m}, and let {@code G_j(k)} be the further energy that the
 * asking car can get by deadline {@code k} from supply priced at most {@code c_j}, once all other cars have the most
 * that they can get from it. Then {@code q} more costs {@code c_1·q + Σ (c_(j+1) − c_j)·max(0, q − G_j(k))}. For a
 * vanishing request at one grid price and without limits, this is Theorem 2 of Bitar and Xu, <i>Deadline Differentiated
 * Pricing of Deferrable Electric Loads</i>.
 */
public final class Pricing {
    private Pricing() {}

    /**
     * The most that the asking car can be promised by each deadline from 0: what it could get with no sun at all,
     * beside everything sold.
     *
     * @param asking with the lines that it has already bought, which {@code sold} leaves out
     */
    public static List<Energy> guaranteed(Grid grid, List<Car> sold, Car asking) {
        Network network = new Network(new Layout(grid.timeline(), sold, asking));
        for (int slot = 0; slot < grid.timeline().slots(); slot++) {
            network.supply(slot, grid.limits().get(slot).wh());
        }
        network.serve();
        return Arrays.stream(network.furtherFlow(Long.MAX_VALUE))
                .mapToObj(Energy::new)
                .toList();
    }

    /** The expected cost of any amount up to {@code upTo}, for each deadline from 0. */
    public static List<CostCurve> costs(Outlook outlook, List<Car> sold, Car asking, Energy upTo) {
        Timeline timeline = outlook.grid().timeline();
        List<CostCurve.Builder> curves = Stream.generate(CostCurve.Builder::new)
                .limit(timeline.slots() + 1L)
                .toList();
        double weight = 1.0 / outlook.scenarios().size();
        for (Scenario scenario : outlook.scenarios()) {
            List<Car> cars = new ArrayList<>(sold);
            cars.addAll(scenario.arrivals());
            addScenario(
                    curves, new Layout(timeline, cars, asking), outlook.grid().sources(scenario), upTo, weight);
        }
        return curves.stream().map(CostCurve.Builder::build).toList();
    }

    private static void addScenario(
            List<CostCurve.Builder> curves, Layout layout, List<Grid.Source> sources, Energy upTo, double weight) {
        sources.sort(Comparator.comparingDouble(Grid.Source::price));
        Network served = new Network(layout);
        Network trial = new Network(layout);
        double level = sources.get(0).price();
        for (CostCurve.Builder curve : curves) {
            curve.add(0, weight * level);
        }
        // The dearest level is never solved: it counts as unlimited, for expected cars may overflow a scenario.
        for (Grid.Source source : sources) {
            if (source.price() > level) {
                served.serve();
                trial.copy(served);
                long[] further = trial.furtherFlow(upTo.wh());
                for (int k = 0; k < further.length && further[k] < upTo.wh(); k++) {
                    curves.get(k).add(further[k], weight * (source.price() - level));
                }
                level = source.price();
            }
            served.supply(source.slot(), source.wh());
        }
    }
}
