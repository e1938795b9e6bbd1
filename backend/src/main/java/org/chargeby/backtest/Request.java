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
        int earlyBy = site.rules().earlyDeadline(outlook.grid().timeline());
        Due early =
                new Due(earlyBy, bought.isEmpty() ? site.rules().early().min(guaranteed.get(earlyBy)) : Energy.ZERO);
        PriceTable table = PriceTable.of(
                outlook.grid().timeline(),
                guaranteed,
                Pricing.costs(outlook, sold, asking, amount, early),
                site.markup());
        return bought.isEmpty() ? table : table.withWhole(table(amount.plus(asking.owed()), List.of()));
    }

    /** What a first purchase is owed, with its early part. */
    List<Due> bundle(PriceTable table, Energy amount, int deadline) {
        int earlyBy = site.rules().earlyDeadline(outlook.grid().timeline());
        Energy early = site.rules()
                .early()
                .min(amount)
                .min(table.rows().get(earlyBy - 1).guaranteed());
        return earlyBy < deadline && early.isPositive()
                ? List.of(new Due(earlyBy, early), new Due(deadline, amount.minus(early)))
                : List.of(new Due(deadline, amount));
    }
}
