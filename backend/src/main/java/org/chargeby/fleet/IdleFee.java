package org.chargeby.fleet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Currency;
import org.chargeby.input.Field;
import org.chargeby.market.Bill;
import org.chargeby.market.PriceRule;
import org.jspecify.annotations.Nullable;

/**
 * What a car pays for holding a bay of a full site once it is done.
 *
 * @param graceMinutes from the warning to the first minute that is charged for
 * @param most for one session
 */
public record IdleFee(
        BigDecimal pricePerHour, int graceMinutes, @Nullable BigDecimal most) {
    private static final BigDecimal MINUTES_AN_HOUR = BigDecimal.valueOf(60);

    static IdleFee read(Field fee) {
        fee.only("pricePerHour", "graceMinutes", "most");
        return new IdleFee(
                fee.get("pricePerHour").decimal(0.01, 1_000_000),
                fee.get("graceMinutes")
                        .optional()
                        .map(field -> field.integer(5, 1440))
                        .orElse(30),
                fee.get("most")
                        .optional()
                        .map(field -> field.decimal(0.01, 1e9))
                        .orElse(null));
    }

    public BigDecimal cost(int minutes, Currency currency) {
        BigDecimal cost =
                pricePerHour.multiply(BigDecimal.valueOf(minutes)).divide(MINUTES_AN_HOUR, MathContext.DECIMAL64);
        return Bill.round(most == null ? cost : cost.min(most), currency);
    }

    IdleFee taxed(PriceRule rule) {
        return new IdleFee(rule.taxed(pricePerHour), graceMinutes, most == null ? null : rule.taxed(most));
    }
}
