package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.db.Tx;
import org.chargeby.units.Energy;

/**
 * The energy that a session's lines have been lowered by. Until the deadline that it had, buying it again costs no less
 * than it did. Else lowering and topping up would be a way to hold an early deadline, and then pay for a late one.
 *
 * @param parts dearest first
 */
public record GivenBack(List<Part> parts) {
    /** What one line has given back. */
    public record Part(LineRow line, Held held) {}

    /** The price and deadline that the energy had. Those of its line may have changed with it, or since. */
    public record Held(BigDecimal price, Instant until) {}

    public static GivenBack of(Tx tx, Session session, Instant now) {
        return new GivenBack(session.lines().stream()
                .filter(line -> line.givenBackWh != null)
                .map(line -> new Part(line, held(tx, line)))
                .filter(part -> part.held.until.isAfter(now))
                .sorted(Comparator.comparing((Part part) -> part.held.price).reversed())
                .toList());
    }

    /** Call it before the line's price and deadline change. */
    static void add(Tx tx, LineRow line, long wh, Instant now) {
        Held before = held(tx, line);
        long earlier = before.until.isAfter(now) ? requireNonNullElse(line.givenBackWh, 0L) : 0;
        BigDecimal price = before.price
                .multiply(BigDecimal.valueOf(earlier))
                .add(line.price.multiply(BigDecimal.valueOf(wh)))
                .divide(BigDecimal.valueOf(earlier + wh), MathContext.DECIMAL64);
        Instant until = earlier > 0 && before.until.isAfter(line.deadline) ? before.until : line.deadline;
        line.givenBackWh = earlier + wh;
        StoredTable.keepGivenBack(tx.get(MenuRow.class, line.menuId), new Held(price, until));
    }

    private static Held held(Tx tx, LineRow line) {
        return StoredTable.givenBack(tx.get(MenuRow.class, line.menuId)).orElse(new Held(line.price, line.deadline));
    }

    /** The price per kWh of a further amount, for which a menu would otherwise ask {@code price}. */
    public BigDecimal raise(BigDecimal price, Energy amount) {
        BigDecimal more = BigDecimal.ZERO;
        Energy rest = amount;
        for (Part part : parts) {
            Energy again = rest.min(new Energy(requireNonNull(part.line.givenBackWh)));
            more = more.add(part.held.price.subtract(price).max(BigDecimal.ZERO).multiply(again.kwh()));
            rest = rest.minus(again);
        }
        return price.add(more.divide(amount.kwh(), price.scale(), RoundingMode.HALF_UP));
    }

    /** Counts an amount as bought again. */
    void takeUp(Energy amount) {
        long rest = amount.wh();
        for (Part part : parts) {
            long given = requireNonNull(part.line.givenBackWh);
            part.line.givenBackWh = given > rest ? given - rest : null;
            rest = Math.max(0, rest - given);
        }
    }
}
