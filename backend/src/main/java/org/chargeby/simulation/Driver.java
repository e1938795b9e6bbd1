package org.chargeby.simulation;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.chargeby.backtest.Drivers;
import org.chargeby.charging.Menu;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Shop;
import org.chargeby.charging.Views;
import org.chargeby.input.Refusal;
import org.chargeby.units.Energy;

/**
 * A driver who says truly what they want and when they leave. If that is not on the menu, they buy the most that is.
 */
public final class Driver {
    /** {@code menu} is the one that it was bought from. */
    public record Purchase(Energy energy, Instant deadline, Menu menu) {}

    private Driver() {}

    /** The session that runs on a charger, or that ran there last. */
    public static SessionView session(CarPark park, SimulatedCharger charger) {
        return park.services()
                .charging()
                .views()
                .sessions(new Views.Search(null, charger.id(), null, null), 1)
                .get(0);
    }

    /** Buys the last deadline before leaving, unless nothing at all can be had by then. */
    public static Optional<Purchase> buy(CarPark park, SimulatedCharger charger, Energy wish, Instant leaving) {
        return buy(park, charger, wish, leaving, Drivers.HONEST);
    }

    static Optional<Purchase> buy(CarPark park, SimulatedCharger charger, Energy wish, Instant leaving, Drivers kind) {
        Shop shop = park.services().charging().shop();
        long session = session(park, charger).id();
        for (Energy amount = wish; amount.isPositive(); ) {
            try {
                Menu menu = shop.menu(session, amount, leaving);
                Menu.Option own = menu.options().stream()
                        .filter(option -> !option.deadline().isAfter(leaving))
                        .max(Comparator.comparing(Menu.Option::deadline))
                        .orElseThrow();
                Menu.Option earliest = menu.options().get(0);
                Instant deadline = (kind.hurries(earliest.total(), own.total()) ? earliest : own).deadline();
                shop.buy(session, menu.id(), deadline);
                return Optional.of(new Purchase(amount, deadline, menu));
            } catch (Refusal refusal) {
                amount = refusal.facts().get("mostKwh") instanceof BigDecimal most ? Energy.ofKwh(most) : Energy.ZERO;
            }
        }
        return Optional.empty();
    }
}
