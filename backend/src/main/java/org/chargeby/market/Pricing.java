package org.chargeby.market;

import java.util.ArrayList;
import java.util.List;
import org.chargeby.market.CostCurve.Step;
import org.chargeby.market.Newcomer.Lot;
import org.chargeby.units.Energy;

/**
 * Marginal-cost prices: what a request adds to the site's least cost, on average over the scenarios.
 *
 * <p>In one scenario, serve the cars that are sold and expected at the least cost. Then let the asking car take all
 * that it can in the first slot, cheapest first, then in the second, and so on. The least extra cost of {@code q} by
 * deadline {@code k} is that of the cheapest {@code q} among all it took in the first {@code k} slots, because at every
 * price the two flows are maximal together. So one pass gives every deadline and every amount.
 *
 * <p>For a vanishing request at one grid price and without limits, this is Theorem 2 of Bitar and Xu, <i>Deadline
 * Differentiated Pricing of Deferrable Electric Loads</i>.
 */
public final class Pricing {
    private static final double ANY_PRICE = Double.POSITIVE_INFINITY;

    private Pricing() {}

    /**
     * The most that the asking car can be promised by each deadline from 0: what it could get with no sun at all,
     * beside everything sold.
     *
     * @param asking with the lines that it has already bought, which {@code sold} leaves out
     */
    public static List<Energy> guaranteed(Grid grid, List<Car> sold, Car asking) {
        return guaranteed(grid, new Layout(grid.timeline(), sold, asking));
    }

    /** The most of that by one deadline which takes nothing from the cars to come, in any scenario. */
    public static Energy spare(Outlook outlook, List<Car> sold, Car asking, int deadline) {
        return outlook.layouts(sold, asking).stream()
                .distinct()
                .map(layout -> guaranteed(outlook.grid(), layout).get(deadline))
                .reduce(Energy::min)
                .orElseThrow();
    }

    private static List<Energy> guaranteed(Grid grid, Layout layout) {
        Newcomer car = new Newcomer(layout, grid.firmSources());
        List<Energy> most = new ArrayList<>(List.of(Energy.ZERO));
        long wh = 0;
        for (int slot = 0; slot < grid.timeline().slots(); slot++) {
            for (Lot lot = car.draw(slot, ANY_PRICE); lot != null; lot = car.draw(slot, ANY_PRICE)) {
                wh += lot.wh();
            }
            most.add(new Energy(wh));
        }
        return List.copyOf(most);
    }

    /** Whether every bundle can be met with no sun at all. */
    public static boolean fits(Grid grid, List<Car> sold) {
        Network network = new Network(new Layout(grid.timeline(), sold, null));
        grid.firmSources().forEach(network::offer);
        return network.servesAll();
    }

    /** The expected cost of any amount up to {@code upTo}, for each deadline from 0. */
    public static List<CostCurve> costs(Outlook outlook, List<Car> sold, Car asking, Energy upTo) {
        return costs(outlook, sold, asking, upTo, new Due(0, Energy.ZERO));
    }

    /** The same where, whatever the deadline, the first of the amount is due {@code early}. */
    public static List<CostCurve> costs(Outlook outlook, List<Car> sold, Car asking, Energy upTo, Due early) {
        List<Layout> layouts = outlook.layouts(sold, asking);
        List<List<List<Step>>> byScenario = new ArrayList<>();
        for (int n = 0; n < layouts.size(); n++) {
            List<Grid.Source> sources =
                    outlook.grid().sources(outlook.scenarios().get(n));
            byScenario.add(stepsByDeadline(layouts.get(n), sources, upTo, early, 1.0 / layouts.size()));
        }
        List<CostCurve> curves = new ArrayList<>();
        List<List<Step>> before = List.of();
        for (int k = 0; k <= outlook.grid().timeline().slots(); k++) {
            int deadline = k;
            List<List<Step>> parts =
                    byScenario.stream().map(steps -> steps.get(deadline)).toList();
            curves.add(parts.equals(before) ? curves.get(k - 1) : CostCurve.sum(parts));
            before = parts;
        }
        return List.copyOf(curves);
    }

    private static List<List<Step>> stepsByDeadline(
            Layout layout, List<Grid.Source> sources, Energy upTo, Due early, double weight) {
        Newcomer car = new Newcomer(layout, sources);
        // The dearest supply counts as unlimited, for expected cars may overflow a scenario.
        Basket basket = new Basket(
                Math.max(1, upTo.wh()), sources.get(sources.size() - 1).price());
        List<List<Step>> steps = new ArrayList<>(List.of(basket.steps(weight)));
        for (int slot = 0; slot < layout.slots; slot++) {
            if (slot == early.deadline()) {
                basket.keep(early.energy().wh());
            }
            boolean cheaper = false;
            for (Lot lot = car.draw(slot, basket.dearest()); lot != null; lot = car.draw(slot, basket.dearest())) {
                basket.exchange(lot);
                cheaper = true;
            }
            steps.add(cheaper ? basket.steps(weight) : steps.get(slot));
        }
        return steps;
    }
}
