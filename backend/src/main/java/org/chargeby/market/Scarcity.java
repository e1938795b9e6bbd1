package org.chargeby.market;

import java.util.List;
import org.chargeby.units.Energy;

/**
 * A price on the capacity that later drivers may need.
 *
 * <p>A driver is refused what does not fit with no sun, on a day that may be busier than any on record. The fuller a
 * slot is expected to be, the likelier it is that one more kWh in it is one refused later. So the surcharge rises in
 * steps with the share of the limit that the sold and the expected cars use, up to what a refused kWh is worth.
 */
public final class Scarcity {
    /** The shares of the limit at which the surcharge rises, each time by as much. */
    private static final List<Double> STEPS = List.of(0.6, 0.7, 0.8);

    private Scarcity() {}

    /** The grid with that surcharge, given the worth of a kWh that is refused. */
    public static Grid priced(Grid grid, double worth) {
        return worth == 0
                ? grid
                : grid.plus(STEPS.stream()
                        .map(share -> new Grid.Tier(
                                grid.limits().stream()
                                        .map(limit -> new Energy((long) (share * limit.wh())))
                                        .toList(),
                                worth / STEPS.size(),
                                true))
                        .toList());
    }

    /** The same for the grid of an outlook. */
    public static Outlook priced(Outlook outlook, double worth) {
        return new Outlook(priced(outlook.grid(), worth), outlook.scenarios());
    }

    /** For each slot, the most that a kWh in it costs beyond the grid's price in any scenario, up to all surcharges. */
    public static double[] worstSurcharges(Outlook outlook, List<Car> sold) {
        Grid grid = outlook.grid();
        double[] worst = new double[grid.timeline().slots()];
        List<Layout> layouts = outlook.layouts(sold, null);
        for (int n = 0; n < layouts.size(); n++) {
            Network network = new Network(layouts.get(n));
            grid.sources(outlook.scenarios().get(n)).forEach(network::offer);
            for (int slot = 0; slot < worst.length; slot++) {
                worst[slot] = Math.max(
                        worst[slot],
                        Math.min(
                                grid.highestSurcharge(),
                                network.marginalPrices[slot] - grid.prices().get(slot)));
            }
        }
        return worst;
    }
}
