package org.chargeby.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private static final Pattern PER_ENERGY = Pattern.compile("(?<!\\p{L})([a-z]{3}|[€£])(?= ?(/|per | )\\s?[km]wh)");
    private static final Pattern ALONE = Pattern.compile("(?<!\\p{Lu})([A-Z]{3}|[€£])(?!\\p{L})");

    /** In seconds of the epoch. */
    private record Span(long start, long end, double price) {}

    /** The first that has a price for a time gives it. */
    private final List<Series> auctions;

    private final Overview overview;
    private final @Nullable String currency;

    PriceFile(Pass pass, SeriesReader reader, List<Track> tracks) {
        auctions = reader.of(tracks);
        Track first = tracks.get(0);
        currency = Stream.concat(
                        Stream.concat(
                                        Stream.of(first.words()),
                                        pass.layout().titles().stream().map(Column::words))
                                .flatMap(words -> PER_ENERGY.matcher(words).results()),
                        ALONE.matcher(first.column().name() + " " + Tracks.currency(pass.layout()))
                                .results())
                .map(found ->
                        SYMBOLS.getOrDefault(found.group(1), found.group(1).toUpperCase(Locale.ROOT)))
                .filter(code -> Currency.getAvailableCurrencies().stream()
                        .anyMatch(known -> known.getCurrencyCode().equals(code)))
                .findFirst()
                .orElse(null);
        if (tracks.size() > 1) {
            pass.note("It holds several auctions. A later one counts only where the first has no price.");
        }
        overview = reader.overview(
                Map.of(
                        "price",
                        tracks.stream().map(Track::name).collect(Collectors.joining(", else ")) + ", as a price "
                                + first.unit().orElseThrow().name()),
                null);
    }

    /** The mean price per kWh of each quarter hour that the file says something of, oldest first. */
    public List<QuarterPrice> prices() {
        Map<Long, double[]> sums = new TreeMap<>();
        spans().forEach(span -> {
            for (long time = span.start; time < span.end; time = (time / QUARTER + 1) * QUARTER) {
                long seconds = Math.min(span.end, (time / QUARTER + 1) * QUARTER) - time;
                double[] sum = sums.computeIfAbsent(time / QUARTER, quarter -> new double[2]);
                sum[0] += span.price * seconds;
                sum[1] += seconds;
            }
        });
        return sums.entrySet().stream()
                .map(each -> new QuarterPrice(
                        Instant.ofEpochSecond(each.getKey() * QUARTER), exact(each.getValue()[0] / each.getValue()[1])))
                .toList();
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
        var spread = spans().mapToDouble(Span::price).summaryStatistics();
        double mean = spans().mapToDouble(span -> span.price * (span.end - span.start))
                        .sum()
                / spans().mapToLong(span -> span.end - span.start).sum();
        return Json.object()
                .put("kind", "price")
                .put("meanPrice", exact(mean))
                .put("lowestPrice", exact(spread.getMin()))
                .put("highestPrice", exact(spread.getMax()))
                .put("currency", currency);
    }

    private Stream<Span> spans() {
        if (auctions.size() == 1) {
            Series only = auctions.get(0);
            return spans(only, Math.max(only.step(), Duration.ofHours(1).toSeconds()));
        }
        NavigableMap<Long, Span> taken = new TreeMap<>();
        for (Series auction : auctions) {
            spans(auction, auction.step()).forEach(span -> {
                Map.Entry<Long, Span> before = taken.lowerEntry(span.end);
                if (before == null || before.getValue().end <= span.start) {
                    taken.put(span.start, span);
                }
            });
        }
        return taken.values().stream();
    }

    private static Stream<Span> spans(Series series, long longest) {
        return series.measured()
                .mapToObj(n -> new Span(series.start(n, longest), series.end(n, longest), series.value(n)));
    }

    private static BigDecimal exact(double price) {
        return BigDecimal.valueOf(price)
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }
}
