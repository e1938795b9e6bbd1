package org.chargeby.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketPrices;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From 1 to 20 June, in Berlin, a kWh costs as much as the day of the month. */
class PublicationTest {
    private static final Instant START = Instant.parse("2026-06-01T00:00:00+02:00");
    private static final List<QuarterPrice> PRICES = IntStream.range(0, 20 * 96)
            .mapToObj(
                    n -> new QuarterPrice(START.plus(Timeline.QUARTER.multipliedBy(n)), BigDecimal.valueOf(n / 96 + 1)))
            .toList();

    @ParameterizedTest(name = "{3}")
    @CsvSource({
        "     , 09:00, 11, known in advance",
        "13:00, 12:45, 10, the highest of the last published week",
        "13:00, 13:00, 11, just published",
        "22:00, 19:45, 10, not yet due",
        "22:00, 20:00,  7, the median of that week once it is overdue",
    })
    void tomorrowsPriceIsWhatTheServerWouldKnow(@Nullable LocalTime publishedAt, String time, int price, String why) {
        SiteSettings known =
                new Publication(site(PRICES), publishedAt).siteAt(Instant.parse("2026-06-10T" + time + ":00+02:00"));
        assertThat(known.tariff().at(Instant.parse("2026-06-11T08:00:00+02:00")))
                .as(why)
                .isEqualByComparingTo(BigDecimal.valueOf(price));
    }

    @Test
    void aGapInTheRecordIsNeverPublished() {
        List<QuarterPrice> withGap = List.of(PRICES.get(0), PRICES.get(5), PRICES.get(96));
        assertThat(new Publication(site(withGap), LocalTime.NOON).latest(START)).isEqualTo(withGap.subList(0, 2));
    }

    private static SiteSettings site(List<QuarterPrice> prices) {
        SiteSettings site = SiteSettings.stored("""
                {"name": "Office", "timeZone": "Europe/Berlin", "currency": "EUR", "gridLimitKw": 20, "voltage": 230,
                 "gridPrices": [{"from": "00:00", "price": 5}], "exportPrice": 0, "markup": 0,
                 "dayAhead": {"fees": [{"from": "00:00", "price": 0}]}}""");
        return site.with(site.learned().withPrices(MarketPrices.of(prices, START, site.zone())));
    }
}
