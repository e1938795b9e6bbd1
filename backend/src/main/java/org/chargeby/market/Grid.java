package org.chargeby.market;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * The firm supply, and how it combines with the sun.
 *
 * @param prices per kWh, for each slot
 * @param limits the most that can be had in each slot
 * @param exportPrice what solar energy costs, since it could have been sold
 * @param peak where the highest power is charged for
 * @param tiers further surcharges, which add up
 */
public record Grid(
        Timeline timeline,
        List<Double> prices,
        List<Energy> limits,
        double exportPrice,
        Solar solar,
        @Nullable Peak peak,
        List<Tier> tiers) {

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

    /**
     * In each slot, energy beyond {@code above} costs {@code surcharge} more per kWh.
     *
     * @param ofLimit whether it is on the use of the limit, which the sun may have a part in, rather than on the grid's
     *     energy
     */
    public record Tier(List<Energy> above, double surcharge, boolean ofLimit) {}

    public Grid(
            Timeline timeline,
            List<Double> prices,
            List<Energy> limits,
            double exportPrice,
            Solar solar,
            @Nullable Peak peak) {
        this(timeline, prices, limits, exportPrice, solar, peak, List.of());
    }

    public Grid(Timeline timeline, List<Double> prices, List<Energy> limits, double exportPrice, Solar solar) {
        this(timeline, prices, limits, exportPrice, solar, null);
    }

    public Grid with(Peak charged) {
        return new Grid(timeline, prices, limits, exportPrice, solar, charged, tiers);
    }

    public Grid plus(List<Tier> more) {
        return new Grid(
                timeline,
                prices,
                limits,
                exportPrice,
                solar,
                peak,
                Stream.concat(tiers.stream(), more.stream()).toList());
    }

    /** The most that all surcharges together add to a kWh. */
    double highestSurcharge() {
        return allTiers().stream().mapToDouble(Tier::surcharge).sum();
    }

    /** Energy to be had in one slot at one price. */
    record Source(int slot, double price, long wh, boolean firm) {}

    /** Everything that can be had in a scenario, cheapest first. At one price the sun comes before the grid. */
    List<Source> sources(Scenario scenario) {
        List<Source> sources = new ArrayList<>();
        List<Tier> all = allTiers();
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
            long sunInLimit = solar == Solar.WITHIN_LIMIT ? sun : 0;
            if (sun > 0) {
                addInTiers(sources, new Source(slot, exportPrice, sun, false), all, 0);
            }
            addInTiers(sources, new Source(slot, price, firm, true), all, sunInLimit);
        }
        sources.sort(CHEAPEST_FIRST);
        return sources;
    }

    /** Cuts a source where each tier begins. {@code usedWh} of the slot's limit come before it. */
    private void addInTiers(List<Source> sources, Source whole, List<Tier> all, long usedWh) {
        if (all.isEmpty()) {
            sources.add(whole);
            return;
        }
        NavigableMap<Long, Double> rises = new TreeMap<>(Map.of(0L, whole.price));
        for (Tier tier : all) {
            long from = Math.max(0, tier.above.get(whole.slot).wh() - (tier.ofLimit ? usedWh : 0));
            if ((whole.firm || (tier.ofLimit && solar == Solar.WITHIN_LIMIT)) && from < whole.wh) {
                rises.merge(from, tier.surcharge, Double::sum);
            }
        }
        double price = 0;
        for (Map.Entry<Long, Double> rise : rises.entrySet()) {
            price += rise.getValue();
            long to = requireNonNullElse(rises.higherKey(rise.getKey()), whole.wh);
            sources.add(new Source(whole.slot, price, to - rise.getKey(), whole.firm));
        }
    }

    private List<Tier> allTiers() {
        return peak == null
                ? tiers
                : Stream.concat(Stream.of(new Tier(peak.paidFor, peak.surcharge, false)), tiers.stream())
                        .toList();
    }

    /** What can be had with no sun, slot by slot and regardless of price. */
    List<Source> firmSources() {
        return IntStream.range(0, timeline.slots())
                .mapToObj(slot -> new Source(slot, 0, limits.get(slot).wh(), true))
                .toList();
    }
}
