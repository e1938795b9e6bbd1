package org.chargeby.backtest;

import java.math.BigDecimal;
import java.util.List;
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
record Request(Outlook outlook, List<Car> sold, Car wish, BigDecimal markup) {

    /** The table behind the menu for an amount, which comes on top of any lines that the driver has {@code bought}. */
    PriceTable table(Energy amount, List<Due> bought) {
        Car asking = new Car(0, wish.power(), bought);
        return PriceTable.of(
                outlook.grid().timeline(),
                Pricing.guaranteed(outlook.grid(), sold, asking),
                Pricing.costs(outlook, sold, asking, amount),
                markup);
    }
}
