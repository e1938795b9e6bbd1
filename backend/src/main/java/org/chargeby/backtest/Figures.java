package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chargeby.market.Timeline;
import org.chargeby.supply.DemandCharge;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * The accounts of an {@link Outcome}, drawn up in the same way for every model. In each quarter hour the sun is used
 * first, and the rest of the load comes from the grid.
 *
 * @param load what the cars took in each slot
 * @param solar how much of the load the sun covered
 * @param supplyCost the grid's cost, and what the solar energy would have fetched as export
 * @param peak the highest mean power from the grid in a quarter hour
 */
public record Figures(
        Outcome outcome,
        List<Energy> load,
        Energy delivered,
        Energy solar,
        BigDecimal gridCost,
        BigDecimal supplyCost,
        Power peak) {

    public static Figures of(Replay replay, Outcome outcome) {
        Timeline timeline = replay.timeline();
        Energy[] load = new Energy[timeline.slots()];
        Arrays.fill(load, Energy.ZERO);
        outcome.schedule().forEach(charge -> load[charge.slot()] = load[charge.slot()].plus(charge.energy()));
        Energy delivered = Energy.ZERO;
        Energy solar = Energy.ZERO;
        Energy peak = Energy.ZERO;
        BigDecimal gridCost = BigDecimal.ZERO;
        for (int slot = 0; slot < load.length; slot++) {
            Energy sun = load[slot].min(replay.solar(slot));
            Energy bought = load[slot].minus(sun);
            BigDecimal price = replay.site().tariff().highest(timeline.bound(slot), timeline.bound(slot + 1));
            delivered = delivered.plus(load[slot]);
            solar = solar.plus(sun);
            peak = peak.max(bought);
            gridCost = gridCost.add(price.multiply(bought.kwh()));
        }
        BigDecimal supplyCost = gridCost.add(replay.site().exportPrice().multiply(solar.kwh()));
        return new Figures(outcome, List.of(load), delivered, solar, gridCost, supplyCost, peak.per(Timeline.QUARTER));
    }

    /** The demand charge on the highest quarter hour of each calendar month, or zero at a site without one. */
    BigDecimal demandCost(Replay replay) {
        DemandCharge charge = replay.site().demandCharge();
        if (charge == null) {
            return BigDecimal.ZERO;
        }
        Map<YearMonth, Energy> peaks = new HashMap<>();
        for (int slot = 0; slot < load.size(); slot++) {
            peaks.merge(
                    replay.month(slot), load.get(slot).minus(replay.solar(slot)).max(Energy.ZERO), Energy::max);
        }
        return peaks.values().stream()
                .map(peak ->
                        charge.pricePerKw().multiply(peak.per(Timeline.QUARTER).kw()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public Energy unserved() {
        return outcome.demand().minus(delivered).max(Energy.ZERO);
    }

    public double solarShare() {
        return delivered.isPositive() ? (double) solar.wh() / delivered.wh() : 0;
    }
}
