package org.chargeby.market;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** What a session costs: whole watt-hours at exact prices, rounded once, in the total. */
public record Bill(List<Item> items, BigDecimal total) {

    /** Why an item has the price that it has. */
    public enum Kind {
        /** At the price that was agreed. */
        BUNDLE,
        /** At what this amount by this time would have cost, which is more than was agreed. */
        REPRICED,
        STANDARD,
        /** Delivered beyond the bundle without being asked for, and free. */
        OVERRUN
    }

    /** Energy at one price. {@code line} is the bundle's line, counted from 1, that it was delivered for. */
    public record Item(Kind kind, @Nullable Integer line, Energy energy, BigDecimal pricePerKwh) {
        public BigDecimal amount() {
            return pricePerKwh.multiply(energy.kwh());
        }
    }

    /** The site's side of the bargain. */
    public record Terms(PriceSchedule standardPrice, Currency currency, boolean repriceEarlyLeave) {}

    /**
     * Bills a session. Each line costs its agreed price or, if that is higher, what the energy that it received would
     * have cost by the time the car left. So nobody gains by stating a later time or a larger amount. A line that was
     * priced as if an earlier one could wait costs what it added to that, if both were taken before then.
     *
     * @param tables the table behind each line's menu
     * @param leftAt null while the session runs
     */
    public static Bill of(
            List<Line> bundle,
            List<PriceTable> tables,
            Delivery delivery,
            Meter meter,
            @Nullable Instant leftAt,
            Terms terms) {
        List<Item> items = new ArrayList<>();
        for (int n = 0; n < bundle.size(); n++) {
            Line line = bundle.get(n);
            Energy received = delivery.lines().get(n);
            if (!received.isPositive()) {
                continue;
            }
            BigDecimal price = line.pricePerKwh();
            if (leftAt != null && terms.repriceEarlyLeave) {
                Instant needed = leftAt.isBefore(line.deadline()) ? leftAt : line.deadline();
                price = price.max(tables.get(n).honestPrice(received, needed));
                List<Item> others = takenEarlyBeside(bundle, items, n, leftAt);
                price = tables.get(n)
                        .priceOnTopOf(
                                others.stream().map(Item::energy).reduce(Energy.ZERO, Energy::plus),
                                others.stream().map(Item::amount).reduce(BigDecimal.ZERO, BigDecimal::add),
                                received,
                                leftAt)
                        .orElse(price)
                        .max(price);
            }
            items.add(new Item(
                    price.compareTo(line.pricePerKwh()) > 0 ? Kind.REPRICED : Kind.BUNDLE, n + 1, received, price));
        }
        meter.byPrice(delivery.standard(), terms.standardPrice)
                .forEach((price, energy) -> items.add(new Item(Kind.STANDARD, null, energy, price)));
        if (delivery.overrun().isPositive()) {
            items.add(new Item(Kind.OVERRUN, null, delivery.overrun(), BigDecimal.ZERO));
        }
        return new Bill(
                items,
                round(items.stream().map(Item::amount).reduce(BigDecimal.ZERO, BigDecimal::add), terms.currency));
    }

    /**
     * What the lines before one have received since its purchase, as {@code billed}, if one of them got it for a
     * deadline after leaving.
     */
    private static List<Item> takenEarlyBeside(List<Line> bundle, List<Item> billed, int line, Instant leftAt) {
        List<Energy> before = Delivery.of(
                        bundle.subList(0, line),
                        bundle.get(line).boughtAfter(),
                        bundle.get(0).boughtAfter(),
                        null)
                .lines();
        List<Item> since = new ArrayList<>();
        boolean early = false;
        for (Item item : billed) {
            int n = requireNonNull(item.line()) - 1;
            Energy more = item.energy().minus(before.get(n)).max(Energy.ZERO);
            since.add(new Item(item.kind(), item.line(), more, item.pricePerKwh()));
            early |= more.isPositive() && bundle.get(n).deadline().isAfter(leftAt);
        }
        return early ? since : List.of();
    }

    /** Rounds to the currency's minor unit. */
    public static BigDecimal round(BigDecimal amount, Currency currency) {
        return amount.setScale(currency.getDefaultFractionDigits(), RoundingMode.HALF_UP);
    }
}
