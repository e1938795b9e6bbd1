package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chargeby.testing.TestSite.at;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.simulation.Flaw;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chargers and cars that cannot pause or that have a tag of their own, where power is dear until 10:00. */
class HandlingTest {
    private final TestSite site = new TestSite("""
            {"gridLimitKw": 16, "repriceEarlyLeave": false, "gridPrices": [{"from": "00:00", "price": 0.50}, {"from": "10:00", "price": 0.10}]}""");
    private final SimulatedCharger charger = site.charger("bay-1");
    private final SimulatedCharger other = site.charger("bay-2");
    private final SimulatedCar car = new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(200));

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aChargerThatEndsTransactionsAtZeroIsLearntAndThenNotPaused() {
        charger.firmware().develop(Flaw.ZERO_ENDS_TRANSACTION);
        site.plugIn(charger, car);
        site.runMinutes(10);

        assertThat(charger.transactions()).hasSize(3);
        assertThat(charger.status()).isEqualTo("Charging");
        assertThat(site.api.get("/chargers/bay-1").ok().at("/status/warnings/0").asText())
                .contains("at a limit of 0");
        charger.unplug();
        site.park.settle();
        assertThat(charger.firmware().amps(site.park.now())).as("the default").isEqualTo(6);
    }

    @Test
    void aCarThatCannotPauseIsPricedAndPlannedWithoutPauses() {
        site.api
                .put("/tags/" + TestSite.CARD + "/handling", Map.of("canPause", "NO"))
                .ok();
        long id = site.plugIn(charger, car);
        site.buy(id, 12, at("12:00"));

        assertThat(site.session(id).bundle().get(0).pricePerKwh().doubleValue())
                .as("8.28 kWh at 6 A before 10:00, and the rest after")
                .isCloseTo((8.28 * 0.55 + 3.72 * 0.15) / 12, within(0.005));
        assertThat(kwhBeforeFirstPause(charger, at("12:00"))).isBetween(12.0, 13.5);
    }

    @Test
    void aDirectCurrentConnectorIsNotPausedUnlessItsOperatorSaysThatItCanBe() {
        site.api
                .put("/chargers/bay-1", TestSite.chargerSettings("{\"connectors\": [{\"id\": 1, \"maxPowerKw\": 11}]}"))
                .ok();
        long id = site.plugIn(charger, car);
        site.buy(id, 10, at("12:00"));
        site.run(Duration.ofSeconds(40));
        assertThat(kwhBeforeFirstPause(charger, at("12:00"))).isGreaterThan(9);

        site.api.put("/chargers/bay-1/handling", Map.of("canPause", "YES")).ok();
        site.runMinutes(5);
        assertThat(charger.firmware().amps(site.park.now())).isZero();
        site.api.put("/chargers/bay-1/handling", Map.of("canPause", "perhaps")).refused(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "DefaultIdTag"})
    void anOpenTagChargesOnlyOnceSomeoneHasScanned(String tag) {
        site.api.put("/chargers/bay-2/handling", Map.of("openTag", tag)).ok();
        assertThat(other.plugIn(car, tag)).isEqualTo("Accepted");
        site.runMinutes(7);
        assertThat(other.firmware().amps(site.park.now())).isZero();
        assertThat(site.browser()
                        .get("/chargers/bay-2/connectors/1")
                        .ok()
                        .get("state")
                        .asText())
                .isEqualTo("PLUGGED_IN");

        Http phone = site.phone(TestSite.CARD);
        phone.post("/chargers/bay-2/connectors/1/sessions", null).ok();
        SessionView session = site.newest(other);
        assertThat(session.cardName()).isEqualTo("Van 1");
        phone.get("/sessions/" + session.id() + "/menu?energyKwh=5").ok();
        site.api.put("/tags/B0B", Map.of("name", "Van 2")).ok();
        site.phone("B0B").post("/chargers/bay-2/connectors/1/sessions", null).refused(409);
    }

    @Test
    void anEmptyTagIsOpenWhereGuestsMayChargeAndAGuestsTagIsHexadecimal() {
        assertThat(other.plugIn(car, "")).isEqualTo("Invalid");
        other.unplug();
        site.runMinutes(1);
        site.api.put("/sites/depot/policy", Map.of("guests", true)).ok();
        assertThat(other.plugIn(car, "")).isEqualTo("Accepted");

        charger.firmware().develop(Flaw.HEXADECIMAL_TAGS_ONLY);
        charger.plug(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(20)));
        site.browser()
                .post("/chargers/bay-1/connectors/1/sessions", Map.of("name", "Visitor"))
                .ok();
        assertThat(site.newest(charger).cardName()).isEqualTo("Visitor");
    }

    @Test
    void anEarlierDeadlineHasItsPriceEvenWhereLeavingEarlyIsFree() {
        long id = site.plugIn(charger, car);
        site.buy(id, 3, at("12:00"));
        site.api
                .put("/sessions/" + id + "/bundle/1", Map.of("deadline", at("09:00")))
                .ok();
        assertThat(site.session(id).bundle().get(0).pricePerKwh()).isEqualByComparingTo("0.55");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatATimetableOrADefaultBoughtShortIsToppedUpWhenThereIsRoom(boolean timetable) {
        if (timetable) {
            site.api.put("/vehicles/van", Map.of("name", "Van")).ok();
            site.api
                    .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "vehicle", "van"))
                    .ok();
            site.api
                    .post(
                            "/sites/depot/departures",
                            List.of(Map.of("vehicle", "van", "leavesAt", at("14:00"), "energyKwh", 40)))
                    .ok();
        } else {
            site.api
                    .put("/tags/" + TestSite.CARD + "/default", Map.of("energyKwh", 40, "readyBy", "14:00"))
                    .ok();
        }
        site.api
                .put("/sites/depot/limits/works", Map.of("from", at("09:00"), "to", at("15:00"), "maxKw", 0))
                .ok();
        long id = site.plugIn(charger, car);
        site.runMinutes(6);
        assertThat(bought(id)).isBetween(1.0, 11.0);

        site.api.delete("/sites/depot/limits/works").ok();
        site.runMinutes(6);
        assertThat(bought(id)).isBetween(39.9, 40.1);
    }

    private double bought(long session) {
        return site.session(session).bundle().stream()
                .mapToDouble(line -> line.energyKwh().doubleValue())
                .sum();
    }

    /** What its profile gives from now on, were no further command to come. */
    private double kwhBeforeFirstPause(SimulatedCharger bay, Instant deadline) {
        site.run(Duration.ofSeconds(30));
        return bay.meteredWh() / 1000.0
                + Stream.iterate(site.park.now(), deadline::isAfter, time -> time.plusSeconds(1))
                                .mapToLong(bay::allowedWatts)
                                .takeWhile(watts -> watts > 0)
                                .sum()
                        / 3.6e6;
    }
}
