package org.chargeby.market;

import java.math.BigDecimal;
import java.time.Instant;

/** A price per kWh that depends on the time. */
public interface PriceSchedule {
    BigDecimal at(Instant time);

    /** A later time before which the price does not change. */
    Instant holdsUntil(Instant time);
}
