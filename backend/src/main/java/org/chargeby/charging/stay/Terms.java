package org.chargeby.charging.stay;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;

/** A site's settings through time, so that a session from a charger's queue is billed at the prices of its own. */
public final class Terms {
    /** No older start is believed. */
    private static final Duration KEPT = Duration.ofDays(366);

    private Terms() {}

    /** Call it before a site's settings are replaced. */
    public static void keepBefore(Tx tx, SiteRow site, SiteSettings next, Instant now) {
        if (!SiteSettings.stored(site.settings).toJson().equals(next.toJson())) {
            tx.sessions().keepTerms(site, now, now.minus(KEPT));
        }
    }

    /** In their stored form, with the market's prices as far as they are known by now. */
    static String at(Tx tx, SiteRow site, Instant time) {
        SiteSettings present = SiteSettings.stored(site.settings);
        return tx.sessions()
                .termsAt(site.id, time)
                .map(SiteSettings::stored)
                .map(then -> then.tariff().followsMarket()
                                && present.tariff().followsMarket()
                                && then.currency().equals(present.currency())
                        ? then.with(then.learned()
                                .withPrices(then.learned()
                                        .prices()
                                        .continuedBy(present.learned().prices(), time, then.zone())))
                        : then)
                .map(SiteSettings::toStored)
                .orElse(site.settings);
    }
}
