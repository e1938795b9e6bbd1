package org.chargeby.charging.sales;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.control.Bottleneck;
import org.chargeby.control.Outlet;
import org.chargeby.control.Outlet.Want;
import org.chargeby.market.Car;
import org.chargeby.market.CostCurve;
import org.chargeby.market.Due;
import org.chargeby.market.Early;
import org.chargeby.market.Fuse;
import org.chargeby.market.Grid;
import org.chargeby.market.Outlook;
import org.chargeby.market.PriceTable;
import org.chargeby.market.Pricing;
import org.chargeby.market.Scarcity;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketRules;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * What one session's request adds to the site's cost, by each deadline from 0.
 *
 * @param outlook without the price on scarce capacity
 * @param scarcity that price
 * @param fuse the one that the price is to see
 */
record MenuCosts(Outlook outlook, double scarcity, Outlet asking, List<Outlet> others, Optional<Bottleneck> fuse) {
    static MenuCosts of(Planning planning, LiveSite site, Parked customer, Timeline timeline) {
        MarketRules rules = site.settings().rules();
        Outlet asking = site.outlet(customer);
        List<Outlet> all = site.outlets();
        return new MenuCosts(
                planning.outlook(site, timeline),
                rules.scarcityPrice().doubleValue(),
                asking,
                all.stream()
                        .filter(outlet -> outlet.want() == Want.BUNDLE && outlet.id() != asking.id())
                        .toList(),
                rules.priceCircuits()
                        ? new Bottleneck.Finder(site.installation(), all)
                                .of(asking.wiring(), asking.car().wattsPerAmp())
                        : Optional.empty());
    }

    MenuCosts withoutScarcity() {
        return new MenuCosts(outlook, 0, asking, others, fuse);
    }

    /** Where the sun is free and the grid costs 1, the price of a kWh is the share of it that comes from the grid. */
    MenuCosts countingGridEnergy() {
        Grid grid = outlook.grid();
        Grid unitPriced =
                new Grid(timeline(), Collections.nCopies(timeline().slots(), 1.0), grid.limits(), 0, grid.solar());
        return new MenuCosts(new Outlook(unitPriced, outlook.scenarios()), 0, asking, others, fuse);
    }

    /** Of a further line. */
    List<CostCurve> of(Energy amount, @Nullable Early early) {
        Due none = new Due(0, Energy.ZERO);
        List<CostCurve> costs = costs(
                asking.asCar(timeline()),
                amount,
                early == null ? none : new Due(timeline().boundAtOrBefore(early.by()), early.energy()));
        if (asking.wiring().pauses()) {
            return costs;
        }
        Power least = new Power(asking.car().watts(asking.wiring().minAmps()));
        return Unpaused.costs(
                timeline(),
                least,
                amount,
                costs,
                costs(new Car(0, least, List.of()), amount.plus(least.over(Duration.ofHours(1))), none));
    }

    /** The table of a car that had bought nothing, for all that this one would be owed with a further line. */
    PriceTable fromNothing(Energy amount, BigDecimal markup) {
        Car car = asking.asCar(timeline());
        Car unsold = new Car(0, car.power(), List.of());
        // A bill counts from the last reading.
        Energy all = amount.plus(car.owed()).plus(asking.unmetered());
        return PriceTable.of(
                timeline(),
                Pricing.guaranteed(outlook.grid(), sold(), unsold).stream()
                        .map(all::min)
                        .toList(),
                costs(unsold, all, new Due(0, Energy.ZERO)),
                markup);
    }

    /** What the car can have by a deadline and leave the expected cars their room. */
    Energy spareBy(int deadline) {
        Car car = asking.asCar(timeline());
        Energy atSite = Pricing.spare(outlook, sold(), car, deadline);
        return fuse.map(found -> Pricing.spare(behind(found), found.cars(others, timeline()), car, deadline))
                .map(atSite::min)
                .orElse(atSite);
    }

    private Outlook behind(Bottleneck found) {
        return Fuse.behind(outlook, found.limits(timeline()), found.share());
    }

    private List<CostCurve> costs(Car car, Energy amount, Due early) {
        List<CostCurve> atSite = Pricing.costs(Scarcity.priced(outlook, scarcity), sold(), car, amount, early);
        return fuse.map(found -> Pricing.costs(
                        Scarcity.priced(behind(found), scarcity), found.cars(others, timeline()), car, amount, early))
                .map(behind -> Fuse.dearer(atSite, behind, amount))
                .orElse(atSite);
    }

    private List<Car> sold() {
        return others.stream().map(outlet -> outlet.asCar(timeline())).toList();
    }

    private Timeline timeline() {
        return outlook.grid().timeline();
    }
}
