package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.market.Car;
import org.chargeby.market.Grid;
import org.chargeby.market.Pricing;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * A monthly charge on the highest quarter hour's power from the grid. Power up to the month's peak is paid for already.
 *
 * <p>The plan pays a rising price for going above that, and keeps its guarantees against the physical limit. The price
 * does not put a whole kW on the one driver who happens to come first, since a higher peak serves the rest of the
 * month: a kWh above the peak bears the charge for a kW, divided by the hours for which that kW is likely to be used.
 *
 * @param expectedPeak what the site will reach in any case, so that a month does not start from nothing
 */
public record DemandCharge(BigDecimal pricePerKw, Power expectedPeak, int hoursAtPeak) {
    private static final long CLOSE_ENOUGH_W = 100;
    private static final double COUNTED_ON = 0.75;

    /**
     * The plan's surcharge rises this often, first after a tenth of the peak and then after twice as much each time.
     */
    private static final int STEPS = 5;

    private static final long LEAST_STEP_W = 1000;

    public static DemandCharge read(Field field) {
        field.only("pricePerKw", "expectedPeakKw", "hoursAtPeak");
        return new DemandCharge(
                field.get("pricePerKw").decimal(0.000_001, 10_000_000),
                Power.ofKw(field.get("expectedPeakKw").decimal(0.001, 1_000_000)),
                field.get("hoursAtPeak")
                        .optional()
                        .map(hours -> hours.integer(1, 744))
                        .orElse(20));
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("pricePerKw", pricePerKw)
                .put("expectedPeakKw", expectedPeak.kw())
                .put("hoursAtPeak", hoursAtPeak);
    }

    /** What the chargers can take from the grid, beside the building, without raising a month's charge. */
    public Power paidFor(Learned learned, YearMonth month, Power building) {
        return expectedPeak.max(learned.peakIn(month)).minus(building).max(Power.ZERO);
    }

    /** The same for each slot. */
    public List<Power> paidFor(Learned learned, Timeline timeline, ZoneId zone, Power building) {
        return IntStream.range(0, timeline.slots())
                .mapToObj(slot ->
                        paidFor(learned, YearMonth.from(timeline.bound(slot).atZone(zone)), building))
                .toList();
    }

    /** The grid for a price, with the surcharge on all beyond what is paid for in each slot. */
    public Grid surcharged(Grid grid, List<Power> paidFor) {
        return grid.with(new Grid.Peak(raised(grid, paidFor, 0), pricePerKw.doubleValue() / hoursAtPeak));
    }

    /**
     * The grid for a plan. A higher peak costs the same however briefly it is reached, so the surcharge rises with the
     * excess, and the plan spreads what it cannot avoid.
     */
    public Grid forPlan(Grid grid, List<Power> paidFor) {
        double surcharge = pricePerKw.doubleValue() / hoursAtPeak;
        long stepW = Math.max(
                LEAST_STEP_W, expectedPeak.max(Collections.max(paidFor)).watts() / 10);
        return grid.plus(IntStream.range(0, STEPS)
                .mapToObj(n -> new Grid.Tier(raised(grid, paidFor, ((1L << n) - 1) * stepW), surcharge, false))
                .toList());
    }

    /** The grid cut to the lowest peak at which the cars can be served with no sun. Plans go by {@link #forPlan}. */
    public static Grid capped(Grid grid, List<Power> paidFor, List<Car> sold) {
        long tooLittle = 0;
        long enough = Pricing.fits(cut(grid, paidFor, 0), sold)
                ? 0
                : IntStream.range(0, paidFor.size())
                        .mapToLong(slot -> grid.limits()
                                        .get(slot)
                                        .per(grid.timeline().length(slot))
                                        .watts()
                                + 1)
                        .max()
                        .orElseThrow();
        while (enough - tooLittle > CLOSE_ENOUGH_W) {
            long middle = (tooLittle + enough) / 2;
            if (Pricing.fits(cut(grid, paidFor, middle), sold)) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        return withSlack(cut(grid, paidFor, enough));
    }

    /** Cars charge in whole amps and from six up, so a plan that counted on every later watt would fall behind. */
    private static Grid withSlack(Grid grid) {
        List<Energy> limits = new ArrayList<>(grid.limits());
        limits.subList(1, limits.size()).replaceAll(limit -> new Energy((long) (limit.wh() * COUNTED_ON)));
        return new Grid(grid.timeline(), grid.prices(), limits, grid.exportPrice(), grid.solar());
    }

    /** The charge is on the grid's part alone, so the sun comes on top of the cut. */
    private static Grid cut(Grid grid, List<Power> paidFor, long moreWatts) {
        return new Grid(
                grid.timeline(),
                grid.prices(),
                raised(grid, paidFor, moreWatts),
                grid.exportPrice(),
                Grid.Solar.ON_TOP);
    }

    private static List<Energy> raised(Grid grid, List<Power> paidFor, long moreWatts) {
        return IntStream.range(0, paidFor.size())
                .mapToObj(slot -> paidFor.get(slot)
                        .plus(new Power(moreWatts))
                        .over(grid.timeline().length(slot))
                        .min(grid.limits().get(slot)))
                .toList();
    }
}
