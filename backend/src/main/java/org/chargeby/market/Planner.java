package org.chargeby.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chargeby.units.Energy;

/**
 * Decides how much the cars take in the present slot, and who gets it.
 *
 * <p>A watt-hour is taken if it costs less than the later one that it replaces is expected to, over all the scenarios.
 * At a tie the sun is taken, for it does not keep. So is the grid, for a driver may leave early, unless there is sun
 * about and more of it may come than any scenario holds. Where more cars are expected, their room is worth more than
 * that. The {@link Reserve} may raise the amount, and the {@link Guard} has the last word.
 */
public final class Planner {
    /** What energy that cannot be delivered is taken to cost, as a multiple of the highest price. */
    private static final double SHORTAGE = 5;
    /** The share of the highest price that is paid to keep room for cars that no scenario holds. */
    private static final double ROOM = 0.001;
    /** The weight of a future in which no more cars come. It ends ties that are only due to a short record. */
    private static final double QUIET = 0.01;

    /**
     * Real cars do not swap places for less than this share of the highest price, or their contactors would chatter.
     */
    private static final double WORTH_A_SWAP = 0.03;

    private static final double TIE = 1e-9;

    private Planner() {}

    /** The energy for all the sold cars together in slot 0, from sun and grid. */
    public static Energy takeNow(Outlook outlook, List<Car> sold) {
        return decide(outlook, sold).total;
    }

    /** The same energy, and the order in which the cars get it. */
    public static Plan plan(Outlook outlook, List<Car> sold) {
        Grid grid = outlook.grid();
        Decision decision = decide(outlook, sold);
        Claims claims = new Claims(grid, sold, decision.later, WORTH_A_SWAP * highestPrice(grid));
        return new Plan(decision.total, claims.turns(decision.total));
    }

    /** The same energy, shared among the cars by their {@link Claims}. */
    public static List<Energy> shares(Outlook outlook, List<Car> sold) {
        Grid grid = outlook.grid();
        Decision decision = decide(outlook, sold);
        Energy total = decision.total;
        Claims claims = new Claims(grid, sold, decision.later, TIE * highestPrice(grid));
        List<Energy> shares = claims.share(total, Edf.forced(grid.timeline(), sold, total));
        return Guard.holdsAfter(grid, sold, shares) ? shares : claims.share(total, Guard.least(grid, sold, total.wh()));
    }

    /** How much is taken now, and each scenario's later prices. */
    private record Decision(Energy total, List<LaterPrices> later) {}

    private static Decision decide(Outlook outlook, List<Car> sold) {
        Grid grid = outlook.grid();
        double scale = highestPrice(grid);
        List<Grid.Source> present = grid.sources(outlook.scenarios().get(0)).stream()
                .filter(source -> source.slot() == 0)
                .toList();
        long supply = present.stream().mapToLong(Grid.Source::wh).sum();
        boolean expected = outlook.scenarios().stream()
                .anyMatch(scenario -> !scenario.arrivals().isEmpty());
        boolean sunny = outlook.scenarios().stream()
                .anyMatch(scenario -> scenario.solar().stream().anyMatch(Energy::isPositive));

        List<Layout> layouts = outlook.layouts(sold, null);
        ValueOfEnergyNow worth = new ValueOfEnergyNow(supply, SHORTAGE * scale + grid.highestSurcharge());
        List<LaterPrices> later = new ArrayList<>();
        for (int n = 0; n < layouts.size(); n++) {
            later.add(worth.add(layouts.get(n), grid.sources(outlook.scenarios().get(n)), 1.0 / layouts.size()));
        }
        long taken = Arrays.stream(Guard.least(grid, sold, supply)).sum();
        if (expected) {
            worth.add(new Layout(grid.timeline(), sold, null), grid.sources(outlook.quiet()), QUIET);
            taken = Math.max(taken, new Reserve(outlook, layouts, sold.size(), scale).least());
        }
        double firmEdge = expected ? -ROOM : sunny ? TIE : -TIE;
        return new Decision(new Energy(Math.max(taken, worthTaking(present, worth, firmEdge, scale))), later);
    }

    /** What is worth its price, to which the grid's adds {@code firmEdge} as a share of {@code scale}. */
    private static long worthTaking(List<Grid.Source> present, ValueOfEnergyNow worth, double firmEdge, double scale) {
        long taken = 0;
        for (Grid.Source source : present) {
            double edge = source.firm() ? firmEdge : -TIE;
            taken = Math.max(taken, Math.min(taken + source.wh(), worth.above(source.price() + edge * scale)));
        }
        return taken;
    }

    private static double highestPrice(Grid grid) {
        double highest = Math.max(
                Math.abs(grid.exportPrice()),
                grid.prices().stream().mapToDouble(Math::abs).max().orElseThrow());
        return highest == 0 ? 1 : highest;
    }
}
