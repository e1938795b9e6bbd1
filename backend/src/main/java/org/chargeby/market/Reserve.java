package org.chargeby.market;

import java.util.Arrays;
import java.util.List;

/**
 * Keeps room for drivers who have not come yet.
 *
 * <p>A newcomer is sold only what fits with no sun, beside all that is still owed. A site that has put off its charging
 * for a lower price must therefore turn late drivers away, even on a day that the scenarios rightly expect to be sunny.
 * So the busiest scenario's cars must still fit into a part of the expected sun and a part of the grid limit.
 */
final class Reserve {
    private static final double OF_THE_SUN = 0.5;
    private static final double OF_THE_LIMIT = 0.85;

    private Reserve() {}

    /** What the cars must take now to leave that room. The layouts are those of the outlook's scenarios. */
    static long least(Outlook outlook, List<Layout> layouts, long supplyNow) {
        Layout busiest = layouts.get(0);
        for (Layout layout : layouts) {
            if (layout != busiest && demand(layout) > demand(busiest)) {
                busiest = layout;
            }
        }
        Grid grid = outlook.grid();
        Network network = new Network(busiest);
        for (int slot = 1; slot < busiest.slots; slot++) {
            double sun = grid.solar() == Grid.Solar.WITHIN_LIMIT ? 0 : meanSun(outlook, slot);
            double wh =
                    OF_THE_SUN * sun + OF_THE_LIMIT * grid.limits().get(slot).wh();
            network.offer(new Grid.Source(slot, 0, (long) wh, true));
        }
        return network.offer(new Grid.Source(0, 0, supplyNow, true));
    }

    private static long demand(Layout layout) {
        return Arrays.stream(layout.demand).sum();
    }

    private static double meanSun(Outlook outlook, int slot) {
        return outlook.scenarios().stream()
                .mapToLong(scenario -> scenario.solar().get(slot).wh())
                .average()
                .orElseThrow();
    }
}
