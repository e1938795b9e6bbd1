package org.chargeby.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * The firm supply, and how it combines with the sun.
 *
 * @param prices per kWh, for each slot
 * @param limits the most that can be had in each slot
 * @param exportPrice what solar energy costs, since it could have been sold
 * @param peak where the highest power is charged for
 */
public record Grid(
        Timeline timeline,
        List<Double> prices,
        List<Energy> limits,
        double exportPrice,
        Solar solar,
        @Nullable Peak peak) {

    static final Comparator<Source> CHEAPEST_FIRST =
            (a, b) -> a.price == b.price ? Boolean.compare(a.firm, b.firm) : Double.compare(a.price, b.price);

    /** How solar energy reaches the cars. */
    public enum Solar {
        /** A supply of its own, beside the grid, with both prices taken as given. */
        SEPARATE,
        /** Behind the site's meter, on top of the grid limit. */
        ON_TOP,
        /** Behind the site's meter, with the chargers' total kept within the grid limit in case of a cloud. */
        WITHIN_LIMIT
    }

    /** In each slot, grid energy beyond {@code paidFor} costs {@code surcharge} more per kWh. */
    public record Peak(List<Energy> paidFor, double surcharge) {}

    public Grid(Timeline timeline, List<Double> prices, List<Energy> limits, double exportPrice, Solar solar) {
        this(timeline, prices, limits, exportPrice, solar, null);
    }

    public Grid with(Peak charged) {
        return new Grid(timeline, prices, limits, exportPrice, solar, charged);
    }

    /** Energy to be had in one slot at one price. */
    record Source(int slot, double price, long wh, boolean firm) {}

    /** Everything that can be had in a scenario, cheapest first. At one price the sun comes before the grid. */
    List<Source> sources(Scenario scenario) {
        List<Source> sources = new ArrayList<>();
        for (int slot = 0; slot < timeline.slots(); slot++) {
            long sun = scenario.solar().get(slot).wh();
            long firm = limits.get(slot).wh();
            // Behind one meter the surplus is used first, so the grid cannot undercut it.
            boolean afterSurplus = sun > 0 && solar != Solar.SEPARATE;
            double price = afterSurplus ? Math.max(prices.get(slot), exportPrice) : prices.get(slot);
            if (solar == Solar.WITHIN_LIMIT) {
                sun = Math.min(sun, firm);
                firm -= sun;
            }
            if (sun > 0) {
                sources.add(new Source(slot, exportPrice, sun, false));
            }
            if (peak != null && firm > peak.paidFor.get(slot).wh()) {
                long paidFor = peak.paidFor.get(slot).wh();
                sources.add(new Source(slot, price + peak.surcharge, firm - paidFor, true));
                firm = paidFor;
            }
            sources.add(new Source(slot, price, firm, true));
        }
        sources.sort(CHEAPEST_FIRST);
        return sources;
    }

    /** What can be had with no sun, slot by slot and regardless of price. */
    List<Source> firmSources() {
        return IntStream.range(0, timeline.slots())
                .mapToObj(slot -> new Source(slot, 0, limits.get(slot).wh(), true))
                .toList();
    }
}
