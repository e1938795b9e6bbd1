package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.market.Bill;
import org.chargeby.market.PriceTable;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Surcharges;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** Sells to the drivers of the ideal model, and bills them once the replay is over. */
final class Till {
    private static final int DAY = 96;
    /** The report needs only a sample of the menus, and years of them would fill the memory. */
    private static final Duration BETWEEN_KEPT_MENUS = Duration.ofHours(1);

    /** {@code ifLeaving} is the table that reprices a driver who will leave before the deadline. */
    private record Sale(
            CarPark.Parked car, BigDecimal price, @Nullable PriceTable ifLeaving) {}

    private final Replay replay;
    private final Memory memory;
    private final List<Sale> sales = new ArrayList<>();
    private final List<Outcome.Menu> menus = new ArrayList<>();
    private @Nullable Surcharges surcharges;
    private Energy refused = Energy.ZERO;
    private int dearerThanStandard;

    Till(Replay replay, Memory memory) {
        this.replay = replay;
        this.memory = memory;
    }

    void surchargeStandard(Surcharges newer) {
        surcharges = newer;
    }

    /** Sells the driver their wish, or the most of it that can be guaranteed. */
    void sell(Request request, CarPark.Parked car) {
        Timeline timeline = request.outlook().grid().timeline();
        Tariff standardPrice = memory.site(timeline.bound(0)).standardPrice().with(surcharges);
        Energy wish = request.wish().owed();
        PriceTable table = request.table(wish, List.of())
                .atMost(standardPrice.ceiling(wish, replay.carPower(), timeline.bound(0)));
        int deadline = Math.max(1, timeline.boundAtOrBefore(replay.drivers().leaving(car.stay())));
        deadline = Math.min(deadline, (int) Timeline.HORIZON.dividedBy(Timeline.QUARTER));
        PriceTable.Row own = table.rows().get(deadline - 1);
        Energy amount = wish.min(own.guaranteed());
        refused = refused.plus(wish.minus(amount));
        if (!amount.isPositive()) {
            car.sell(List.of());
            return;
        }
        PriceTable.Row earliest = table.rows().stream()
                .filter(row -> row.covers(amount))
                .findFirst()
                .orElseThrow();
        BigDecimal ownTotal = table.price(amount, own).multiply(amount.kwh());
        PriceTable.Row chosen = own;
        if (replay.drivers().hurries(table.price(amount, earliest).multiply(amount.kwh()), ownTotal)) {
            chosen = earliest;
            memory.bought(car.stay(), chosen.deadline());
        }
        dearerThanStandard += Outcome.Service.isDearer(
                        ownTotal, amount, standardPrice.atOnce(amount, replay.carPower(), timeline.bound(0)))
                ? 1
                : 0;
        car.sell(request.bundle(amount, timeline.boundAtOrBefore(chosen.deadline())));
        sales.add(new Sale(
                car, table.price(amount, chosen), car.stay().departure().isBefore(chosen.deadline()) ? table : null));
        keepMenu(table, amount, timeline.bound(0));
    }

    Outcome.Sales sales() {
        List<Sale> leftEarly =
                sales.stream().filter(sale -> sale.ifLeaving != null).toList();
        return new Outcome.Sales(
                sales.stream().map(this::bill).reduce(BigDecimal.ZERO, BigDecimal::add),
                List.copyOf(menus),
                new Outcome.Service(
                        refused,
                        leftEarly.size(),
                        (int) leftEarly.stream()
                                .filter(sale -> !sale.car.taken().isPositive())
                                .count(),
                        dearerThanStandard));
    }

    private BigDecimal bill(Sale sale) {
        Energy taken = sale.car.taken();
        BigDecimal price =
                sale.ifLeaving != null && taken.isPositive() && replay.site().repriceEarlyLeave()
                        ? sale.price.max(sale.ifLeaving.honestPrice(
                                taken, sale.car.stay().departure()))
                        : sale.price;
        return Bill.round(price.multiply(taken.kwh()), replay.site().currency());
    }

    private void keepMenu(PriceTable table, Energy amount, Instant now) {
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
    }
}
