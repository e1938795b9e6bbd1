package org.chargeby.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chargeby.units.Energy;

/** Keeps the guarantee: after the present slot, every sold bundle must still fit with no sun at all. */
final class Guard {
    private Guard() {}

    /** What each car takes now in a schedule that leaves as much as possible to the later slots' firm supply. */
    static long[] least(Grid grid, List<Car> sold, long supplyNow) {
        Layout layout = new Layout(grid.timeline(), sold, null);
        Network network = servedLater(grid, layout);
        network.offer(new Grid.Source(0, 0, supplyNow, true));
        long[] least = new long[sold.size()];
        Arrays.setAll(least, car -> network.flow.takenBy(car, 0));
        return least;
    }

    /** Whether the guarantee holds if the cars take these shares now. */
    static boolean holdsAfter(Grid grid, List<Car> sold, List<Energy> shares) {
        List<Car> rest = new ArrayList<>();
        for (int car = 0; car < sold.size(); car++) {
            rest.add(sold.get(car).after(shares.get(car)));
        }
        return servedLater(grid, new Layout(grid.timeline(), rest, null)).servesAll();
    }

    private static Network servedLater(Grid grid, Layout layout) {
        Network network = new Network(layout);
        grid.firmSources().stream().skip(1).forEach(network::offer);
        return network;
    }
}
