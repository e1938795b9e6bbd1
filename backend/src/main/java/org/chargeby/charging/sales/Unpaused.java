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
     * @param steady those of one that can take no more than {@code least}
     */
    static List<CostCurve> costs(
            Timeline timeline, Power least, Energy amount, List<CostCurve> free, List<CostCurve> steady) {
        List<CostCurve> costs = new ArrayList<>(List.of(free.get(0)));
        double lowest = Double.POSITIVE_INFINITY;
        Energy forced = Energy.ZERO;
        for (int k = 1; k <= timeline.slots(); k++) {
            if (forced.compareTo(amount) < 0) {
                forced = amount.min(forced.plus(least.over(timeline.length(k - 1))))
                        .max(new Energy(1));
                double share = (double) forced.wh() / amount.wh();
                lowest = Math.min(
                        lowest,
                        share * steady.get(k).perKwh(forced)
                                + (1 - share) * free.get(k).perKwh(amount));
            }
            costs.add(new CostCurve(List.of(new CostCurve.Step(0, lowest))));
        }
        return costs;
    }
}
