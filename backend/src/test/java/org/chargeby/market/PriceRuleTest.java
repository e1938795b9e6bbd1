package org.chargeby.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceRuleTest {
    @ParameterizedTest
    @CsvSource({
        // basis, markup, floor, tax, the site's price, a patient driver's; the driver's price, and without a deadline
        "SITE_PRICE, 0.10, 0, 0, 0.30, 0.10, 0.40, 0.40",
        "SITE_PRICE, -0.50, 0, 0, 0.30, 0.10, 0, 0",
        "SITE_PRICE, -0.50, -0.05, 0, 0.30, 0.10, -0.05, -0.05",
        "SITE_PRICE, 0, , 0, -0.10, -0.10, -0.10, -0.10",
        "SITE_PRICE, -0.50, 0.10, 20, 0.30, 0.10, 0.12, 0.12",
        "HURRY, 0, 0, 0, 0.30, 0.10, 0.20, 0.30",
        "HURRY, 0.05, 0, 0, 0.08, 0.10, 0.05, 0.13",
        "FREE, 0, 0, 19, 0.30, 0.10, 0, 0",
        "FREE, 0.25, 0, 0, 0.30, 0.10, 0.25, 0.25"
    })
    void turnsTheSitesPriceIntoTheDrivers(
            PriceRule.Basis basis,
            BigDecimal markup,
            BigDecimal floor,
            BigDecimal tax,
            BigDecimal site,
            BigDecimal patient,
            String price,
            String standard) {
        PriceRule rule = new PriceRule(basis, markup, floor, Duration.ofHours(8), tax);

        assertThat(rule.price(site, patient)).isEqualByComparingTo(price);
        assertThat(rule.standardPrice(site)).isEqualByComparingTo(standard);
    }
}
