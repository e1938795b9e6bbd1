package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.chargeby.market.Bill;
import org.chargeby.market.Car;
import org.chargeby.market.Planner;
import org.chargeby.market.PriceTable;
import org.chargeby.units.Energy;

/** The market alone, without chargers: each driver buys by their departure, and the planner runs every quarter hour. */
public final class IdealModel implements Model {
    private static final int DAY = 96;
    /** The report needs only a sample of the menus, and years of them would fill the memory. */
    private static final Duration BETWEEN_KEPT_MENUS = Duration.ofHours(1);

    private final Consumer<Request> observer;

    public IdealModel() {
        this(request -> {});
    }

    /** {@code observer} sees each driver's request before it is served. */
    IdealModel(Consumer<Request> observer) {
        this.observer = observer;
    }

    @Override
    public Outcome run(Replay replay, DoubleConsumer progress) {
        CarPark park = new CarPark(replay);
        Memory memory = new Memory(replay);
        BigDecimal revenue = BigDecimal.ZERO;
        List<Outcome.Menu> menus = new ArrayList<>();
        while (park.advance()) {
            for (CarPark.Parked car = park.admit(); car != null; car = park.admit()) {
                List<Car> all = park.cars();
                // The last hours of a timeline look cheap, for the cars of those hours seem able to wait past its end.
                Request request = new Request(
                        memory.outlook(park.ahead(Math.max(DAY, car.car().departure()) + DAY / 2)),
                        all.subList(0, all.size() - 1),
                        car.car(),
                        replay.site().markup());
                observer.accept(request);
                revenue = revenue.add(
                        Bill.round(sell(request, car, menus), replay.site().currency()));
            }
            List<Car> sold = park.cars();
            if (!sold.isEmpty()) {
                park.charge(Planner.shares(memory.outlook(park.ahead(1)), sold));
            }
            progress.accept((park.slot() + 1.0) / replay.timeline().slots());
        }
        return park.outcome(new Outcome.Sales(revenue, List.copyOf(menus)));
    }

    /** Sells the driver their wish, or the most of it that can be guaranteed, and returns what that comes to. */
    private static BigDecimal sell(Request request, CarPark.Parked car, List<Outcome.Menu> menus) {
        Car wish = request.wish();
        PriceTable table = request.table(wish.owed(), List.of());
        PriceTable.Row chosen = table.rows().get(wish.departure() - 1);
        Energy amount = wish.owed().min(chosen.guaranteed());
        car.sellAtMost(amount);
        if (!amount.isPositive()) {
            return BigDecimal.ZERO;
        }
        Instant now = request.outlook().grid().timeline().bound(0);
        if (menus.isEmpty() || !menus.get(menus.size() - 1).shownAt().isAfter(now.minus(BETWEEN_KEPT_MENUS))) {
            menus.add(new Outcome.Menu(
                    now,
                    amount,
                    table.rows().stream()
                            .limit(DAY)
                            .filter(row -> row.covers(amount))
                            .map(row -> new Outcome.Option(
                                    row.deadline(), table.price(amount, row).doubleValue()))
                            .toList()));
        }
        return table.price(amount, chosen).multiply(amount.kwh());
    }
}
