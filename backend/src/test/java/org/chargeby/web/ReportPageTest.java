package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.chargeby.backtest.Backtest;
import org.chargeby.backtest.IdealModel;
import org.chargeby.backtest.Replay;
import org.chargeby.backtest.Report;
import org.chargeby.backtest.Stay;
import org.chargeby.backtest.Sun;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;

class ReportPageTest {
    @Test
    void theBacktestReportDrawsItsPlotsInTheSitesTimeWithNoServer() {
        SiteSettings site = SiteSettings.stored("""
                {"name": "<b>Depot</b>", "timeZone": "Asia/Tokyo", "currency": "JPY", "gridLimitKw": 20, "voltage": 200,
                 "gridPrices": [{"from": "01:00", "price": 15}, {"from": "06:00", "price": 35}],
                 "exportPrice": 0, "markup": 5}""");
        Instant arrival = Instant.parse("2026-06-01T09:00:00Z");
        Stay stay = new Stay(1, "A", arrival, arrival.plus(Duration.ofHours(13)), Energy.ofKwh(20));
        LocalDate day = LocalDate.parse("2026-06-01");
        Replay replay = Replay.of(site, List.of(stay), Sun.NONE, Power.ofKw(6), day, day);
        String html = new Report(Backtest.run(replay, new IdealModel(), share -> {}), true).html();

        try (Tab tab = Tab.phone(URI.create("http://127.0.0.1:1"), "en-GB")) {
            tab.page.setContent(html);
            assertThat(tab.page.textContent("h1")).isEqualTo("<b>Depot</b>");
            assertThat(tab.page.locator("h3").allTextContents())
                    .containsExactly(
                            "The busiest day: Monday 1 June", "The whole replay", "Mon 1 Jun, 18:00: 20.0 kWh");
            assertThat(tab.page.locator("canvas").count()).isEqualTo(3);
            assertThat(tab.page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);

            tab.page.locator("#day .u-over").hover();
            assertThat(tab.page.textContent("#day .u-value")).matches("Mon,? 1 Jun (11:45|12:00)");
        }
    }
}
