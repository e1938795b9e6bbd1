package org.chargeby.market;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chargeby.units.Energy;

/** The expected cost of energy by one deadline, as the steps by which its marginal price rises with the amount. */
public record CostCurve(List<Step> steps) {

    /** Every kWh beyond the first {@code fromWh} costs {@code price} more. */
    public record Step(long fromWh, double price) {}

    /** The mean cost per kWh of a positive amount. */
    public double perKwh(Energy amount) {
        double cost = 0;
        for (Step step : steps) {
            cost += step.price * Math.max(0, amount.wh() - step.fromWh);
        }
        return cost / amount.wh();
    }

    static final class Builder {
        private final Map<Long, Double> steps = new TreeMap<>();

        void add(long fromWh, double price) {
            steps.merge(fromWh, price, Double::sum);
        }

        CostCurve build() {
            return new CostCurve(steps.entrySet().stream()
                    .map(step -> new Step(step.getKey(), step.getValue()))
                    .toList());
        }
    }
}
