package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MenuTest {
    private final TestSite site = new TestSite("{\"gridLimitKw\": 11.04}");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void fallsWithTheDeadlineAndRunsByQuarterHoursForADayThenToAWeek() {
        site.sunnyDays(new Power(5000));
        Menu menu = menu(site.plugIn(site.charger("bay-1")), 20);

        List<BigDecimal> prices =
                menu.options().stream().map(Menu.Option::pricePerKwh).toList();
        assertThat(prices).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(prices.get(0).doubleValue()).isBetween(0.3, 0.35);
        assertThat(prices.get(prices.size() - 1)).isEqualByComparingTo("0.05");
        List<Instant> deadlines =
                menu.options().stream().map(Menu.Option::deadline).toList();
        assertThat(deadlines.get(0)).as("109 minutes and a margin").isBetween(at("10:00"), at("10:30"));
        assertThat(deadlines)
                .containsSubsequence(Stream.iterate(
                                deadlines.get(0),
                                at("07:59").plus(Duration.ofDays(1))::isAfter,
                                time -> time.plus(Timeline.QUARTER))
                        .toList());
        assertThat(deadlines.get(deadlines.size() - 1)).isAfter(TestSite.START.plus(Duration.ofHours(160)));
    }

    @Test
    void givesNoDiscountWhereNothingIsKnownOfTheSun() {
        assertThat(menu(site.plugIn(site.charger("bay-1")), 20).options())
                .allSatisfy(option -> assertThat(option.pricePerKwh()).isEqualByComparingTo("0.35"));
    }

    @Test
    void anImpossibleRequestIsAnsweredWithWhatCanBeHad() {
        long id = site.plugIn(site.charger("bay-1"));
        JsonNode problem = site.api
                .get("/sessions/" + id + "/menu?energyKwh=30&deadline=" + at("09:00"))
                .refused(409);

        double most = problem.get("mostKwh").asDouble();
        assertThat(most).isBetween(6.0, 11.04);
        assertThat(Instant.parse(problem.get("earliestDeadline").asText()))
                .isEqualTo(menu(id, 30).options().get(0).deadline());
        assertThat(menu(id, most).options().get(0).deadline()).isEqualTo(at("09:00"));
    }

    @Test
    void anOfferThatAnotherSaleHasOvertakenIsRefused() {
        SimulatedCharger one = site.charger("bay-1");
        SimulatedCharger other = site.charger("bay-2");
        long first = site.plugIn(one);
        long second = site.plugIn(other);
        Menu offer = menu(second, 15);
        Instant deadline = offer.options().get(0).deadline();
        site.buy(first, 15, deadline);

        assertThat(buy(second, offer, deadline).refused(409).get("detail").asText())
                .contains("no longer fits");
        assertThat(menu(second, 15).options().get(0).deadline()).isAfter(deadline.plus(Duration.ofMinutes(60)));
    }

    @Test
    void anOfferBindsForFiveMinutesAndIsBoughtOnlyOnce() {
        long id = site.plugIn(site.charger("bay-1"));
        Menu bought = menu(id, 10);
        Menu left = menu(id, 10);
        Instant earliest = bought.options().get(0).deadline();
        site.run(Duration.ofMinutes(5));
        buy(id, bought, earliest).ok();
        site.run(Duration.ofSeconds(1));

        assertThat(buy(id, bought, earliest).ok().get("bundle")).hasSize(1);
        buy(id, bought, at("17:00")).refused(409);
        assertThat(buy(id, left, at("17:00")).refused(409).get("detail").asText())
                .contains("expired");
    }

    @Test
    void isPricedForTheCarsMeasuredPowerWhichTheCardRemembers() {
        SimulatedCharger charger = site.charger("bay-1");
        site.plugIn(charger, new SimulatedCar(new Power(3680), 1, Energy.ofKwh(50)));
        site.run(Duration.ofMinutes(3));
        charger.unplug();
        long next = site.plugIn(charger, new SimulatedCar(new Power(3680), 1, Energy.ofKwh(50)));

        assertThat(menu(next, 11).options().get(0).deadline())
                .as("three hours, not one")
                .isAfter(at("11:00"));
    }

    @Test
    void nothingIsSoldOnAChargerThatIsOffline() {
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        site.disconnect(charger);

        assertThat(site.api
                        .get("/sessions/" + id + "/menu?energyKwh=5")
                        .refused(409)
                        .get("detail")
                        .asText())
                .contains("offline");
    }

    private Menu menu(long session, double kwh) {
        return Json.read(site.menu(session, kwh).toString(), Menu.class);
    }

    private Http.Reply buy(long session, Menu menu, Instant deadline) {
        return site.api.post("/sessions/" + session + "/bundle", Map.of("menuId", menu.id(), "deadline", deadline));
    }
}
