package org.chargeby.billing;

import java.math.BigDecimal;

/**
 * How much of a late reading the corrections by hand have booked already. Nothing says what a correction was for, so
 * any that points the same way is taken for the same thing: the doubt goes against billing twice.
 */
record Overlap(BigDecimal amount, long energyWh) {
    static Overlap of(BigDecimal lateAmount, long lateWh, BigDecimal correctedAmount, long correctedWh) {
        return new Overlap(
                shared(lateAmount, correctedAmount),
                shared(BigDecimal.valueOf(lateWh), BigDecimal.valueOf(correctedWh))
                        .longValueExact());
    }

    boolean isNone() {
        return amount.signum() == 0 && energyWh == 0;
    }

    private static BigDecimal shared(BigDecimal one, BigDecimal other) {
        if (one.signum() != other.signum()) {
            return BigDecimal.ZERO;
        }
        return one.signum() > 0 ? one.min(other) : one.max(other);
    }
}
