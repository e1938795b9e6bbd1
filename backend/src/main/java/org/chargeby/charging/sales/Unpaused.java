package org.chargeby.charging.sales;

import java.util.ArrayList;
import java.util.List;
import org.chargeby.market.CostCurve;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** The costs of a car that cannot be paused, and so takes at least its minimum power from now until it is done. */
final class Unpaused {
    private Unpaused() {}

    /**
     * By each deadline, what the minimum power delivers costs what it does at that power, and only the rest what it
     * would for a free car. The car may always finish sooner, so no later deadline costs more.
     *
     * @param free the costs of a car that can pause, for each deadline from 0
     * @param steady those of one that can take no more than {@code least}, up to an hour of that beyond the amount
     */
    static List<CostCurve> costs(
            Timeline timeline, Power least, Energy amount, List<CostCurve> free, List<CostCurve> steady) {
        List<CostCurve> costs = new ArrayList<>(List.of(free.get(0)));
        double lowest = Double.POSITIVE_INFINITY;
        Energy forced = Energy.ZERO;
        double cost = 0;
        for (int k = 1; k <= timeline.slots(); k++) {
            Energy slot = least.over(timeline.length(k - 1)).max(new Energy(1));
            if (forced.compareTo(amount) < 0) {
                // The car may be done before the slot is.
                double used = (double) slot.min(amount.minus(forced)).wh() / slot.wh();
                forced = forced.plus(slot);
                cost += used * (steady.get(k).perKwh(forced) * forced.wh() - cost);
                long restWh = Math.max(0, amount.minus(forced).wh());
                lowest = Math.min(lowest, (cost + restWh * free.get(k).perKwh(amount)) / amount.wh());
            }
            costs.add(new CostCurve(List.of(new CostCurve.Step(0, lowest))));
        }
        return costs;
    }
}
