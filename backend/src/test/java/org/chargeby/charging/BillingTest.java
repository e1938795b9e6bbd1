package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.chargeby.charging.SessionView.State;
import org.chargeby.market.Bill;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row of the bill, through the real server. */
class BillingTest {
    private TestSite site;
    private SimulatedCharger charger;

    private long plugIn(String settings) {
        open(settings);
        return site.plugIn(charger);
    }

    private void open(String settings) {
        site = new TestSite(settings);
        site.sunnyDays(new Power(20_000));
        charger = site.charger("bay-1");
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aDeliveredBundleCostsItsPriceAndChargingThenHolds() {
        long id = plugIn("{}");
        BigDecimal price = price(site.buy(id, 10, at("12:00")), at("12:00"));
        site.park.runUntil(at("12:30"));

        assertThat(price).isEqualByComparingTo("0.05");
        assertThat(site.session(id).state()).isEqualTo(State.DELIVERED);
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
        assertThat(charger.allowedWatts(at("12:30"))).isZero();
        charger.unplug();
        assertThat(site.session(id).energyKwh().doubleValue()).isBetween(10.0, 10.3);
        assertThat(site.session(id).cost()).isEqualTo("0.50");
    }

    @Test
    void carryingOnAfterTheBundleCostsTheStandardPrice() {
        long id = plugIn("{}");
        site.buy(id, 2, at("08:45"));
        site.api.post("/sessions/" + id + "/carry-on", null).ok();
        site.park.runUntil(at("09:15"));
        charger.unplug();

        SessionView session = site.session(id);
        assertThat(session.items())
                .extracting(Receipt.Item::kind)
                .containsExactly(Bill.Kind.BUNDLE, Bill.Kind.STANDARD);
        assertThat(session.energyKwh().doubleValue()).isGreaterThan(6);
        assertThat(session.cost()).isEqualTo(cents(session.energyKwh(), new BigDecimal("0.35")));
    }

    @Test
    void aCarThatIsFullSoonerPaysOnlyForWhatItTookAndIsNoMiss() {
        open("{}");
        long id = site.plugIn(charger, new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(4)));
        BigDecimal price = price(site.buy(id, 15, at("12:00")), at("12:00"));
        site.park.runUntil(at("12:05"));

        assertThat(site.session(id).state()).isEqualTo(State.CAR_FULL);
        charger.unplug();
        assertThat(site.session(id).cost()).isEqualTo(cents(new BigDecimal(4), price));
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.CAR_FULL);
        assertThat(site.live().alerts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"true, 0.35, REPRICED", "false, 0.05, BUNDLE"})
    void leavingEarlyCostsWhatTheHonestRequestWouldHaveUnlessTheSiteSaysOtherwise(
            boolean reprice, BigDecimal price, Bill.Kind kind) {
        long id = plugIn("{\"repriceEarlyLeave\": " + reprice + "}");
        JsonNode menu = site.buy(id, 10, at("15:00"));
        site.park.runUntil(at("08:20"));
        charger.unplug();

        SessionView session = site.session(id);
        assertThat(session.energyKwh().doubleValue()).as("the first charge").isBetween(0.15, 0.4);
        assertThat(session.items()).extracting(Receipt.Item::kind).containsExactly(kind);
        assertThat(session.cost())
                .isEqualTo(cents(session.energyKwh(), price))
                .isLessThanOrEqualTo(menu.get("maxTotal").decimalValue());
    }

    @Test
    void movingTheDeadlineForwardCostsTheEarlierPriceAndIsKept() {
        long id = plugIn("{}");
        JsonNode menu = site.buy(id, 5, at("15:00"));
        JsonNode earlier = site.api.get("/sessions/" + id + "/bundle/1/earlier").ok();
        site.api
                .put("/sessions/" + id + "/bundle/1", Map.of("deadline", at("09:00")))
                .ok();
        site.park.runUntil(at("09:05"));
        charger.unplug();

        assertThat(price(earlier, at("09:00"))).isEqualByComparingTo(price(menu, at("09:00")));
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
        assertThat(site.session(id).cost()).isEqualTo("1.75");
    }

    @Test
    void eachLineIsMetByItsOwnDeadlineAtItsOwnPrice() {
        long id = plugIn("{}");
        site.buy(id, 4, at("09:00"));
        site.buy(id, 10, at("12:00"));
        site.park.runUntil(at("09:00"));
        assertThat(charger.car().orElseThrow().taken().wh()).isBetween(4000L, 7500L);
        site.park.runUntil(at("12:05"));
        charger.unplug();

        assertThat(site.session(id).bundle())
                .extracting(SessionView.BundleLine::outcome)
                .containsExactly(Verdict.KEPT, Verdict.KEPT);
        assertThat(site.session(id).cost()).isEqualTo("1.90");
    }

    @Test
    void choosingNothingIsBestEffortAtTheStandardPriceOfEachMoment() {
        long id = plugIn("""
                {"choosingSeconds": 0, "gridPrices": [{"from": "00:00", "price": 0.10}, {"from": "08:30", "price": 0.50}]}""");
        site.park.runUntil(at("09:00"));
        charger.unplug();

        assertThat(site.session(id).items())
                .extracting(item -> item.pricePerKwh().doubleValue())
                .containsExactlyInAnyOrder(0.15, 0.55);
        assertThat(site.session(id).cost().doubleValue()).isCloseTo(5.52 * 0.15 + 5.52 * 0.55, within(0.03));
    }

    @Test
    void choosingNothingBuysTheSavedDefault() {
        long id = plugIn("{}");
        site.api
                .put("/tags/" + TestSite.CARD + "/default", Map.of("energyKwh", 12, "readyBy", "16:40"))
                .ok();
        site.run(Duration.ofMinutes(6));

        assertThat(site.session(id).bundle()).singleElement().satisfies(line -> {
            assertThat(line.deadline()).isEqualTo(at("16:30"));
            assertThat(line.energyKwh()).isEqualByComparingTo("12");
        });
    }

    @Test
    void whileChoosingACarGetsAFirstChargeThatCountsTowardsTheFirstLine() {
        long id = plugIn("{}");
        site.run(Duration.ofMinutes(4));
        long first = charger.car().orElseThrow().taken().wh();
        assertThat(first).as("a minute or two at 11 kW").isBetween(180L, 380L);
        assertThat(charger.allowedWatts(site.park.now())).isZero();

        site.buy(id, 3, at("09:00"));
        site.park.runUntil(at("09:05"));
        charger.unplug();
        assertThat(site.session(id).energyKwh().doubleValue()).isBetween(3.0, 3.15);
        assertThat(site.session(id).cost()).isEqualTo("1.05");
    }

    @Test
    void aMissedDeadlineBillsWhatWasDeliveredAndTellsWhy() {
        long id = plugIn("{}");
        site.buy(id, 10, at("09:30"));
        site.api
                .put("/sites/" + TestSite.ID, TestSite.settings("{\"gridLimitKw\": 4.2}"))
                .ok();
        site.park.settle();
        assertThat(site.live().alerts()).extracting(SiteView.Notice::kind).containsExactly("DEADLINE_AT_RISK");
        site.park.runUntil(at("09:33"));
        charger.unplug();

        SessionView session = site.session(id);
        assertThat(session.bundle().get(0).outcome()).isEqualTo(Verdict.NO_CAPACITY);
        assertThat(session.energyKwh().doubleValue()).isBetween(6.0, 6.6);
        assertThat(session.cost()).isEqualTo(cents(session.energyKwh(), new BigDecimal("0.35")));
        assertThat(site.live().alerts()).extracting(SiteView.Notice::kind).containsExactly("DEADLINE_MISSED");
    }

    private static BigDecimal price(JsonNode menu, Instant deadline) {
        return menu.get("options")
                .valueStream()
                .filter(option -> Instant.parse(option.get("deadline").asText()).equals(deadline))
                .findFirst()
                .orElseThrow()
                .get("pricePerKwh")
                .decimalValue();
    }

    private static BigDecimal cents(BigDecimal kwh, BigDecimal price) {
        return kwh.multiply(price).setScale(2, RoundingMode.HALF_UP);
    }
}
