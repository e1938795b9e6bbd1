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
    private final long supplyNow;
    private final double shortage;
    private double weights;

    /** {@code shortage} is the price of energy that no later source can replace. */
    ValueOfEnergyNow(long supplyNow, double shortage) {
        this.supplyNow = supplyNow;
        this.shortage = shortage;
    }

    /**
     * Adds a scenario. Two networks are offered its later sources, cheapest first, and one of them has a head start
     * from the present slot. Whatever the other gains on it at some price is what the head start saves at that price.
     *
     * @return the scenario's prices if nothing is taken now
     */
    LaterPrices add(Layout layout, List<Grid.Source> sources, double weight) {
        Network with = new Network(layout);
        Network without = new Network(layout);
        long lead = with.offer(new Grid.Source(0, 0, supplyNow, true));
        List<Step> steps = new ArrayList<>();
        for (Grid.Source source : sources) {
            if (source.slot() == 0) {
                continue;
            }
            long used = without.offer(source);
            long saved = lead > 0 ? used - with.offer(source) : 0;
            if (saved > 0) {
                addRange(steps, lead - saved, lead, weight * source.price());
                lead -= saved;
            }
        }
        addRange(steps, 0, lead, weight * shortage);
        weights += weight;
        scenarios.add(steps);
        return new LaterPrices(without, shortage);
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
