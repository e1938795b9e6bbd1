package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.chargeby.control.LimitedBy;
import org.jspecify.annotations.Nullable;

/**
 * A site as it is now.
 *
 * @param limitKw what the chargers may take together
 * @param solarKw the surplus, or null without a recent reading
 * @param loadKw what the cars took at their last readings
 * @param alerts the newest that have not been dismissed
 * @param limitedBy what sets {@code limitKw}
 */
public record SiteView(
        String id,
        String name,
        String timeZone,
        String currency,
        Instant time,
        BigDecimal limitKw,
        @Nullable BigDecimal solarKw,
        BigDecimal loadKw,
        BigDecimal standardPrice,
        List<Connector> connectors,
        List<Notice> alerts,
        LimitedBy limitedBy) {
    /** A site whose chargers may take all that its connection gives. */
    public SiteView(
            String id,
            String name,
            String timeZone,
            String currency,
            Instant time,
            BigDecimal limitKw,
            @Nullable BigDecimal solarKw,
            BigDecimal loadKw,
            BigDecimal standardPrice,
            List<Connector> connectors,
            List<Notice> alerts) {
        this(
                id,
                name,
                timeZone,
                currency,
                time,
                limitKw,
                solarKw,
                loadKw,
                standardPrice,
                connectors,
                alerts,
                LimitedBy.CONNECTION);
    }

    /**
     * One connector of the site.
     *
     * @param limitA what the charger has confirmed for now
     * @param problem what keeps it from being steered as planned
     * @param faultCode the fault that it or its charger reports, in the charger's own words
     * @param currentA what its car took on each of its phases at the last reading
     */
    public record Connector(
            String charger,
            int connector,
            ConnectorState state,
            int maxCurrentA,
            int phases,
            long limitA,
            @Nullable String problem,
            @Nullable SessionView session,
            String bay,
            @Nullable String faultCode,
            BigDecimal currentA) {
        /** A connector without a name or a fault. */
        public Connector(
                String charger,
                int connector,
                ConnectorState state,
                int maxCurrentA,
                int phases,
                long limitA,
                @Nullable String problem,
                @Nullable SessionView session) {
            this(
                    charger,
                    connector,
                    state,
                    maxCurrentA,
                    phases,
                    limitA,
                    problem,
                    session,
                    charger,
                    null,
                    BigDecimal.ZERO);
        }
    }

    public record Notice(long id, String kind, String message, Instant raisedAt) {}
}
