package org.chargeby.market;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;

/**
 * Prices behind a fuse. The network has one limit for all cars, so the fuse is priced as a site of its own, and the
 * request costs the higher of the two. That is exact where only one of them holds the cars back.
 */
public final class Fuse {
    private Fuse() {}

    /**
     * A site's outlook as the cars behind one fuse have it, without any surcharge.
     *
     * @param share of the cars to come that will park there
     */
    public static Outlook behind(Outlook site, List<Energy> limits, double share) {
        Grid grid = site.grid();
        IdentityHashMap<List<Car>, List<Car>> thinned = new IdentityHashMap<>();
        return new Outlook(
                new Grid(grid.timeline(), grid.prices(), limits, grid.exportPrice(), Grid.Solar.WITHIN_LIMIT),
                site.scenarios().stream()
                        .map(scenario -> new Scenario(
                                scenario.solar(),
                                thinned.computeIfAbsent(scenario.arrivals(), all -> some(all, share))))
                        .toList());
    }

    /** For each deadline, the curve by which the amount costs more. */
    public static List<CostCurve> dearer(List<CostCurve> atSite, List<CostCurve> behindFuse, Energy amount) {
        return IntStream.range(0, atSite.size())
                .mapToObj(k -> behindFuse.get(k).perKwh(amount) > atSite.get(k).perKwh(amount)
                        ? behindFuse.get(k)
                        : atSite.get(k))
                .toList();
    }

    /** Whole cars, evenly picked, for a fuse feels one car more than a slice of every car. */
    private static List<Car> some(List<Car> all, double share) {
        return IntStream.range(0, all.size())
                .filter(n -> Math.round((n + 1) * share) > Math.round(n * share))
                .mapToObj(all::get)
                .toList();
    }
}
