package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.at;
import static org.chargeby.testing.TestSite.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chargeby.simulation.Recovery;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.supply.Visit;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the market does for drivers who leave early, hurry, or try to get round its prices. */
class MarketRulesTest {
    private static final String CHEAP_AT_TEN_AND_FROM_TWO = """
                {"gridPrices": [{"from": "00:00", "price": 0.5}, {"from": "10:00", "price": 0.1}, {"from": "11:00", "price": 0.5},
                 {"from": "14:00", "price": 0.1}]}""";

    private TestSite site;
    private SimulatedCharger charger;

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aCarIsNotKeptWaitingWhereWaitingSavesNothing() {
        long id = plugInAt("{}");
        site.buy(id, 20, at("16:00"));
        site.runMinutes(5);
        assertThat(charger.firmware().amps(site.park.now())).isEqualTo(16);
    }

    @Test
    void menusThatWereFetchedTogetherCannotAllBeBoughtCheaply() {
        long id = plugInAt("{%s}".formatted(cheap("10:00", "11:00")));
        List<JsonNode> menus = List.of(site.menu(id, 5), site.menu(id, 5), site.menu(id, 5));
        menus.subList(0, 2)
                .forEach(menu -> site.api
                        .post("/sessions/" + id + "/bundle", order(menu, "16:00"))
                        .ok());
        assertThat(site.api
                        .post("/sessions/" + id + "/bundle", order(menus.get(2), "16:00"))
                        .refused(409)
                        .get("detail")
                        .asText())
                .contains("The bundle has changed");
    }

    @ParameterizedTest
    @CsvSource({"13:05, 5.48", "20:05, 2.7"})
    void aSplitBundleIsRepricedAsAWholeOnlyIfItsDriverTakesItAllEarly(String leaving, double cost) {
        long id = plugInAt(CHEAP_AT_TEN_AND_FROM_TWO);
        site.buy(id, 9, at("20:00"));
        site.buy(id, 9, at("12:00"));
        site.park.runUntil(at("11:01"));
        // Power turns cheap, so the plan delivers the first line early.
        if (leaving.equals("13:05")) {
            site.api.put("/sites/depot", TestSite.settings("{}")).ok();
        }
        site.park.runUntil(at(leaving));
        charger.unplug();
        site.park.settle();
        assertThat(site.session(id).cost().doubleValue()).isCloseTo(cost, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"12:00", "20:00"})
    void aSplitBundleThatIsMovedForwardCostsWhatTheWholeWouldHave(String second) {
        long id = plugInAt(CHEAP_AT_TEN_AND_FROM_TWO);
        assertThat(total(site.menu(id, 18), "13:00")).isEqualTo(5.48);
        site.buy(id, 9, at("20:00"));
        site.buy(id, 9, at(second));

        for (int line : second.equals("12:00") ? List.of(1) : List.of(1, 2)) {
            site.api
                    .put("/sessions/" + id + "/bundle/" + line, Map.of("deadline", at("13:00")))
                    .ok();
        }

        assertThat(site.session(id).bundle().stream()
                        .mapToDouble(line -> 9 * line.pricePerKwh().doubleValue())
                        .sum())
                .isCloseTo(5.48, within(0.01));
    }

    @Test
    void earlyEnergyLeavesTheRoomThatTheUsualCrowdNeeds() {
        site = new TestSite("{\"earlyKwh\": 5, \"gridLimitKw\": 11.1}");
        site.park.services().sites().addVisits(TestSite.ID, crowdAt("08:15"));
        long id = site.plugIn(site.charger("bay-1"));

        assertThat(site.menu(id, 20).at("/early/energyKwh").asDouble())
                .as("what the car can take before they come")
                .isCloseTo(2.76, within(0.02));
    }

    @Test
    void aChargerOfFourPeriodsSellsWhatItOffersAndKeepsTwoDeadlines() {
        site = new TestSite();
        charger = site.charger("bay-1", firmware -> firmware.set("ChargingScheduleMaxPeriods", "4"));
        long id = site.plugIn(charger);

        site.buy(id, 12, at("10:00"));
        site.buy(id, 3, at("11:00"));

        site.disconnect(charger);
        site.park.runUntil(at("10:00"));
        assertThat(charger.meteredWh()).isGreaterThanOrEqualTo(12_000);
        site.park.runUntil(at("11:00"));
        assertThat(charger.meteredWh()).isGreaterThanOrEqualTo(15_000);
    }

