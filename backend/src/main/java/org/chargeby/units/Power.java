package org.chargeby.units;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/** A power in whole watts. */
public record Power(long watts) implements Comparable<Power> {
    public static final Power ZERO = new Power(0);

    public static Power ofKw(BigDecimal kw) {
        return new Power(kw.movePointRight(3).setScale(0, RoundingMode.HALF_UP).longValueExact());
    }

    public static Power ofKw(double kw) {
        return new Power(Math.round(kw * 1000));
    }

    public BigDecimal kw() {
        return BigDecimal.valueOf(watts, 3);
    }

    public Power plus(Power other) {
        return new Power(watts + other.watts);
    }

    public Power minus(Power other) {
        return new Power(watts - other.watts);
    }

    public Power min(Power other) {
        return watts <= other.watts ? this : other;
    }

    public Power max(Power other) {
        return watts >= other.watts ? this : other;
    }

    /** The energy delivered in the given time, rounded down so that a promise built on it can be kept. */
    public Energy over(Duration time) {
        return new Energy(Math.floorDiv(watts * time.toMillis(), 3_600_000));
    }

    @Override
    public int compareTo(Power other) {
        return Long.compare(watts, other.watts);
    }
}
