package org.chargeby.charging.sales;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.Menu;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.StoredTable;
import org.chargeby.control.Schedule;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.RefusalCode;
import org.chargeby.market.Bill;
import org.chargeby.market.PriceTable;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Sells to one running session. Each sale is checked against the site as it is now, and planned in the same
 * transaction.
 */
public final class Sales {
    static final int MOST_LINES = 20;

    /** Prices that differ by no more are the same but for rounding. */
    private static final BigDecimal SAME_PRICE = new BigDecimal("0.00001");

    private final Planning planning;
    private final LiveSite site;
    private final Parked customer;
    private final Session session;

    public Sales(Planning planning, LiveSite site, Parked customer) {
        this.planning = planning;
        this.site = site;
        this.customer = customer;
        session = customer.session();
    }

    /** The menu for an amount, which must be possible by {@code wanted}, or within the week if that is null. */
    public Menu menu(Energy amount, @Nullable Instant wanted, boolean solarShares) {
        Instant time = requireNonNullElse(wanted, site.now().plus(Timeline.HORIZON));
        MenuQuote quote = MenuQuote.of(site, customer, amount);
        if (!quote.isPossibleBy(time)) {
            throw quote.impossibleBy(time);
        }
        Menu menu = quote.offer(planning);
        return solarShares ? quote.withSolarShares(menu, planning) : menu;
    }

    public void buy(MenuRow menu, Instant deadline) {
        Energy amount = new Energy(menu.energyWh);
        if (site.now().isAfter(menu.expiresAt)) {
            throw RefusalCode.OFFER_GONE.conflict("The menu has expired; ask for a new one");
        }
        if (session.lines().size() >= MOST_LINES) {
            throw RefusalCode.TOO_MANY_LINES.conflict("A bundle can have at most " + MOST_LINES + " lines");
        }
        Menu.Option option = chosen(options(menu), deadline, amount);
        // Else several small menus, each priced as if it were the only one, could all be bought.
        if (menu.bundleAt != null && !menu.bundleAt.equals(session.bundleMark())) {
            catchUp(menu, option);
        }
        if (!sell(menu, option)) {
            throw RefusalCode.OFFER_GONE.conflict(
                    "That deadline%s no longer fits beside what has been sold since; ask for a new menu"
                            .formatted(menu.earlyWh == null ? "" : ", or the early energy,"));
        }
        // The driver has taken over from their routine.
        session.edit().keepWish(null);
    }

    /**
     * Buys as much of an amount as can be had by a time, at no more than {@code cap} a kWh, unless that is less than
     * {@code least}. Returns how much.
     */
    Energy buyUpTo(Energy wish, Energy least, Instant time, @Nullable BigDecimal cap) {
        Energy amount = MenuQuote.of(site, customer, wish).mostBy(time);
        boolean early = true;
        if (cap != null && amount.isPositive()) {
            MenuQuote all = MenuQuote.of(site, customer, amount);
            amount = all.mostAt(cap, time, planning);
            if (amount.compareTo(all.amount()) < 0 && all.mostEarly().isPositive()) {
                // Early energy gives way where its price would leave the driver with less.
                Energy without = all.withoutEarly().mostAt(cap, time, planning);
                early = without.compareTo(amount) <= 0;
                amount = amount.max(without);
            }
        }
        if (amount.compareTo(least) < 0
                || amount.compareTo(session.headStart()) <= 0
                || session.lines().size() >= MOST_LINES) {
            return Energy.ZERO;
        }
        MenuQuote quote = MenuQuote.of(site, customer, amount);
        if (!quote.isPossibleBy(time)) {
            return Energy.ZERO;
        }
        Menu menu = (early ? quote : quote.withoutEarly()).offer(planning);
        return lastBy(time, menu.options())
                        .filter(option -> cap == null || option.pricePerKwh().compareTo(cap) <= 0)
                        .filter(option -> sell(site.tx().get(MenuRow.class, menu.id()), option))
                        .isPresent()
                ? amount
                : Energy.ZERO;
    }

