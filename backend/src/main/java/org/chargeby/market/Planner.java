package org.chargeby.market;

import java.util.Arrays;
import java.util.List;
import org.chargeby.units.Energy;

/**
 * Decides how much the cars take in the present slot.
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

    private static final double TIE = 1e-9;

    private final Outlook outlook;
    private final Grid grid;
    private final List<Car> sold;
    private final List<Layout> layouts;
    private final List<Grid.Source> present;
    private final long supply;
    /** The highest price, of which the constants are shares. */
    private final double scale;

    private Planner(Outlook outlook, List<Car> sold) {
        this.outlook = outlook;
        this.sold = sold;
        grid = outlook.grid();
        layouts = outlook.layouts(sold, null);
        present = grid.sources(outlook.scenarios().get(0)).stream()
                .filter(source -> source.slot() == 0)
                .toList();
        supply = present.stream().mapToLong(Grid.Source::wh).sum();
        double highest = Math.max(
                Math.abs(grid.exportPrice()),
                grid.prices().stream().mapToDouble(Math::abs).max().orElseThrow());
        scale = highest == 0 ? 1 : highest;
    }

    /** The energy for all the sold cars together in slot 0, from sun and grid. */
    public static Energy takeNow(Outlook outlook, List<Car> sold) {
        Planner planner = new Planner(outlook, sold);
        return planner.total(planner.worth());
    }

    /** The same energy, shared among the cars by their {@link Claims}. */
    public static List<Energy> shares(Outlook outlook, List<Car> sold) {
        Planner planner = new Planner(outlook, sold);
        ValueOfEnergyNow worth = planner.worth();
        Energy total = planner.total(worth);
        Grid grid = outlook.grid();
        Claims claims = new Claims(grid, sold, worth.laterPrices(), TIE * planner.scale);
        List<Energy> shares = claims.share(total, Edf.forced(grid.timeline(), sold, total));
        return Guard.holdsAfter(grid, sold, shares) ? shares : claims.share(total, Guard.least(grid, sold, total.wh()));
    }

    private ValueOfEnergyNow worth() {
        ValueOfEnergyNow worth = new ValueOfEnergyNow(SHORTAGE * scale + grid.highestSurcharge());
        for (int n = 0; n < layouts.size(); n++) {
            worth.add(
                    layouts.get(n),
                    supply,
                    grid.sources(outlook.scenarios().get(n)).stream()
                            .filter(source -> source.slot() > 0)
                            .toList());
        }
        return worth;
    }

    private Energy total(ValueOfEnergyNow worth) {
        boolean expected = outlook.scenarios().stream()
                .anyMatch(scenario -> !scenario.arrivals().isEmpty());
        boolean sunny = outlook.scenarios().stream()
                .anyMatch(scenario -> scenario.solar().stream().anyMatch(Energy::isPositive));
        long taken = 0;
        for (Grid.Source source : present) {
            double edge = !source.firm() ? -TIE : expected ? -ROOM : sunny ? TIE : -TIE;
            taken = Math.max(taken, Math.min(taken + source.wh(), worth.above(source.price() + edge * scale)));
        }
        if (expected && taken < supply) {
            taken = Math.max(taken, new Reserve(outlook, layouts, sold.size()).least(supply));
        }
        return new Energy(
                Math.max(taken, Arrays.stream(Guard.least(grid, sold, supply)).sum()));
    }
}
