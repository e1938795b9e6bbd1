package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.Instant;

/** How the drivers of a replay choose. All leave at their recorded departure. */
public enum Drivers {
    /** By their real departure. */
    HONEST,
    /** By the departure that they stated at the time, where that was recorded. */
    STATED,
    /** By the earliest deadline on the menu, unless their departure saves enough. */
    HURRIED;

    private static final BigDecimal WORTH_WAITING = new BigDecimal("0.50");

    /** The time that a driver enters. */
    public Instant leaving(Stay stay) {
        Instant stated = stay.statedDeparture();
        return this == STATED && stated != null ? stated : stay.departure();
    }

    /** Whether a driver takes the earliest deadline, given its total and that by their own time. */
    public boolean hurries(BigDecimal earliest, BigDecimal own) {
        return this == HURRIED && earliest.subtract(own).compareTo(WORTH_WAITING) < 0;
    }
}
