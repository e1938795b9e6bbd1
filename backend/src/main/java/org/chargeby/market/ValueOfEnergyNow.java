package org.chargeby.market;

import java.util.ArrayList;
import java.util.List;
import org.chargeby.market.CostCurve.Step;

/**
 * What energy taken now is worth: the expected price of the later energy that it replaces. The first watt-hour replaces
 * the dearest, so the worth falls with the amount, in steps.
 */
final class ValueOfEnergyNow {
    private final List<List<Step>> scenarios = new ArrayList<>();
    private double weights;

    /**
     * Adds a scenario. Two networks are offered its later sources, cheapest first, and one of them has a head start
     * from the present slot. Whatever the other gains on it at some price is what the head start saves at that price.
     *
     * @param shortage the price of energy that no later source can replace
     */
    void add(Layout layout, long supplyNow, List<Grid.Source> later, double shortage, double weight) {
        Network with = new Network(layout);
        Network without = new Network(layout);
        long lead = with.offer(new Grid.Source(0, 0, supplyNow, true));
        List<Step> steps = new ArrayList<>();
        for (int n = 0; n < later.size() && lead > 0; n++) {
            long saved = without.offer(later.get(n)) - with.offer(later.get(n));
            if (saved > 0) {
                addRange(steps, lead - saved, lead, weight * later.get(n).price());
                lead -= saved;
            }
        }
        addRange(steps, 0, lead, weight * shortage);
        weights += weight;
        scenarios.add(steps);
    }

    /** The amount up to which each watt-hour is worth more than {@code price}. */
    long above(double price) {
        List<Step> steps = CostCurve.sum(scenarios).steps();
        double sum = 0;
        for (Step step : steps) {
            sum += step.price();
            if (sum / weights <= price) {
                return step.fromWh();
            }
        }
        // The last step is where the cars can take no more, however low the price.
        return steps.get(steps.size() - 1).fromWh();
    }

    private static void addRange(List<Step> steps, long fromWh, long toWh, double price) {
        steps.add(new Step(toWh, -price));
        steps.add(new Step(fromWh, price));
    }
}
