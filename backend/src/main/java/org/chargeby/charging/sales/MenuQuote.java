package org.chargeby.charging.sales;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.IntStream;
import org.chargeby.charging.Menu;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.stay.GivenBack;
import org.chargeby.input.Refusal;
import org.chargeby.input.RefusalCode;
import org.chargeby.market.Bill;
import org.chargeby.market.Car;
import org.chargeby.market.CostCurve;
import org.chargeby.market.Early;
import org.chargeby.market.PriceTable;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Works out one menu: from when an amount can be guaranteed, and what it costs by each deadline from then on.
 *
 * @param bounds for each deadline from 0, an amount that cannot be exceeded
 * @param earliest the first deadline that can be guaranteed, which is past the timeline's end if there is none
 * @param mostEarly the early energy to give, as far as it fits
 */
record MenuQuote(
        LiveSite site,
        Parked customer,
        Energy amount,
        Timeline timeline,
        AdmissionCheck admission,
        List<Energy> bounds,
        int earliest,
        Energy mostEarly) {
    static final Duration BINDING = Duration.ofMinutes(5);

    private static final long TENTH_WH = 100;

    static MenuQuote of(LiveSite site, Parked customer, Energy amount) {
        Timeline timeline = Timeline.from(site.now());
        AdmissionCheck admission = AdmissionCheck.of(site, customer, BINDING);
        List<Energy> bounds = admission.bounds(timeline);
        int first = 1;
        while (first <= timeline.slots() && bounds.get(first).compareTo(amount) < 0) {
            first++;
        }
        int earliest = AdmissionCheck.earliest(first, timeline.slots(), k -> admission.fits(amount, timeline.bound(k)));
        return new MenuQuote(
                site,
                customer,
                amount,
                timeline,
                admission,
                bounds,
                earliest,
                site.settings().rules().early());
    }

    MenuQuote withoutEarly() {
        return new MenuQuote(site, customer, amount, timeline, admission, bounds, earliest, Energy.ZERO);
    }

    boolean isPossibleBy(Instant time) {
        return earliest <= timeline.boundAtOrBefore(time);
    }

    /** The most of the amount that can be guaranteed by a time. */
    Energy mostBy(Instant time) {
        int k = timeline.boundAtOrBefore(time);
        return isPossibleBy(time)
                ? amount
                : admission.most(bounds.get(k).min(amount.minus(new Energy(1))), timeline.bound(k));
    }

    /** The most of the amount, in tenths of a kWh, whose price by a time is within a cap. */
    Energy mostAt(BigDecimal cap, Instant time, Planning planning) {
        PriceTable table = table(costs(planning));
        PriceTable.Row row = rowBy(time, table);
        if (table.price(amount, row).compareTo(cap) <= 0) {
            return amount;
        }
        long wh = amount.wh() / TENTH_WH * TENTH_WH;
        while (wh > 0 && table.price(new Energy(wh), row).compareTo(cap) > 0) {
            wh -= TENTH_WH;
        }
        return new Energy(wh);
    }

    /** Says what can be had instead: the most by that time, and the earliest time for all of it. */
    Refusal impossibleBy(Instant time) {
        Energy most = mostBy(time);
        String message = "%s kWh cannot be guaranteed by %s: at most %s kWh can"
                .formatted(plain(amount), local(timeline.bound(timeline.boundAtOrBefore(time))), plain(most));
        if (earliest > timeline.slots()) {
            return RefusalCode.NOT_BY_THEN.conflict(message).with("mostKwh", most.kwh());
        }
        return RefusalCode.NOT_BY_THEN
                .conflict(message + ", or all of it by " + local(timeline.bound(earliest)))
                .with("mostKwh", most.kwh())
                .with("earliestDeadline", timeline.bound(earliest));
    }

    /** Prices the menu, and stores it with the table behind it. */
    Menu offer(Planning planning) {
        MenuCosts costs = costs(planning);
        Early early = early(costs);
        PriceTable table = table(costs, early);
        if (customer.session().isOwed()) {
            table = table.withWhole(costs.fromNothing(amount, table.markup()));
        }
        Currency currency = site.settings().currency();
        GivenBack givenBack = givenBack();
        List<Menu.Option> options = new ArrayList<>();
        for (PriceTable.Row row :
                table.rows().subList(earliest - 1, table.rows().size())) {
            BigDecimal price = price(table, row, givenBack);
            // Exact prices never rise with the deadline. Rounded ones could, in the last digit.
            price = options.isEmpty()
                    ? price
                    : price.min(options.get(options.size() - 1).pricePerKwh());
            options.add(option(row.deadline(), price, amount, currency));
        }
        Instant expiresAt = site.now().plus(BINDING);
        UUID id = customer.session().edit().keepMenu(site.tx(), amount, options, table, early, site.now(), expiresAt);
        BigDecimal most = options.get(0).total();
        if (customer.session().terms().repriceEarlyLeave()) {
            most = most.max(Bill.round(table.mostPayable(amount), currency));
        }
        return new Menu(
                id,
                amount.kwh(),
                expiresAt,
                currency.getCurrencyCode(),
                most,
                options,
                early == null ? null : new Menu.AtLeast(early.energy().kwh(), early.by()),
                Bill.round(
                        customer.session()
                                .costAtOnce(amount, site.outlet(customer).power(), site.now()),
                        currency));
    }

    /** The price that a menu would ask now by one of its deadlines. */
    BigDecimal priceBy(Instant deadline, Planning planning) {
        PriceTable table = table(costs(planning));
        return price(table, rowBy(deadline, table), givenBack());
    }

    /** The same if scarce capacity had no price. */
    BigDecimal priceWithoutScarcity(Instant deadline, @Nullable Early early, Planning planning) {
        PriceTable table = table(costs(planning).withoutScarcity(), early);
        return price(table, rowBy(deadline, table), givenBack());
    }

    private BigDecimal price(PriceTable table, PriceTable.Row row, GivenBack givenBack) {
        return table.capped(givenBack.raise(table.price(amount, row), amount), amount);
    }

    private GivenBack givenBack() {
        return GivenBack.of(site.tx(), customer.session(), site.now());
    }

    /**
     * As much of the site's early energy as fits beside the amount by any deadline and beside the cars that are
     * expected, so that neither is refused for it.
     */
    private @Nullable Early early(MenuCosts costs) {
        int k = site.settings().rules().earlyDeadline(timeline);
        if (!mostEarly.isPositive()
                || !customer.session().lines().isEmpty()
                || !site.outlet(customer).wiring().holdsTwoDeadlines()) {
            return null;
        }
        Energy spare =
                bounds.get(k).min(costs.spareBy(k).plus(customer.session().headStart()));
        Early early = new Early(admission.most(mostEarly.min(amount).min(spare), timeline.bound(k)), timeline.bound(k));
        Instant tightest = timeline.bound(Math.max(k, earliest));
        return early.energy().isPositive()
                        && admission.admit(amount, tightest, early).isPresent()
                ? early
                : null;
    }

    Menu withSolarShares(Menu menu, Planning planning) {
        List<CostCurve> fromGrid = costs(planning)
                .countingGridEnergy()
                .of(
                        amount,
                        menu.early() == null
                                ? null
                                : new Early(
                                        Energy.ofKwh(menu.early().energyKwh()),
                                        menu.early().by()));
        List<Menu.Option> options = menu.options().stream()
                .map(option -> withSolarShare(
                        option,
                        1
                                - fromGrid.get(timeline.boundAtOrBefore(option.deadline()))
                                        .perKwh(amount)))
                .toList();
        return new Menu(
                menu.id(),
                menu.energyKwh(),
                menu.expiresAt(),
                menu.currency(),
                menu.maxTotal(),
                options,
                menu.early(),
                menu.standardTotal());
    }

    static Menu.Option option(Instant deadline, BigDecimal price, Energy amount, Currency currency) {
        return new Menu.Option(deadline, price, Bill.round(price.multiply(amount.kwh()), currency), null);
    }

    private static Menu.Option withSolarShare(Menu.Option option, double share) {
        return new Menu.Option(
                option.deadline(),
                option.pricePerKwh(),
                option.total(),
                BigDecimal.valueOf(share).setScale(2, RoundingMode.HALF_UP));
    }

    private PriceTable.Row rowBy(Instant time, PriceTable table) {
        return table.rows().get(Math.max(1, timeline.boundAtOrBefore(time)) - 1);
    }

    MenuCosts costs(Planning planning) {
        return MenuCosts.of(planning, site, customer, timeline);
    }

    private PriceTable table(MenuCosts costs) {
        return table(costs, early(costs));
    }

    private PriceTable table(MenuCosts costs, @Nullable Early early) {
        List<Energy> guaranteed = IntStream.rangeClosed(0, timeline.slots())
                .mapToObj(k -> k < earliest ? bounds.get(k).min(amount.minus(new Energy(1))) : amount)
                .toList();
        return PriceTable.of(
                        timeline,
                        guaranteed,
                        costs.of(amount, early),
                        site.settings().markup())
                .under(customer.session().driverTerms().prices().from(site.now()))
                .atMost(ceiling());
    }

    /**
     * What the amount costs at once at the standard price: before what the car is owed or after it, whichever is
     * dearer. Else every further line would have the price of the present hour.
     */
    private @Nullable CostCurve ceiling() {
        Tariff standard = customer.session().standardPrice();
        Car car = site.outlet(customer).asCar(timeline);
        Instant done = site.now()
                .plusSeconds(car.owed().wh() * 3600 / Math.max(1, car.power().watts()));
        CostCurve before = standard.ceiling(amount, car.power(), site.now());
        CostCurve after = standard.ceiling(amount, car.power(), done);
        return before != null && after != null && after.perKwh(amount) > before.perKwh(amount) ? after : before;
    }

    private String local(Instant time) {
        return DateTimeFormatter.ofPattern("EEE d MMM HH:mm", Locale.ENGLISH)
                .format(time.atZone(site.settings().zone()));
    }

    private static String plain(Energy energy) {
        return energy.kwh().stripTrailingZeros().toPlainString();
    }
}
