package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/**
 * A site's power on one time axis, by the quarter hour.
 *
 * @param past as measured
 * @param ahead the median of the forecast, and the load that the chargers' profiles allow for the bundles sold. That is
 *     the plan for a day without sun: each minute's plan moves it forward into whatever sun there is.
 */
public record PowerView(Instant time, List<Quarter> past, List<Quarter> ahead) {

    /** Mean powers. {@code gridKw} is the part of the load that the sun does not cover. */
    public record Quarter(Instant from, BigDecimal solarKw, BigDecimal loadKw, BigDecimal gridKw, BigDecimal limitKw) {}
}
