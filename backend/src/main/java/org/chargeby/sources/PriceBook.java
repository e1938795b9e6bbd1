package org.chargeby.sources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.charging.SiteLoop;
import org.chargeby.charging.stay.Session;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketPrices;

/** A site's day-ahead prices, from the table that keeps them all to the settings that plans and bills go by. */
public final class PriceBook {
    /** A charger that was offline may report a session that began this long ago. */
    private static final Duration PAST = Duration.ofDays(1);

    private static final int QUARTERS_READ = 16 * 96;

    private PriceBook() {}

    /** Stores prices and puts them in force. Hold the site's lock. */
    public static void add(Tx tx, SiteRow site, List<QuarterPrice> prices, SiteLoop loop) {
        tx.sources().putPrices(site.id, prices);
        SiteSettings settings = withLatest(tx, site.id, SiteSettings.stored(site.settings), loop.now());
        site.settings = settings.toStored();
        Session.load(tx, tx.sessions().running(site.id))
                .forEach(session ->
                        session.edit().continuePrices(settings.learned().prices(), loop.now()));
        loop.replan(tx, site);
    }

    /**
     * Drops a site's prices, and the exchange rate that they came by, when its currency changes. Its service is asked
     * for them anew. Hold the site's lock.
     */
    public static void forget(Tx tx, String siteId, Instant now) {
        tx.sources().dropPrices(siteId);
        for (SourceRow source : tx.sources().at(siteId, Kind.PRICES.name())) {
            source.settings =
                    Json.write(Json.read(source.settings, ObjectNode.class).without("exchangeRate"));
            source.goodAt = null;
            source.dueAt = now;
        }
    }

    /** The settings with the stored prices, if their tariff follows the market. */
    public static SiteSettings withLatest(Tx tx, String siteId, SiteSettings settings, Instant now) {
        MarketPrices prices = settings.tariff().followsMarket()
                ? MarketPrices.of(
                        tx.sources().latestPrices(siteId, now.plus(Timeline.HORIZON), QUARTERS_READ),
                        Timeline.quarterOf(now).minus(PAST),
                        settings.zone())
                : MarketPrices.NONE;
        return settings.with(settings.learned().withPrices(prices));
    }
}
