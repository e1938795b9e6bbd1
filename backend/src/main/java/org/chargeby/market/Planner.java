package org.chargeby.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;

/**
 * Decides how much energy the cars take in the present slot; {@link Edf} decides who gets it.
 *
 * <p>Filling the network cheapest supply first gives the least cost, so a source is used for just what it adds to the
 * maximum flow of all sources that are preferred to it. Among equal prices the sun is taken early, before it is gone,
 * and the grid late, because sun may still come.
 */
public final class Planner {
    /** Counting on the median sun would leave too much to buy at the last moment, when it may be dear. */
    private static final double SOLAR_QUANTILE = 0.35;
    /** The reserve for a busy day plans on this share of the forecast sun and of the grid limit. */
    private static final double RESERVE_SOLAR = 0.3;

    private static final double RESERVE_GRID = 0.9;

    private static final Comparator<Grid.Source> PREFERENCE = Comparator.comparingDouble(Grid.Source::price)
            .thenComparing(Grid.Source::firm)
            .thenComparingInt(source -> source.firm() ? -source.slot() : source.slot());

    private Planner() {}

    /** The energy, solar and grid together, that the sold cars should take in slot 0. */
    public static Energy takeNow(Outlook outlook, List<Car> sold) {
        Grid grid = outlook.grid();
        Scenario forecast = cautious(outlook);
        List<Car> expected = new ArrayList<>(sold);
        expected.addAll(forecast.arrivals());
        Layout busy = new Layout(grid.timeline(), expected, null);
        List<Grid.Source> sources = grid.sources(forecast);

        long cheapest = cheapest(busy, sources);
        long reserve = unavoidable(
                busy, sources, source -> (long) (source.wh() * (source.firm() ? RESERVE_GRID : RESERVE_SOLAR)));
        long guard = unavoidable(
                new Layout(grid.timeline(), sold, null),
                sources,
                source -> source.firm() ? grid.limits().get(source.slot()).wh() : 0);
        return new Energy(Math.max(cheapest, Math.max(reserve, guard)));
    }

    private static Scenario cautious(Outlook outlook) {
        List<Scenario> scenarios = outlook.scenarios();
        int rank = (int) (SOLAR_QUANTILE * (scenarios.size() - 1));
        List<Energy> solar = IntStream.range(0, outlook.grid().timeline().slots())
                .mapToObj(slot -> scenarios.stream()
                        .map(scenario -> scenario.solar().get(slot))
                        .sorted()
                        .toList()
                        .get(rank))
                .toList();
        Comparator<List<Car>> demand = Comparator.comparingLong(
                cars -> cars.stream().mapToLong(car -> car.owed().wh()).sum());
        return new Scenario(
                solar, scenarios.stream().map(Scenario::arrivals).max(demand).orElseThrow());
    }

    private static long cheapest(Layout layout, List<Grid.Source> sources) {
        Network network = new Network(layout);
        long taken = 0;
        for (Grid.Source source : sources.stream().sorted(PREFERENCE).toList()) {
            if (source.slot() == 0) {
                network.serve();
                network.supply(0, source.wh());
                taken += network.serve();
            } else {
                network.supply(source.slot(), source.wh());
            }
        }
        return taken;
    }

    /** What the cars cannot get later, if later sources give only {@code counted}. */
    private static long unavoidable(Layout layout, List<Grid.Source> sources, ToLongFunction<Grid.Source> counted) {
        Network network = new Network(layout);
        long now = 0;
        for (Grid.Source source : sources) {
            if (source.slot() == 0) {
                now += source.wh();
            } else {
                network.supply(source.slot(), counted.applyAsLong(source));
            }
        }
        network.serve();
        network.supply(0, now);
        return network.serve();
    }
}
