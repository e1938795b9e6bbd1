package org.chargeby.charging.stay;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Bill;
import org.chargeby.market.Meter;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketPrices;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;

/** What estimated market prices mean for a session's bill. */
record Estimates(SiteSettings terms, Meter meter) {
    private static final int DECIMALS = 4;

    /** The energy that was taken at times whose real price has not come, if any. */
    Optional<Energy> stillEstimated() {
        return terms.learned().prices().missing().stream()
                .map(this::takenIn)
                .reduce(Energy::plus)
                .filter(Energy::isPositive);
    }

    /**
     * A bundle that was priced on estimates falls by the share by which its energy turned out cheaper at the standard
     * price.
     */
    Bill lowered(Bill bill) {
        MarketPrices prices = terms.learned().prices();
        if (prices.estimates().stream().allMatch(MarketPrices.Estimate::open)) {
            return bill;
        }
        BigDecimal estimated = cost(terms.with(terms.learned().withPrices(prices.asEstimated())));
        BigDecimal real = cost(terms).max(BigDecimal.ZERO);
        if (real.compareTo(estimated) >= 0) {
            return bill;
        }
        List<Bill.Item> items = bill.items().stream()
                .map(item -> item.line() == null || item.pricePerKwh().signum() <= 0
                        ? item
                        : new Bill.Item(
                                item.kind(),
                                item.line(),
                                item.energy(),
                                item.pricePerKwh().multiply(real).divide(estimated, DECIMALS, RoundingMode.DOWN)))
                .toList();
        return new Bill(
                items,
                Bill.round(
                        items.stream().map(Bill.Item::amount).reduce(BigDecimal.ZERO, BigDecimal::add),
                        terms.currency()));
    }

    private BigDecimal cost(SiteSettings at) {
        Tariff standard = at.standardPrice();
        List<Meter.Reading> readings = meter.readings();
        return Stream.iterate(
                        Timeline.quarterOf(readings.get(0).time()),
                        readings.get(readings.size() - 1).time()::isAfter,
                        time -> time.plus(Timeline.QUARTER))
                .map(quarter -> standard.at(quarter).multiply(takenIn(quarter).kwh()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private Energy takenIn(Instant quarter) {
        return meter.at(quarter.plus(Timeline.QUARTER)).minus(meter.at(quarter));
    }
}
