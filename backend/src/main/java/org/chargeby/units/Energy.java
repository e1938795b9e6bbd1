package org.chargeby.units;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/** An amount of energy in whole watt-hours, the unit that meters count in. */
public record Energy(long wh) implements Comparable<Energy> {
    public static final Energy ZERO = new Energy(0);

    public static Energy ofKwh(BigDecimal kwh) {
        return new Energy(
                kwh.movePointRight(3).setScale(0, RoundingMode.HALF_UP).longValueExact());
    }

    public static Energy ofKwh(double kwh) {
        return new Energy(Math.round(kwh * 1000));
    }

    public BigDecimal kwh() {
        return BigDecimal.valueOf(wh, 3);
    }

    public Energy plus(Energy other) {
        return new Energy(wh + other.wh);
    }

    public Energy minus(Energy other) {
        return new Energy(wh - other.wh);
    }

    public Energy min(Energy other) {
        return wh <= other.wh ? this : other;
    }

    public Energy max(Energy other) {
        return wh >= other.wh ? this : other;
    }

    public boolean isPositive() {
        return wh > 0;
    }

    /** The steady power that delivers this much in the given time. */
    public Power per(Duration time) {
        return new Power(Math.round(wh * 3_600_000.0 / time.toMillis()));
    }

    @Override
    public int compareTo(Energy other) {
        return Long.compare(wh, other.wh);
    }
}
