package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.chargeby.db.LineRow;
import org.chargeby.units.Energy;

/**
 * The energy that a session's lines have been lowered by. Until the times that they were bought for or moved to, buying
 * it again costs no less than it did. Else lowering and topping up would be a way to hold an early deadline, and then
 * pay for a late one.
 *
 * @param lines dearest first
 */
public record GivenBack(List<LineRow> lines) {
    public static GivenBack of(Session session, Instant now) {
        return new GivenBack(session.lines().stream()
                .filter(line ->
                        line.givenBackWh != null && (line.deadline.isAfter(now) || line.boughtDeadline.isAfter(now)))
                .sorted(Comparator.comparing((LineRow line) -> line.price).reversed())
                .toList());
    }

    /** The price per kWh of a further amount, for which a menu would otherwise ask {@code price}. */
    public BigDecimal raise(BigDecimal price, Energy amount) {
        BigDecimal more = BigDecimal.ZERO;
        Energy rest = amount;
        for (LineRow line : lines) {
            Energy again = rest.min(new Energy(requireNonNull(line.givenBackWh)));
            more = more.add(line.price.subtract(price).max(BigDecimal.ZERO).multiply(again.kwh()));
            rest = rest.minus(again);
        }
        return price.add(more.divide(amount.kwh(), price.scale(), RoundingMode.HALF_UP));
    }

    /** Counts an amount as bought again. */
    void takeUp(Energy amount) {
        long rest = amount.wh();
        for (LineRow line : lines) {
            long given = requireNonNull(line.givenBackWh);
            line.givenBackWh = given > rest ? given - rest : null;
            rest = Math.max(0, rest - given);
        }
    }
}
