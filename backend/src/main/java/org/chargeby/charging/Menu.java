package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.chargeby.market.Bill;
import org.chargeby.units.Energy;

/**
 * A binding offer of one amount by many deadlines.
 *
 * @param maxTotal the most that any option can come to, however early the car leaves
 * @param options earliest first, and never dearer later
 */
public record Menu(
        UUID id, BigDecimal energyKwh, Instant expiresAt, String currency, BigDecimal maxTotal, List<Option> options) {

    public record Option(Instant deadline, BigDecimal pricePerKwh, BigDecimal total) {

        static Option of(Instant deadline, BigDecimal price, Energy amount, Currency currency) {
            return new Option(deadline, price, Bill.round(price.multiply(amount.kwh()), currency));
        }
    }
}
