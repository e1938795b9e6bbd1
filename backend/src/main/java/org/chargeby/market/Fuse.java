package org.chargeby.market;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;

/**
 * Prices behind a fuse. The network has one limit for all cars, so the fuse is priced as a site of its own, and the
 * request costs the higher of the two. That is exact where only one of them holds the cars back.
 */
public final class Fuse {
    /** With all of a site's scenarios, a menu would take three times as long. */
    private static final int SCENARIOS = 7;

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
                typical(site.scenarios()).stream()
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

    /** A few, evenly spread from the dullest to the sunniest. */
    private static List<Scenario> typical(List<Scenario> all) {
        List<Scenario> bySun = all.stream()
                .sorted(Comparator.comparingLong(scenario ->
                        scenario.solar().stream().mapToLong(Energy::wh).sum()))
                .toList();
        int count = Math.min(SCENARIOS, all.size());
        return IntStream.range(0, count)
                .mapToObj(n -> bySun.get((2 * n + 1) * all.size() / (2 * count)))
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
