package org.chargeby.fleet;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import org.chargeby.db.HistoryQueries.PastTerms;
import org.chargeby.db.PolicyRow;
import org.chargeby.db.Tx;
import org.jspecify.annotations.Nullable;

/** The settings of a site that its statements go by. Earlier ones are kept, so that the past stays as it was. */
public record StatementTerms(
        String siteName,
        ZoneId zone,
        BigDecimal taxPercent,
        @Nullable String issuer) {

    public static StatementTerms present(Tx tx, String siteId) {
        SiteSettings site = Known.settings(tx, siteId);
        Optional<PolicyRow> policy = tx.find(PolicyRow.class, siteId);
        return new StatementTerms(
                site.name(),
                site.zone(),
                policy.map(row -> row.taxPercent).orElse(BigDecimal.ZERO),
                policy.map(row -> row.issuer).orElse(null));
    }

    public static StatementTerms at(Tx tx, String siteId, Instant time) {
        return tx.history().terms(siteId).stream()
                .filter(past -> past.endedAt().isAfter(time))
                .findFirst()
                .map(StatementTerms::of)
                .orElseGet(() -> present(tx, siteId));
    }

    public static StatementTerms of(PastTerms past) {
        return new StatementTerms(past.siteName(), ZoneId.of(past.timeZone()), past.taxPercent(), past.issuer());
    }

    /** Records these as having held until now, if the locked site has just been given others. */
    public void keepIfReplaced(Tx tx, String siteId, Instant now) {
        if (!equals(present(tx, siteId))) {
            tx.history().addTerms(siteId, now, siteName, zone.getId(), taxPercent, issuer);
        }
    }
}