    @Test
    void earlyEnergyIsShownPricedAndDeliveredThroughAPowerCut() {
        long id = plugInAt("{\"earlyKwh\": 5, %s}".formatted(cheap("14:00", "20:00")));
        JsonNode menu = site.buy(id, 20, at("18:00"));
        assertThat(menu.get("early").toString()).isEqualTo("{\"energyKwh\":5,\"by\":\"2026-03-02T09:00:00Z\"}");
        assertThat(total(menu, "18:00")).isEqualTo(5 * 0.55 + 15 * 0.15);

        site.runMinutes(10);
        site.park.cutPower(charger);
        site.runMinutes(1);
        site.park.restorePower(charger, Recovery.STOPS);
        site.park.runUntil(at("10:00"));
        assertThat(charger.meteredWh()).isGreaterThanOrEqualTo(5000);
        site.park.runUntil(at("13:55"));
        assertThat(charger.meteredWh()).as("and the rest waits").isLessThan(6000);
        site.park.runUntil(at("18:00"));
        assertThat(charger.meteredWh()).isGreaterThanOrEqualTo(20_000);
    }

    @Test
    void earlyEnergyGivesWayWhereItWouldCauseARefusal() {
        long first = plugInAt("{\"earlyKwh\": 5, \"gridLimitKw\": 11.1}");
        site.buy(first, 17.5, at("10:00"));
        long second = site.plugIn(site.charger("bay-2"));
        assertThat(site.buy(second, 20, at("18:00")).at("/early/energyKwh").asDouble())
                .isLessThan(2);
    }

    @Test
    void theStandardPriceCarriesTheSurchargeInTheHoursOfTheUsualCrowd() {
        site = new TestSite("{\"gridLimitKw\": 22.08, \"scarcityPrice\": 0.3}");
        site.park.services().sites().addVisits(TestSite.ID, crowdAt("09:15"));
        site.park.runUntil(at("09:15"));
        Await.until(site, () -> assertThat(site.live().standardPrice()).isGreaterThanOrEqualTo(new BigDecimal("0.55")));
        assertThat(site.park.services().sites().get(TestSite.ID).standardPrice().at(at("15:00")))
                .isEqualByComparingTo("0.35");

        site.park.runUntil(at("15:00"));
        site.buy(site.plugIn(site.charger("bay-1")), 14, at("16:45"));
        assertThat(total(site.menu(site.plugIn(site.charger("bay-2")), 14), "16:45"))
                .as("and a crowd that nobody expected costs no more than not choosing")
                .isEqualTo(4.9);
    }

    @Test
    void theStandardPriceOfThePresentHourBoundsOnlyWhatTheCarCanTakeInIt() {
        site = new TestSite("""
                {"gridLimitKw": 22.08, "scarcityPrice": 0.3, %s}""".formatted(cheap("09:00", "10:00")));
        site.park.services().sites().addVisits(TestSite.ID, crowdAt("15:00"));
        site.park.runUntil(at("09:05"));
        Await.until(
                site,
                () -> assertThat(site.park
                                .services()
                                .sites()
                                .get(TestSite.ID)
                                .standardPrice()
                                .at(at("15:30")))
                        .isGreaterThan(new BigDecimal("0.55")));
        long id = site.plugIn(site.charger("bay-1"));
        double atOnce = total(site.menu(id, 20), "13:00");
        assertThat(total(site.buy(id, 10, at("13:00")), "13:00") + total(site.menu(id, 10), "13:00"))
                .isCloseTo(atOnce, within(0.05));
    }

    @Test
    void theMenuCarriesThePriceOfScarceCapacity() {
        site = new TestSite("{\"gridLimitKw\": 22.08, \"scarcityPrice\": 0.3}");
        site.buy(site.plugIn(site.charger("bay-1")), 14, at("09:45"));
        JsonNode menu = site.menu(site.plugIn(site.charger("bay-2")), 14);
        // Of 28 kWh in 105 minutes, 3.864 are above 60% of the limit and 0.952 more above 70%.
        assertThat(total(menu, "09:45")).isCloseTo(14 * 0.35 + 3.864 * 0.1 + 0.952 * 0.2, within(0.01));
        assertThat(total(menu, "18:00")).isEqualTo(4.9);
    }

