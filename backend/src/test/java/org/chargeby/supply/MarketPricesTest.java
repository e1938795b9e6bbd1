package org.chargeby.supply;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.input.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A week at 0.08 with one day at 0.60, and then a day that is missing. */
class MarketPricesTest {
    private static final Instant DAY = Instant.parse("2026-03-09T00:00:00Z");
    private static final ZoneId ZONE = ZoneOffset.UTC;

    private final MarketPrices missing = MarketPrices.of(week(), DAY, hour(24), ZONE);

    @Test
    void whatIsOverdueGetsTheMedianAndWhatIsNotYetDueTheHighest() {
        assertThat(price(missing, 12)).isEqualTo(0.08);
        assertThat(price(missing, 36)).isEqualTo(0.6);
        assertThat(missing.missing()).hasSize(96);
        assertThat(missing.until()).isEqualTo(DAY);
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.05, 0.05", "0.20, 0.08, 0.20"})
    void aRealPriceOnlyLowersWhatHasBegun(String real, double begun, double ahead) {
        MarketPrices continued = missing.continuedBy(withDay(real), hour(12), ZONE);
        assertThat(price(continued, 12)).isEqualTo(begun);
        assertThat(price(continued, 13)).isEqualTo(ahead);
        assertThat(continued.missing()).isEmpty();
        assertThat(price(continued.asEstimated(), 12)).isEqualTo(0.08);
        assertThat(price(continued.continuedBy(withDay("0.01"), hour(12), ZONE), 12))
                .as("a real price stays")
                .isEqualTo(begun);
    }

    @Test
    void anHourThatBeganBeforeAnyoneMissedItGetsTheEstimateToo() {
        MarketPrices continued = MarketPrices.of(week(), hour(-1), ZONE).continuedBy(missing, hour(3), ZONE);
        assertThat(price(continued, 1)).isEqualTo(0.08);
        assertThat(continued.missing()).contains(hour(1));
    }

    @Test
    void realPricesAreStoredAsTheFirstReleaseReadsThem() {
        String stored = Json.write(withDay("0.05"));
        assertThat(Json.read(stored, JsonNode.class).fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("from", "quarters", "unpublished");
        assertThat(Json.read(stored, MarketPrices.class)).isEqualTo(withDay("0.05"));
        assertThat(Json.read(Json.write(missing), MarketPrices.class)).isEqualTo(missing);
    }

    private static MarketPrices withDay(String price) {
        return MarketPrices.of(Stream.concat(week().stream(), day(0, price)).toList(), DAY, hour(24), ZONE);
    }

    private static List<QuarterPrice> week() {
        return IntStream.range(-7, 0)
                .boxed()
                .flatMap(day -> day(day, day == -4 ? "0.60" : "0.08"))
                .toList();
    }

    private static Stream<QuarterPrice> day(int day, String price) {
        return IntStream.range(0, 96)
                .mapToObj(n -> new QuarterPrice(hour(24 * day).plusSeconds(900L * n), new BigDecimal(price)));
    }

    private static Instant hour(int hour) {
        return DAY.plus(Duration.ofHours(hour));
    }

    private static double price(MarketPrices prices, int hour) {
        return prices.at(hour(hour), ZONE).orElseThrow().doubleValue();
    }
}
