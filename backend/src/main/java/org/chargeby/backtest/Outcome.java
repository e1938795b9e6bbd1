package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.market.CostCurve;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Model} did. Cost, solar share and peak follow from it, in {@link Figures}.
 *
 * @param demand what the drivers wanted
 * @param missedDeadlines how many got less than they had bought
 * @param overLimit for how long the site's limit was passed
 * @param schedule all the energy that was delivered
 * @param sales absent if the model sells nothing
 */
public record Outcome(
        Energy demand,
        int missedDeadlines,
        Duration overLimit,
        List<Charge> schedule,
        @Nullable Sales sales) {

    /** What the car of one {@link Stay#row} took in one slot of {@link Replay#timeline}. */
    public record Charge(int row, int slot, Energy energy) {}

    /**
     * What the drivers were offered, and paid.
     *
     * @param revenue markup included
     * @param menus all that were shown, or a sample from which the report picks typical ones
     */
    public record Sales(BigDecimal revenue, List<Menu> menus, Service service) {
        public Sales(BigDecimal revenue, List<Menu> menus) {
            this(revenue, menus, new Service(Energy.ZERO, 0, 0, 0));
        }
    }

    /**
     * How the drivers fared.
     *
     * @param refused what they wanted, and was not on the menu by their time
     * @param leftEarly how many left before the deadline that they had bought
     * @param leftEmpty how many of those had nothing
     * @param dearerThanStandard for how many their own time cost more than charging at once at the standard price
     */
    public record Service(Energy refused, int leftEarly, int leftEmpty, int dearerThanStandard) {
        /** By a cent or more. */
        public static boolean isDearer(BigDecimal total, Energy amount, CostCurve standard) {
            return total.doubleValue() - standard.perKwh(amount) * amount.kwh().doubleValue() >= 0.01;
        }
    }

    /** The prices that one driver saw for an amount, earliest deadline first. */
    public record Menu(Instant shownAt, Energy amount, List<Option> options) {}

    public record Option(Instant deadline, double pricePerKwh) {}
}