    /** Moves a line forward to a time, or as near to it as can be guaranteed. */
    void moveTowards(LineRow line, Instant time) {
        LineChanges changes = changes(line);
        List<Menu.Option> options = changes.earlierDeadlines();
        lastBy(time, options)
                .or(() -> options.stream().findFirst())
                .ifPresent(option -> changes.change(null, option.deadline()));
    }

    public LineChanges changes(LineRow line) {
        return new LineChanges(planning, site, customer, line);
    }

    /** Plans the site anew after a change that sold nothing. */
    void replan() {
        planning.plan(site);
    }

    /** Gives a menu the table of the bundle as it now is, unless its price or the most that it can cost has risen. */
    private void catchUp(MenuRow menu, Menu.Option option) {
        Energy amount = new Energy(menu.energyWh);
        MenuQuote quote = MenuQuote.of(site, customer, amount);
        PriceTable shown = StoredTable.read(menu);
        PriceTable table = session.isOwed() && session.terms().repriceEarlyLeave()
                ? shown.withWhole(quote.costs(planning).fromNothing(amount, shown.markup()))
                : shown;
        Currency currency = site.settings().currency();
        if (quote.priceBy(option.deadline(), planning)
                                .subtract(option.pricePerKwh())
                                .compareTo(SAME_PRICE)
                        > 0
                || Bill.round(table.mostPayable(amount), currency)
                                .compareTo(Bill.round(shown.mostPayable(amount), currency))
                        > 0) {
            throw RefusalCode.OFFER_GONE.conflict(
                    "The bundle has changed since that menu, and the price with it; ask for a new menu");
        }
        session.edit().replaceTable(menu, table);
    }

    private Menu.Option chosen(List<Menu.Option> options, Instant deadline, Energy amount) {
        Optional<Menu.Option> option = options.stream()
                .filter(each -> each.deadline().equals(deadline))
                .findFirst();
        if (option.isEmpty()
                && deadline.isAfter(site.now())
                && deadline.isBefore(options.get(0).deadline())) {
            MenuQuote quote = MenuQuote.of(site, customer, amount);
            if (!quote.isPossibleBy(deadline)) {
                throw quote.impossibleBy(deadline);
            }
        }
        return option.orElseThrow(() -> Refusal.invalid("deadline", "is not one of the menu's options"));
    }

    private boolean sell(MenuRow menu, Menu.Option option) {
        Optional<Schedule> schedule = AdmissionCheck.of(site, customer, Duration.ZERO)
                .admit(new Energy(menu.energyWh), option.deadline(), Session.early(menu.earlyWh, menu.earlyBy));
        if (schedule.isEmpty()) {
            return false;
        }
        session.edit()
                .addLine(
                        site.tx(),
                        menu,
                        option,
                        options(menu).get(0).pricePerKwh(),
                        site.outlet(customer).power(),
                        scarcityIn(menu, option),
                        site.now());
        site.expectToWake(session.id());
        planning.carryOut(site, schedule.get(), true);
        return true;
    }

    /** The part of an option's price that is the price on scarce capacity, at a site that has one. */
    private @Nullable BigDecimal scarcityIn(MenuRow menu, Menu.Option option) {
        BigDecimal most =
                session.driverTerms().prices().taxed(site.settings().rules().scarcityPrice());
        if (most.signum() == 0) {
            return null;
        }
        BigDecimal without = MenuQuote.of(site, customer, new Energy(menu.energyWh))
                .priceWithoutScarcity(option.deadline(), Session.early(menu.earlyWh, menu.earlyBy), planning);
        return option.pricePerKwh().subtract(without).max(BigDecimal.ZERO).min(most);
    }

    private static Optional<Menu.Option> lastBy(Instant time, List<Menu.Option> options) {
        return options.stream()
                .filter(option -> !option.deadline().isAfter(time))
                .reduce((earlier, later) -> later);
    }

    private static List<Menu.Option> options(MenuRow menu) {
        return List.of(Json.read(menu.options, Menu.Option[].class));
    }
}
