package org.chargeby.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

    /** The highest price of any kWh of a positive amount. */
    double dearest(Energy amount) {
        double price = 0;
        double dearest = Double.NEGATIVE_INFINITY;
        for (Step step : steps) {
            price += step.price;
            if (step.fromWh < amount.wh()) {
                dearest = Math.max(dearest, price);
            }
        }
        return dearest;
    }

    /** Adds up several curves' steps. */
    static CostCurve sum(List<List<Step>> parts) {
        List<Step> all = new ArrayList<>();
        parts.forEach(all::addAll);
        all.sort(Comparator.comparingLong(Step::fromWh));
        List<Step> steps = new ArrayList<>();
        double price = 0;
        for (int n = 0; n < all.size(); n++) {
            Step step = all.get(n);
            price += step.price;
            if (n + 1 == all.size() || all.get(n + 1).fromWh > step.fromWh) {
                steps.add(new Step(step.fromWh, price));
                price = 0;
            }
        }
        return new CostCurve(List.copyOf(steps));
    }
}
