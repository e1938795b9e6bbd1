package org.chargeby.charging;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A binding offer of one amount by many deadlines.
 *
 * @param maxTotal the most that any option can come to, however early the car leaves
 * @param options earliest first, and never dearer later
 * @param early what comes with any later deadline too, at a site that gives early energy
 * @param standardTotal what the amount comes to at the standard price, from now on at the car's full power
 */
public record Menu(
        UUID id,
        BigDecimal energyKwh,
        Instant expiresAt,
        String currency,
        BigDecimal maxTotal,
        List<Option> options,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable AtLeast early,
        @Nullable BigDecimal standardTotal) {

    public Menu(
            UUID id,
            BigDecimal energyKwh,
            Instant expiresAt,
            String currency,
            BigDecimal maxTotal,
            List<Option> options) {
        this(id, energyKwh, expiresAt, currency, maxTotal, options, null, null);
    }

    /** What the car will have by a time. */
    public record AtLeast(BigDecimal energyKwh, Instant by) {}

    /** {@code solarShare} is how much of the energy the sun is expected to give, from 0 to 1, if that was asked for. */
    public record Option(
            Instant deadline,
            BigDecimal pricePerKwh,
            BigDecimal total,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            BigDecimal solarShare) {}
}
