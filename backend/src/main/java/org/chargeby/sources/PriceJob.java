package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.sources.Service.Market.Price;
import org.chargeby.supply.Learned;

/** Fetches day-ahead prices. */
final class PriceJob extends ServiceJob<Service.Market> {
    /** The rule for unpublished hours goes by the last week. */
    private static final Duration BACK = Duration.ofDays(7);

    private static final Duration AHEAD = Duration.ofDays(3);
    private static final double MOST_PER_KWH = 100_000;
    private static final int DECIMALS = 8;

    /** A price of more times the site's own is a placeholder or in another unit, and counts as missing. */
    private static final BigDecimal WILDEST = BigDecimal.valueOf(100);

    private final SiteLoop loop;

    PriceJob(SiteLoop loop) {
        this.loop = loop;
    }

    @Override
    Service.Market read(JsonNode settings) {
        exchangeRate(settings);
        return Service.Market.read(settings);
    }

    @Override
    Finding fetch(Service.Market service, SourceRow source, SiteSettings site, Instant now) {
        Instant today = now.truncatedTo(ChronoUnit.DAYS);
        Instant from = source.goodAt == null || source.data == null
                ? today.minus(BACK)
                : Collections.max(List.of(
                        today.minus(BACK), Json.read(source.data, Instant.class).truncatedTo(ChronoUnit.DAYS)));
        Instant to = today.plus(AHEAD);
        Optional<BigDecimal> rate = exchangeRate(Json.read(source.settings, JsonNode.class));
        Map<Instant, QuarterPrice> quarters = new TreeMap<>();
        BigDecimal usual = site.with(Learned.NOTHING).tariff().highest(now, now.plus(BACK));
        List<Price> prices = service.prices(from, to, now);
        for (Price price : prices) {
            BigDecimal perKwh = converted(price, site.currency(), rate);
            if (usual.signum() > 0 && perKwh.abs().compareTo(usual.multiply(WILDEST)) > 0) {
                continue;
            }
            Instant end = Collections.min(List.of(price.to(), to));
            Stream.iterate(
                            Timeline.quarterOf(Collections.max(List.of(price.from(), from))),
                            end::isAfter,
                            time -> time.plus(Timeline.QUARTER))
                    .forEach(time -> quarters.putIfAbsent(time, new QuarterPrice(time, perKwh)));
        }
        if (quarters.isEmpty()) {
            throw new Trouble(
                    prices.stream()
                                    .anyMatch(price -> price.to().isAfter(from)
                                            && price.from().isBefore(to))
                            ? "Its prices are over %s times the site's own grid price: check that, and the exchange rate"
                                    .formatted(WILDEST)
                            : "It has no prices for these days");
        }
        return (tx, locked, row, time) -> {
            if (SiteSettings.stored(locked.settings).currency().equals(site.currency())) {
                PriceBook.add(tx, locked, List.copyOf(quarters.values()), loop);
                row.data = Json.write(firstGap(tx, locked.id, from, now));
                PriceBook.firstMissing(SiteSettings.stored(locked.settings), time)
                        .ifPresent(missing -> row.problem = "It answers, but has no prices from " + missing);
            } else {
                // The currency was changed while the service was being asked.
                row.goodAt = null;
            }
        };
    }

    /** Where the next call begins, so that a day that comes late is still fetched. */
    private static Instant firstGap(Tx tx, String siteId, Instant from, Instant now) {
        Set<Instant> known = tx.sources().prices(siteId, from, now).stream()
                .map(QuarterPrice::startsAt)
                .collect(Collectors.toSet());
        return Stream.iterate(from, now::isAfter, time -> time.plus(Timeline.QUARTER))
                .filter(time -> !known.contains(time))
                .findFirst()
                .orElse(now);
    }

    private static BigDecimal converted(Price price, Currency currency, Optional<BigDecimal> rate) {
        if (Math.abs(price.perKwh().doubleValue()) > MOST_PER_KWH
                || Math.abs(price.perKwh().scale()) > 50) {
            throw new Trouble("One of its prices is beyond belief");
        }
        BigDecimal factor = price.currency().equals(currency.getCurrencyCode())
                ? BigDecimal.ONE
                : rate.orElseThrow(() -> new Trouble("Its prices are in %s and the site's in %s: set an exchange rate"
                        .formatted(Refusal.quote(price.currency()), currency)));
        return price.perKwh()
                .multiply(factor)
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }

    private static Optional<BigDecimal> exchangeRate(JsonNode settings) {
        return Field.root(settings).get("exchangeRate").optional().map(field -> field.decimal(0.000_001, 100_000));
    }
}
