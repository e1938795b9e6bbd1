package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import org.chargeby.input.Field;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/**
 * The rules that a site adds to the plain market.
 *
 * @param early how much of a first purchase comes within {@code earlyWithin}, whatever its deadline
 * @param scarcityPrice what a kWh that is refused to a later driver is worth
 * @param surchargeStandard whether the standard price carries the menu's surcharges, as it always does with a price on
 *     scarcity
 * @param priceCircuits whether a price sees the fuses that the car is behind, likewise
 */
public record MarketRules(
        Energy early,
        Duration earlyWithin,
        BigDecimal scarcityPrice,
        boolean surchargeStandard,
        boolean priceCircuits) {
    public static final MarketRules PLAIN =
            new MarketRules(Energy.ZERO, Duration.ofHours(2), BigDecimal.ZERO, false, false);

    /** Reads its part of a site's settings. */
    public static MarketRules read(Field site) {
        BigDecimal scarcity = site.get("scarcityPrice")
                .optional()
                .map(field -> field.decimal(0, 100_000))
                .orElse(PLAIN.scarcityPrice);
        return new MarketRules(
                site.get("earlyKwh")
                        .optional()
                        .map(field -> Energy.ofKwh(field.decimal(0, 1000)))
                        .orElse(PLAIN.early),
                site.get("earlyMinutes")
                        .optional()
                        .map(field -> Duration.ofMinutes(field.integer(30, 1440)))
                        .orElse(PLAIN.earlyWithin),
                scarcity,
                site.get("surchargeStandard").optional().map(Field::bool).orElse(false) || scarcity.signum() > 0,
                site.get("priceCircuits").optional().map(Field::bool).orElse(false) || scarcity.signum() > 0);
    }

    /** Writes only what differs from the defaults, which servers of the first release do not know. */
    public void write(ObjectNode site) {
        if (early.isPositive() || !earlyWithin.equals(PLAIN.earlyWithin)) {
            site.put("earlyKwh", early.kwh()).put("earlyMinutes", earlyWithin.toMinutes());
        }
        if (scarcityPrice.signum() > 0) {
            site.put("scarcityPrice", scarcityPrice);
        }
        if (surchargeStandard && scarcityPrice.signum() == 0) {
            site.put("surchargeStandard", true);
        }
        if (priceCircuits && scarcityPrice.signum() == 0) {
            site.put("priceCircuits", true);
        }
    }

    /** The deadline of the early energy on a timeline that starts with the purchase. */
    public int earlyDeadline(Timeline timeline) {
        return timeline.boundAtOrBefore(timeline.bound(0).plus(earlyWithin));
    }
}
