package org.chargeby.market;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;

/**
 * The table behind a menu: the price of every amount up to the one asked for, by every deadline. It is stored with the
 * bundle, so that a bill can be read from it whenever the car leaves.
 */
public record PriceTable(BigDecimal markup, List<Row> rows) {
    private static final int DECIMALS = 6;

    /** One deadline, the most that could be guaranteed by then, and what it would cost. */
    public record Row(Instant deadline, Energy guaranteed, CostCurve cost) {
        public boolean covers(Energy amount) {
            return guaranteed.compareTo(amount) >= 0;
        }
    }

    /** Joins the two answers of {@link Pricing}, which list deadlines from 0. */
    public static PriceTable of(Timeline timeline, List<Energy> guaranteed, List<CostCurve> costs, BigDecimal markup) {
        return new PriceTable(
                markup,
                IntStream.rangeClosed(1, timeline.slots())
                        .mapToObj(k -> new Row(timeline.bound(k), guaranteed.get(k), costs.get(k)))
                        .toList());
    }

    public BigDecimal price(Energy amount, Row row) {
        return BigDecimal.valueOf(row.cost.perKwh(amount)).add(markup).setScale(DECIMALS, RoundingMode.HALF_UP);
    }

    /**
     * What a driver would have paid per kWh who had asked for just this amount, and had stated this time: the price at
     * the first deadline from then on by which it was to be had.
     */
    public BigDecimal honestPrice(Energy amount, Instant leaving) {
        Row row = rows.stream()
                .filter(candidate -> !candidate.deadline.isBefore(leaving) && candidate.covers(amount))
                .findFirst()
                .orElse(rows.get(rows.size() - 1));
        return price(amount, row);
    }

    /** The most that any part of {@code amount} can come to, however early the car leaves. */
    public BigDecimal mostPayable(Energy amount) {
        BigDecimal most = BigDecimal.ZERO;
        for (Row row : rows) {
            Energy part = amount.min(row.guaranteed);
            if (part.isPositive()) {
                most = most.max(price(part, row).multiply(part.kwh()));
            }
        }
        return most;
    }
}
