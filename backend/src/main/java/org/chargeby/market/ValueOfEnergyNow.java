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
    private final List<LaterPrices> laterPrices = new ArrayList<>();
    private final double shortage;

    /** {@code shortage} is the price of energy that no later source can replace. */
    ValueOfEnergyNow(double shortage) {
        this.shortage = shortage;
    }

    /**
     * Adds a scenario. Two networks are offered its later sources, cheapest first, and one of them has a head start
     * from the present slot. Whatever the other gains on it at some price is what the head start saves at that price.
     */
    void add(Layout layout, long supplyNow, List<Grid.Source> later) {
        Network with = new Network(layout);
        Network without = new Network(layout);
        long lead = with.offer(new Grid.Source(0, 0, supplyNow, true));
        List<Step> steps = new ArrayList<>();
        for (Grid.Source source : later) {
            long used = without.offer(source);
            long saved = lead > 0 ? used - with.offer(source) : 0;
            if (saved > 0) {
                addRange(steps, lead - saved, lead, source.price());
                lead -= saved;
            }
        }
        addRange(steps, 0, lead, shortage);
        scenarios.add(steps);
        laterPrices.add(new LaterPrices(without, shortage));
    }

    /** Those of each scenario, if nothing is taken now. */
    List<LaterPrices> laterPrices() {
        return laterPrices;
    }

    /** The amount up to which each watt-hour is worth more than {@code price}. */
    long above(double price) {
        List<Step> steps = CostCurve.sum(scenarios).steps();
        double sum = 0;
        for (Step step : steps) {
            sum += step.price();
            if (sum / scenarios.size() <= price) {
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
