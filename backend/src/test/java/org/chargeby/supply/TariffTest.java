package org.chargeby.supply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TariffTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @CsvSource({
        "2026-03-02T09:00, 0.3",
        "2026-03-02T21:00, 0.1",
        "2026-03-07T09:00, 0.1",
        "2026-01-05T09:00, 0.5",
        "2026-01-06T09:00, 0.1",
        "2026-12-24T09:00, 0.1",
        "2026-12-23T09:00, 0.5",
    })
    void pricesGoByWeekdaySeasonAndHoliday(LocalDateTime time, BigDecimal price) {
        SiteSettings site = site("""
                {"holidayRegion": "DE-BY", "holidays": [{"date": "12-24"}], "gridPrices": [{"from": "20:00", "price": 0.1},
                 {"from": "08:00", "price": 0.3, "days": ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"]},
                 {"from": "08:00", "price": 0.5, "days": ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"],
                  "firstDay": "11-01", "lastDay": "02-29"}]}""");
        assertThat(SiteSettings.stored(site.toStored())
                        .tariff()
                        .at(time.atZone(ZONE).toInstant()))
                .isEqualByComparingTo(price);
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29, 5", "2026-03-30, 6", "2026-10-25, 7"})
    void aNightRateIsAnHourShorterOrLongerWhenTheClocksChange(LocalDate day, int hours) {
        Tariff tariff =
                site("{\"gridPrices\": [{\"from\": \"00:00\", \"price\": 1}, {\"from\": \"06:00\", \"price\": 2}]}")
                        .tariff();
        Instant midnight = day.atStartOfDay(ZONE).toInstant();
        Instant dear = Stream.iterate(midnight, tariff::holdsUntil)
                .filter(time -> tariff.at(time).intValue() == 2)
                .findFirst()
                .orElseThrow();
        assertThat(Duration.between(midnight, dear)).hasHours(hours);
    }

    @Test
    void anUnpublishedHourCostsTheWeeksHighestForThatHour() {
        SiteSettings site =
                site("{\"dayAhead\": {\"fees\": [{\"from\": \"00:00\", \"price\": 0.1}], \"taxPercent\": 20}}");
        Instant noon = TestSite.at("12:00");
        Instant yesterday = noon.minus(Duration.ofDays(1));
        List<QuarterPrice> published = List.of(
                new QuarterPrice(yesterday.minusSeconds(3600), new BigDecimal("0.9")),
                new QuarterPrice(yesterday, new BigDecimal("0.4")),
                new QuarterPrice(noon, new BigDecimal("-0.05")));
        Tariff tariff = SiteSettings.stored(
                        site.with(Learned.NOTHING.withPrices(MarketPrices.of(published, yesterday, ZONE)))
                                .toStored())
                .tariff();

        assertThat(site.tariff().at(noon)).as("before any is known").isEqualByComparingTo("0.30");
        assertThat(tariff.at(noon)).isEqualByComparingTo("0.06");
        assertThat(tariff.at(noon.plus(Duration.ofDays(1)))).isEqualByComparingTo("0.60");
    }

    @Test
    void refusesADayWithoutAPriceAndAnUnknownRegion() {
        assertThatThrownBy(
                        () -> site("{\"gridPrices\": [{\"from\": \"00:00\", \"price\": 1, \"days\": [\"MONDAY\"]}]}"))
                .hasMessage("gridPrices has no price for a TUESDAY on 01-01");
        assertThatThrownBy(() -> site("{\"holidayRegion\": \"DE-XX\"}"))
                .hasMessageStartingWith("holidayRegion must be");
    }

    private static SiteSettings site(String changes) {
        return SiteSettings.read(TestSite.settings(changes));
    }
}
