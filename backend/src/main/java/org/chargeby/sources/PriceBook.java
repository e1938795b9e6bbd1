package org.chargeby.sources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chargeby.charging.Alert;
import org.chargeby.charging.SiteLoop;
import org.chargeby.charging.stay.Session;
import org.chargeby.db.SessionRow;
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

    /** Bills are corrected by prices that come this late. */
    private static final Duration CORRECTED = Duration.ofDays(45);

    private static final int QUARTERS_READ = 15 * 96;
    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm");

    private PriceBook() {}

    /** Stores prices and puts them in force. Hold the site's lock. */
    public static void add(Tx tx, SiteRow site, List<QuarterPrice> prices, SiteLoop loop) {
        Instant now = loop.now();
        Optional<Instant> lateFrom = firstLate(tx, site.id, prices, now);
        tx.sources().putPrices(site.id, prices);
        SiteSettings settings = withLatest(tx, site.id, SiteSettings.stored(site.settings), now);
        site.settings = settings.toStored();
        List<SessionRow> sessions = new ArrayList<>(tx.sessions().running(site.id));
        lateFrom.ifPresent(from -> sessions.addAll(tx.sessions().endedAcross(site.id, from, now)));
        if (settings.tariff().followsMarket()) {
            MarketPrices latest = settings.learned().prices();
            MarketPrices known = lateFrom.filter(latest.from()::isAfter)
                    .map(from -> known(tx, site.id, settings.zone(), from, now))
                    .orElse(latest);
            Session.load(tx, sessions).stream()
                    .filter(session -> session.terms().currency().equals(settings.currency()))
                    .forEach(session -> session.edit().continuePrices(known, now));
        }
        announceMissing(tx, site, now);
        loop.replan(tx, site);
    }

    /** Whether a site that has had prices is without some that are due, or was when they were last looked at. */
    public static boolean lacksPrices(SiteSettings site, Instant now) {
        MarketPrices prices = site.learned().prices();
        return !prices.unpublished().isEmpty()
                && (prices.until().isBefore(MarketPrices.dueUntil(now, site.zone()))
                        || !prices.missing().isEmpty());
    }

    /** Raises or withdraws the alert, by the prices from now on. Hold the site's lock. */
    public static void announceMissing(Tx tx, SiteRow site, Instant now) {
        SiteSettings settings = SiteSettings.stored(site.settings);
        firstMissing(settings, now)
                .ifPresentOrElse(
                        from -> Alert.PRICES_MISSING.raise(
                                tx,
                                site.id,
                                site.id,
                                "Day-ahead prices are missing from %s. Each such hour is estimated at its median of the last published week, and bills are marked. They fall if the real prices are lower, and never rise. Check the service under Sun and supply, or import the prices as a file."
                                        .formatted(WHEN.format(from.atZone(settings.zone()))),
                                now),
                        () -> Alert.PRICES_MISSING.withdraw(tx, site.id, site.id));
    }

    static Optional<Instant> firstMissing(SiteSettings site, Instant now) {
        return site.learned().prices().missing().stream()
                .filter(quarter -> !quarter.isBefore(Timeline.quarterOf(now)))
                .findFirst();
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
                ? known(tx, siteId, settings.zone(), Timeline.quarterOf(now).minus(PAST), now)
                : MarketPrices.NONE;
        return settings.with(settings.learned().withPrices(prices));
    }

    private static MarketPrices known(Tx tx, String siteId, ZoneId zone, Instant from, Instant now) {
        int more = (int) Duration.between(from, now).dividedBy(Timeline.QUARTER);
        return MarketPrices.of(
                tx.sources().latestPrices(siteId, now.plus(Timeline.HORIZON), QUARTERS_READ + more),
                from,
                MarketPrices.dueUntil(now, zone),
                zone);
    }

    /** The first of these prices that is new although its time has begun. */
    private static Optional<Instant> firstLate(Tx tx, String siteId, List<QuarterPrice> prices, Instant now) {
        Instant oldest = now.minus(CORRECTED);
        Set<Instant> had = tx.sources().prices(siteId, oldest, now).stream()
                .map(QuarterPrice::startsAt)
                .collect(Collectors.toSet());
        return prices.stream()
                .map(QuarterPrice::startsAt)
                .filter(time -> !time.isBefore(oldest) && time.isBefore(now) && !had.contains(time))
                .min(Comparator.naturalOrder());
    }
}
