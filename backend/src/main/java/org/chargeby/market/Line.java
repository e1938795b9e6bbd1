package org.chargeby.market;

import java.math.BigDecimal;
import java.time.Instant;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * One line of a bundle, as it was sold.
 *
 * @param boughtAfter what the session had delivered at the moment of purchase
 */
public record Line(
        Energy energy,
        Instant deadline,
        BigDecimal pricePerKwh,
        Energy boughtAfter,
        @Nullable Early early) {
    public Line(Energy energy, Instant deadline, BigDecimal pricePerKwh, Energy boughtAfter) {
        this(energy, deadline, pricePerKwh, boughtAfter, null);
    }

    public Line withoutEarly() {
        return new Line(energy, deadline, pricePerKwh, boughtAfter);
    }
}
