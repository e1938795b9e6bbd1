package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/**
 * What a line can be changed to.
 *
 * @param leastKwh the lowest amount, which is what the line has had
 * @param options the change that was asked for. If that cannot be guaranteed: the most by that time, and the amount by
 *     the earliest time, as far as there are such
 */
public record Changes(BigDecimal leastKwh, List<Option> options) {
    /** The whole line as it would be. */
    public record Option(BigDecimal energyKwh, Instant deadline, BigDecimal pricePerKwh, BigDecimal total) {}
}
