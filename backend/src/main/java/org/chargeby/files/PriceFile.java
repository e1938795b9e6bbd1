package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.jspecify.annotations.Nullable;

/** A file of prices over time. */
public final class PriceFile implements DataFile {
    private static final long QUARTER = Timeline.QUARTER.toSeconds();
    private static final int DECIMALS = 8;
    private static final Map<String, String> SYMBOLS = Map.of("€", "EUR", "£", "GBP");

    private final Series series;
    private final Overview overview;
    private final @Nullable String currency;

    PriceFile(Pass pass, Moment moment, Choice choice, @Nullable String sensor) {
        Choice.Chosen prices = choice.price();
        series = new Series(pass, moment, List.of(prices), sensor);
        currency = Pattern.compile("(?<!\\p{L})([a-z]{3}|[€£])(?= ?(/|per | )\\s?[km]wh)")
                .matcher(prices.column().words())
                .results()
                .map(found ->
                        SYMBOLS.getOrDefault(found.group(1), found.group(1).toUpperCase(Locale.ROOT)))
                .filter(code -> Currency.getAvailableCurrencies().stream()
                        .anyMatch(known -> known.getCurrencyCode().equals(code)))
                .findFirst()
                .orElse(null);
        overview = pass.overview(
                series.first(),
                series.last(),
                Map.of(
                        "time",
                        moment.column().name(),
                        "price",
                        prices.column().name() + ", as a price " + prices.unit().name()),
                null);
    }

    /** The price per kWh at the start of each quarter hour that the file covers. */
    public List<QuarterPrice> prices() {
        List<QuarterPrice> prices = new ArrayList<>();
        priced().forEach(n -> {
            for (long time = (start(n) + QUARTER - 1) / QUARTER * QUARTER; time < end(n); time += QUARTER) {
                prices.add(new QuarterPrice(Instant.ofEpochSecond(time), exact(series.value(0, n))));
            }
        });
        return prices;
    }

    /** Refuses prices that say that they are in another currency. */
    public void requireIn(Currency site) {
        if (currency != null && !currency.equals(site.getCurrencyCode())) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "%s has prices in %s, but the site's currency is %s".formatted(overview.file(), currency, site));
        }
    }

    @Override
    public Overview overview() {
        return overview;
    }

    /** The mean is over time, since a file may change from hours to quarter hours. */
    @Override
    public ObjectNode figures() {
        var spread = priced().mapToDouble(n -> series.value(0, n)).summaryStatistics();
        double mean = priced().mapToDouble(n -> series.value(0, n) * (end(n) - start(n)))
                        .sum()
                / priced().mapToLong(n -> end(n) - start(n)).sum();
        return Json.object()
                .put("kind", "price")
                .put("meanPrice", exact(mean))
                .put("lowestPrice", exact(spread.getMin()))
                .put("highestPrice", exact(spread.getMax()))
                .put("currency", currency);
    }

    private IntStream priced() {
        return IntStream.range(0, series.size()).filter(n -> !Double.isNaN(series.value(0, n)));
    }

    private long start(int n) {
        return series.start(n, longest());
    }

    private long end(int n) {
        return series.end(n, longest());
    }

    private long longest() {
        return Math.max(series.step(), Duration.ofHours(1).toSeconds());
    }

    private static BigDecimal exact(double price) {
        return BigDecimal.valueOf(price)
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }
}
