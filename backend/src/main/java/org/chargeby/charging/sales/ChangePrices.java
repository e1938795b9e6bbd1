package org.chargeby.charging.sales;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.StoredTable;
import org.chargeby.db.LineRow;
import org.chargeby.db.Tx;
import org.chargeby.market.Delivery;
import org.chargeby.market.Line;
import org.chargeby.market.PriceTable;
import org.chargeby.units.Energy;

/**
 * What one line of a bundle costs per kWh once it is changed. Its own table knows nothing of later lines, and took
 * earlier ones to be able to wait. So a line that is moved forward also costs what it adds to those that are due by
 * then. Else a driver could buy in parts for late, and have them all early at the price of one.
 *
 * @param index of that line in the bundle
 * @param newest the table of the last line, which prices the whole
 * @param had by each line but the last, when that was bought
 */
record ChangePrices(List<Line> bundle, int index, PriceTable own, PriceTable newest, List<Energy> had) {
    static ChangePrices of(Tx tx, Session session, LineRow line) {
        List<Line> bundle = session.bundle();
        int last = bundle.size() - 1;
        return new ChangePrices(
                bundle,
                line.number - 1,
                StoredTable.read(tx, line),
                StoredTable.read(tx, session.lines().get(last)),
                Delivery.of(
                                bundle.subList(0, last),
                                bundle.get(last).boughtAfter(),
                                bundle.get(0).boughtAfter(),
                                null)
                        .lines());
    }

    /** An earlier guarantee has its price even where leaving early is free. */
    BigDecimal price(Energy amount, Instant deadline) {
        Line line = bundle.get(index);
        BigDecimal alone = line.pricePerKwh().max(own.honestPrice(amount, deadline));
        Energy rest = amount.minus(had(index));
        if (!rest.isPositive()) {
            return alone;
        }
        BigDecimal beside = Stream.concat(
                        Stream.of(deadline), bundle.stream().map(Line::deadline).filter(deadline::isBefore))
                .filter(line.deadline()::isAfter)
                .flatMap(time -> besideThoseDueBy(time, rest).stream())
                .reduce(alone, BigDecimal::max);
        return alone.add(beside.subtract(alone)
                .multiply(rest.kwh())
                .divide(amount.kwh(), Math.max(alone.scale(), beside.scale()), RoundingMode.HALF_UP));
    }

    private Optional<BigDecimal> besideThoseDueBy(Instant time, Energy amount) {
        List<Integer> due = IntStream.range(0, bundle.size())
                .filter(n -> n != index && !bundle.get(n).deadline().isAfter(time))
                .boxed()
                .toList();
        return newest.priceOnTopOf(
                due.stream().map(this::rest).reduce(Energy.ZERO, Energy::plus),
                due.stream()
                        .map(n -> bundle.get(n).pricePerKwh().multiply(rest(n).kwh()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add),
                amount,
                time);
    }

    private Energy rest(int line) {
        return bundle.get(line).energy().minus(had(line));
    }

    private Energy had(int line) {
        return line < had.size() ? had.get(line) : Energy.ZERO;
    }
}