    @Test
    void theMostThatATopUpCanCostLeavesOutHoursThatItWouldNeverUse() {
        long id = plugInAt("{%s}".formatted(cheap("21:00", "20:00")));
        site.buy(id, 10, at("12:00"));
        assertThat(site.menu(id, 10).get("maxTotal").asDouble()).isEqualTo(1.5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSplitBundleIsRepricedThoughItsMenusWereFetchedTogetherOrWhileItsCarCharged(boolean together) {
        long id = plugInAt(CHEAP_AT_TEN_AND_FROM_TWO);
        JsonNode before = site.menu(id, 9);
        site.buy(id, 9, at("20:00"));
        site.run(Duration.ofSeconds(47));
        JsonNode second = together ? before : site.menu(id, 9);
        site.api.post("/sessions/" + id + "/bundle", order(second, "12:00")).ok();
        site.park.runUntil(at("11:01"));
        site.api.put("/sites/depot", TestSite.settings("{}")).ok();
        site.park.runUntil(at("13:05"));
        charger.unplug();
        site.park.settle();
        assertThat(site.session(id).cost().doubleValue()).isCloseTo(5.48, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"false, 1.5", "true, 5.08"})
    void aBusyFuseLeavesLessOfTheCheapHour(boolean seen, double total) {
        site = new TestSite("{\"priceCircuits\": %s, %s}".formatted(seen, cheap("10:00", "11:00")));
        List<SimulatedCharger> behind = behindOneFuse();
        site.buy(site.plugIn(behind.get(0)), 10, at("16:00"));

        // The fuse passes 11.04 kWh in that hour, of which the first car needs 10.
        assertThat(total(site.menu(site.plugIn(behind.get(1)), 10), "16:00")).isCloseTo(total, within(0.02));
        assertThat(total(site.menu(site.plugIn(behind.get(2)), 10), "16:00")).isEqualTo(1.5);
    }

    @Test
    void scarcityBehindAFuseIsPricedThoughTheSiteHasRoom() {
        site = new TestSite("{\"scarcityPrice\": 0.3}");
        JsonNode menu = site.menu(site.plugIn(behindOneFuse().get(0)), 14);

        assertThat(total(menu, "09:45")).isGreaterThan(5.1);
        assertThat(total(menu, "18:00")).isEqualTo(4.9);
    }

    @Test
    void whatScarcityTakesInIsReportedAndHandedBackByTheKwh() {
        site = new TestSite("{\"gridLimitKw\": 22.08, \"scarcityPrice\": 0.3}");
        site.api.put("/sites/depot/fees", Map.of("handBackScarcity", true)).ok();
        List<SimulatedCharger> both = List.of(site.charger("bay-1"), site.charger("bay-2"));
        both.forEach(each -> site.buy(site.plugIn(each), 14, at("09:45")));
        site.park.runUntil(at("09:46"));
        both.forEach(SimulatedCharger::unplug);

        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sites/depot/statements/2026-03/entries")
                                .ok()
                                .findValuesAsText("handedBack"))
                        .containsExactly("0.29", "0.29"));
        JsonNode report = site.api.get("/sites/depot/reports").ok().at("/items/0");
        assertThat(report.get("scarcityTakings").asDouble()).isEqualTo(0.58);
        assertThat(report.get("revenue").asDouble()).isEqualTo(9.8);
        assertThat(site.api
                        .get("/sites/depot/statements/2026-03")
                        .ok()
                        .at("/totals/0/amount")
                        .asDouble())
                .isEqualTo(9.8);
    }

    @Test
    void firstChargesDoNotWalkTheMonthsPeakUp() {
        site = new TestSite("{\"demandCharge\": {\"pricePerKw\": 15, \"expectedPeakKw\": 20}}");
        List<SimulatedCharger> chargers =
                IntStream.range(0, 6).mapToObj(n -> site.charger("bay-" + n)).toList();
        for (SimulatedCharger each : chargers.subList(0, 2)) {
            site.buy(site.plugIn(each), 20, at("20:00"));
        }
        site.park.runUntil(at("08:15"));
        long before = chargers.stream().mapToLong(SimulatedCharger::meteredWh).sum();
        for (SimulatedCharger each : chargers.subList(2, 6)) {
            site.buy(site.plugIn(each), 20, at("20:00"));
            site.runMinutes(3);
        }
        site.park.runUntil(at("08:30"));

        assertThat(chargers.stream().mapToLong(SimulatedCharger::meteredWh).sum() - before)
                .isBetween(4000L, 5000L);
    }

    /** Two chargers behind a fuse that carries one, and a third apart. */
    private List<SimulatedCharger> behindOneFuse() {
        site.api.put("/sites/depot/circuits/row", Map.of("maxCurrentA", 16)).ok();
        return List.of(
                site.charger("bay-1", "{\"circuit\": \"row\"}"),
                site.charger("bay-2", "{\"circuit\": \"row\"}"),
                site.charger("apart"));
    }

    private long plugInAt(String settings) {
        site = new TestSite(settings);
        charger = site.charger("bay-1");
        return site.plugIn(charger);
    }

    /** Two cars on each of the last 28 days, which fill a site of 22 kW for three hours. */
    private static List<Visit> crowdAt(String time) {
        return IntStream.range(0, 56)
                .mapToObj(n -> at(time).minus(Duration.ofDays(1 + n / 2)))
                .map(arrival ->
                        new Visit(arrival, arrival.plus(Duration.ofHours(3)), Energy.ofKwh(28), TestSite.FULL_POWER))
                .toList();
    }

    private static String cheap(String from, String to) {
        return """
                "gridPrices": [{"from": "%s", "price": 0.1}, {"from": "%s", "price": 0.5}]""".formatted(from, to);
    }

    private static Map<String, Object> order(JsonNode menu, String deadline) {
        return Map.of("menuId", menu.get("id"), "deadline", at(deadline));
    }
}
