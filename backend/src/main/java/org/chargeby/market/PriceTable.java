package org.chargeby.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * The table behind a menu: the price of every amount up to the one asked for, by every deadline. It is stored with the
 * bundle, so that a bill can be read from it whenever the car leaves.
 *
 * @param whole for a further line, the rows of a car that had bought nothing, up to all that it is owed with this line
 * @param ceiling what none of the driver's prices is above
 * @param driver how the driver's prices follow from the site's
 * @param had what of the line came before an interruption, where the table prices only the rest
 */
public record PriceTable(
        BigDecimal markup,
        List<Row> rows,
        List<Row> whole,
        @Nullable CostCurve ceiling,
        PriceRule.Dated driver,
        Energy had) {
    private static final int DECIMALS = 6;

    /** One deadline, the most that could be guaranteed by then, and what it would cost. */
    public record Row(Instant deadline, Energy guaranteed, CostCurve cost) {
        public boolean covers(Energy amount) {
            return guaranteed.compareTo(amount) >= 0;
        }
    }

    /** The table of a first line. */
    public PriceTable(BigDecimal markup, List<Row> rows) {
        this(markup, rows, List.of(), null, PriceRule.Dated.PLAIN, Energy.ZERO);
    }

    public PriceTable withWhole(PriceTable fromNothing) {
        return new PriceTable(markup, rows, fromNothing.rows, ceiling, driver, had);
    }

    public PriceTable atMost(@Nullable CostCurve most) {
        return new PriceTable(markup, rows, whole, most, driver, had);
    }

    public PriceTable under(PriceRule.Dated rule) {
        return new PriceTable(markup, rows, whole, ceiling, rule, had);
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
        return capped(uncapped(rows, amount, row), amount);
    }

    /**
     * What a driver would have paid per kWh who had asked for just this amount, and had stated this time: the price at
     * the first deadline from then on by which it was to be had. The rest of a line does not pay again for dearer
     * energy that came first.
     */
    public BigDecimal honestPrice(Energy amount, Instant leaving) {
        Row row = firstFor(rows, amount, leaving);
        return price(amount, row).min(price(had.plus(amount), row));
    }

    /**
     * What {@code amount} would have added per kWh to {@code others}, had the driver asked for both at once by this
     * time. Where {@code paid} for the others is more than they would have cost alone, it adds that much less.
     */
    public Optional<BigDecimal> priceOnTopOf(Energy others, BigDecimal paid, Energy amount, Instant leaving) {
        if (whole.isEmpty() || !others.isPositive()) {
            return Optional.empty();
        }
        Energy both = others.plus(amount);
        BigDecimal ofOthers = uncapped(whole, others, firstFor(whole, others, leaving))
                .multiply(others.kwh())
                .max(paid);
        BigDecimal ofBoth =
                uncapped(whole, both, firstFor(whole, both, leaving)).multiply(both.kwh());
        return Optional.of(capped(ofBoth.subtract(ofOthers).divide(amount.kwh(), MathContext.DECIMAL64), amount));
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
        for (Row row : whole) {
            // No kWh of this line is dearer than the dearest of the whole that the row is read for.
            if (row.guaranteed.isPositive()) {
                Energy least = new Energy(1);
                most = most.max(driver.rule()
                        .price(marked(row.cost.dearest(row.guaranteed)), patientPrice(whole, least))
                        .multiply(amount.min(row.guaranteed).kwh()));
            }
        }
        return most;
    }

    private BigDecimal uncapped(List<Row> all, Energy amount, Row row) {
        return driver.rule().price(marked(row.cost.perKwh(amount)), patientPrice(all, amount));
    }

    private BigDecimal patientPrice(List<Row> all, Energy amount) {
        return driver.rule().basis() == PriceRule.Basis.HURRY
                ? marked(firstFor(all, amount, driver.patientBy()).cost.perKwh(amount))
                : BigDecimal.ZERO;
    }

    private BigDecimal marked(double costPerKwh) {
        return BigDecimal.valueOf(costPerKwh).add(markup);
    }

    /** A price of that amount, held to the ceiling. */
    public BigDecimal capped(BigDecimal price, Energy amount) {
        return (ceiling == null ? price : price.min(BigDecimal.valueOf(ceiling.perKwh(amount))))
                .setScale(DECIMALS, RoundingMode.HALF_UP);
    }

    private static Row firstFor(List<Row> rows, Energy amount, Instant leaving) {
        return rows.stream()
                .filter(row -> !row.deadline.isBefore(leaving) && row.covers(amount))
                .findFirst()
                .orElse(rows.get(rows.size() - 1));
    }
}
