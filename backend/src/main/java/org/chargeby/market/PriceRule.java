package org.chargeby.market;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Turns the site's price into a driver's. No plan sees it, so the site's true cost decides when a car charges.
 *
 * @param markup per kWh, and negative for a subsidy
 * @param floor the least per kWh before tax, if there is one
 * @param patience how long a driver must leave the car for hurrying to cost nothing
 * @param taxPercent added on top
 */
public record PriceRule(
        Basis basis, BigDecimal markup, @Nullable BigDecimal floor, Duration patience, BigDecimal taxPercent) {
    /** The site's price as it is. */
    public static final PriceRule PLAIN =
            new PriceRule(Basis.SITE_PRICE, BigDecimal.ZERO, null, Duration.ZERO, BigDecimal.ZERO);

    /** What a driver pays before the markup. */
    public enum Basis {
        SITE_PRICE,
        /** What the site's price is above that of a patient driver. */
        HURRY,
        FREE
    }

    public PriceRule withTax(BigDecimal percent) {
        return new PriceRule(basis, markup, floor, patience, percent);
    }

    /** Takes the site's prices of one amount: by the driver's deadline, and by that of a patient driver. */
    public BigDecimal price(BigDecimal sitePrice, BigDecimal patientPrice) {
        BigDecimal price = markup.add(
                switch (basis) {
                    case SITE_PRICE -> sitePrice;
                    case HURRY -> sitePrice.subtract(patientPrice).max(BigDecimal.ZERO);
                    case FREE -> BigDecimal.ZERO;
                });
        return taxed(floor == null ? price : price.max(floor));
    }

    /** Whoever names no deadline has no patience to be rewarded for. Else not choosing would be the way to hurry. */
    public BigDecimal standardPrice(BigDecimal sitePrice) {
        return price(sitePrice, BigDecimal.ZERO);
    }

    public BigDecimal taxed(BigDecimal net) {
        return taxPercent.signum() == 0 ? net : net.multiply(BigDecimal.ONE.add(taxPercent.movePointLeft(2)));
    }

    /** The rule for a menu that is priced now. */
    public Dated from(Instant now) {
        return new Dated(this, Timeline.quarterOf(now.plus(patience)));
    }

    /** A rule, with the deadline of a patient driver. */
    public record Dated(PriceRule rule, Instant patientBy) {
        public static final Dated PLAIN = new Dated(PriceRule.PLAIN, Instant.EPOCH);
    }
}
