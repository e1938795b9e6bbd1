package org.chargeby.fleet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.chargeby.market.PriceRule;
import org.jspecify.annotations.Nullable;

/**
 * What one card pays at one site, beside the site's own prices. A session keeps those that it began with.
 *
 * @param priceGroup its name
 * @param idleFee with any tax on top
 */
public record DriverTerms(
        @Nullable String priceGroup,
        PriceRule prices,
        @Nullable BigDecimal monthlyAllowance,
        @Nullable IdleFee idleFee,
        boolean handBackScarcity) {
    private static final DriverTerms PLAIN = new DriverTerms(null, PriceRule.PLAIN, null, null, false);

    /** For a session that begins at that time. A null card stands for a guest. */
    public static DriverTerms of(Tx tx, @Nullable CardRow card, String siteId, Instant time) {
        Fees fees = Fees.of(tx, siteId);
        Optional<PriceGroup> group = PriceGroup.of(tx, card, fees);
        PriceRule prices = group.map(PriceGroup::rule)
                .orElse(PriceRule.PLAIN)
                .withTax(fees.taxOnTop() ? StatementTerms.at(tx, siteId, time).taxPercent() : BigDecimal.ZERO);
        return new DriverTerms(
                group.map(PriceGroup::name).orElse(null),
                prices,
                group.map(PriceGroup::monthlyAllowance).orElse(null),
                fees.idleFee() == null ? null : fees.idleFee().taxed(prices),
                fees.handBackScarcity());
    }

    public static DriverTerms stored(@Nullable String json) {
        return json == null ? PLAIN : Json.read(json, DriverTerms.class);
    }

    public @Nullable String toStored() {
        return equals(PLAIN) ? null : Json.write(this);
    }

    /** What the month of that time has left of the card's allowance, leaving one session out of the count. */
    public Optional<BigDecimal> allowanceLeft(
            Tx tx, CardRow card, SiteSettings site, Instant time, long exceptSession) {
        ZonedDateTime month = YearMonth.from(time.atZone(site.zone())).atDay(1).atStartOfDay(site.zone());
        return Optional.ofNullable(monthlyAllowance)
                .map(all -> all.setScale(site.currency().getDefaultFractionDigits(), RoundingMode.DOWN)
                        .subtract(tx.prices()
                                .allowanceUsed(
                                        card,
                                        site.currency().getCurrencyCode(),
                                        month.toInstant(),
                                        month.plusMonths(1).toInstant(),
                                        exceptSession))
                        .max(BigDecimal.ZERO));
    }
}
