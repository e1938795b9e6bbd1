package org.chargeby.charging.stay;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Bill;
import org.chargeby.market.Meter;
import org.chargeby.market.PriceRule;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketPrices;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;

/** What estimated market prices mean for a session's bill. */
record Estimates(SiteSettings terms, PriceRule rule, Meter meter) {
    private static final int DECIMALS = 4;

    /** The energy that was taken at times whose real price has not come, if any. */
    Optional<Energy> stillEstimated() {
        return terms.learned().prices().missing().stream()
                .map(this::takenIn)
                .reduce(Energy::plus)
                .filter(Energy::isPositive);
    }

    /**
     * A bundle whose energy came in hours that were missing falls by the share by which that turned out cheaper than
     * estimated. It may have been sold before they were due, on their highest prices, so it also costs no more than the
     * real standard price.
     */
    Bill lowered(Bill bill) {
        MarketPrices prices = terms.learned().prices();
        if (prices.estimates().stream()
                .noneMatch(estimate ->
                        !estimate.open() && takenIn(estimate.quarter()).isPositive())) {
            return bill;
        }
        BigDecimal estimated = cost(terms.with(terms.learned().withPrices(prices.asEstimated())));
        BigDecimal real = cost(terms).max(BigDecimal.ZERO);
        BigDecimal standard = real.divide(meter.at(Instant.MAX).kwh(), DECIMALS, RoundingMode.HALF_UP);
        UnaryOperator<BigDecimal> lower = price -> standard.min(
                real.compareTo(estimated) < 0
                        ? price.multiply(real).divide(estimated, DECIMALS, RoundingMode.DOWN)
                        : price);
        List<Bill.Item> items = bill.items().stream()
                .map(item -> item.line() == null || item.pricePerKwh().signum() <= 0
                        ? item
                        : new Bill.Item(item.kind(), item.line(), item.energy(), lower.apply(item.pricePerKwh())))
                .toList();
        return new Bill(
                items,
                Bill.round(
                        items.stream().map(Bill.Item::amount).reduce(BigDecimal.ZERO, BigDecimal::add),
                        terms.currency()));
    }

    private BigDecimal cost(SiteSettings at) {
        Tariff standard = at.standardPrice().under(rule);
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
