package org.chargeby.backtest;

import java.util.List;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Outlook;
import org.chargeby.market.PriceTable;
import org.chargeby.market.Pricing;
import org.chargeby.units.Energy;

/**
 * A driver who has just arrived, and all that their prices depend on.
 *
 * @param sold the other cars
 * @param wish with one line: the true amount and deadline
 */
record Request(Outlook outlook, List<Car> sold, Car wish, SiteSettings site) {

    /** The table behind the menu for an amount, which comes on top of any lines that the driver has {@code bought}. */
    PriceTable table(Energy amount, List<Due> bought) {
        Car asking = new Car(0, wish.power(), bought);
        List<Energy> guaranteed = Pricing.guaranteed(outlook.grid(), sold, asking);
        Due early = bought.isEmpty() ? early() : new Due(0, Energy.ZERO);
        PriceTable table = PriceTable.of(
                outlook.grid().timeline(),
                guaranteed,
                Pricing.costs(outlook, sold, asking, amount, early),
                site.markup());
        return bought.isEmpty() ? table : table.withWhole(table(amount.plus(asking.owed()), List.of()));
    }

    /** What a first purchase is owed, with its early part. */
    List<Due> bundle(Energy amount, int deadline) {
        Due most = early();
        Energy early = most.energy().min(amount);
        return most.deadline() < deadline && early.isPositive()
                ? List.of(new Due(most.deadline(), early), new Due(deadline, amount.minus(early)))
                : List.of(new Due(deadline, amount));
    }

    private Due early() {
        int by = site.rules().earlyDeadline(outlook.grid().timeline());
        Energy most = site.rules().early();
        return new Due(
                by,
                most.isPositive()
                        ? most.min(Pricing.spare(outlook, sold, new Car(0, wish.power(), List.of()), by))
                        : most);
    }
}
