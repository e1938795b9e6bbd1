package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.chargeby.simulation.Flaw;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.ByHand;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every metered watt-hour is billed at the terms of its own time, or is named in an alert. */
class MeteringTest {
    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");
    private final ByHand hand = new ByHand(site, charger);

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"BEGIN_REGISTER_LAST", "METER_START_ZERO", "POWER_OF_ONE_PHASE"})
    void aMisleadingMeterStillStopsAtTheBundle(Flaw flaw) {
        charger.firmware().develop(flaw);
        long id = site.plugIn(charger);
        site.runMinutes(3);
        site.buy(id, 3, at("09:00"));
        site.park.runUntil(at("09:05"));
        charger.unplug();

        long unbilledWh =
                charger.meteredWh() - Energy.ofKwh(site.session(id).energyKwh()).wh();
        assertThat(charger.meteredWh()).isBetween(3000L, 3400L);
        if (flaw == Flaw.METER_START_ZERO) {
            assertThat(unbilledWh).as("up to the first reading").isBetween(1L, 184L);
            assertThat(site.alert("DOUBTFUL_BILL")).contains("jumped");
        } else {
            assertThat(unbilledWh).isZero();
            assertThat(site.alerts()).isEmpty();
        }
    }

    @Test
    void aSessionFromTheQueueHasThePricesAndTheRatingOfItsOwnTime() {
        site.disconnect(charger);
        charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(200)), TestSite.CARD);
        site.runMinutes(30);
        charger.unplug();
        site.runMinutes(1);
        site.api
                .put("/sites/depot", TestSite.settings("{\"gridPrices\": [{\"from\": \"00:00\", \"price\": 0.60}]}"))
                .ok();
        site.api
                .put(
                        "/chargers/bay-1",
                        TestSite.chargerSettings("{\"connectors\": [{\"id\": 1, \"maxCurrentA\": 6, \"phases\": 1}]}"))
                .ok();
        site.park.reconnect(charger);

        assertThat(site.newest(charger).items()).singleElement().satisfies(item -> {
            assertThat(item.energyKwh()).isEqualByComparingTo("5.52");
            assertThat(item.pricePerKwh()).isEqualByComparingTo("0.35");
        });
    }

    @Test
    void energyBetweenTwoSessionsIsNamed() {
        hand.charge(TestSite.CARD, 500);
        hand.send(
                "StartTransaction",
                Map.of("connectorId", 1, "idTag", TestSite.CARD, "meterStart", 7500, "timestamp", site.park.now()));
        assertThat(site.alert("UNBILLED_ENERGY")).contains("bay-1", "7.000 kWh");
    }

    @Test
    void aStartBelowTheLastStopIsNamed() {
        hand.charge(TestSite.CARD, 900);
        hand.send(
                "StartTransaction",
                Map.of("connectorId", 1, "idTag", TestSite.CARD, "meterStart", 300, "timestamp", site.park.now()));
        assertThat(site.alert("DOUBTFUL_BILL")).contains("0.600 kWh", "billed twice");
    }

    @Test
    void energyOnARefusedCardIsNamed() {
        site.api.put("/tags/STOLEN", Map.of("name", "Van 3", "blocked", true)).ok();
        hand.charge("STOLEN", 900);
        assertThat(site.alert("DOUBTFUL_BILL")).contains("refused", "0.900 kWh");
    }

    @Test
    void readingsThatAStatusHasOvertakenAreBilledOnce() {
        ByHand.Started started = hand.start(TestSite.CARD, at("07:30"));
        hand.send("StatusNotification", Map.of("connectorId", 1, "status", "Available", "errorCode", "NoError"));
        for (int minute = 1; minute <= 5; minute++) {
            hand.send(
                    "MeterValues",
                    Map.of(
                            "connectorId",
                            1,
                            "transactionId",
                            started.transaction(),
                            "meterValue",
                            List.of(Map.of(
                                    "timestamp",
                                    at("07:30").plusSeconds(60L * minute),
                                    "sampledValue",
                                    List.of(Map.of("value", 200 * minute))))));
        }
        site.runMinutes(1);
        assertThat(site.session(started.session()).cost()).isEqualTo("0.35");
        assertThat(site.events(started.session()))
                .containsExactly("SESSION_STARTED", "SESSION_STOPPED", "SESSION_STOPPED");
    }

    @Test
    void aCardForOneCarAtATimeCannotStartOnBothConnectorsOfACharger() {
        site.api.put("/tags/TWIN", Map.of("name", "Twin", "oneAtATime", true)).ok();
        hand.start("TWIN", site.park.now());
        JsonNode second = hand.send(
                "StartTransaction",
                Map.of("connectorId", 2, "idTag", "TWIN", "meterStart", 0, "timestamp", site.park.now()));
        assertThat(second.at("/idTagInfo/status").asText()).isEqualTo("ConcurrentTx");
        assertThat(hand.send("Authorize", Map.of("idTag", "TWIN"))
                        .at("/idTagInfo/status")
                        .asText())
                .as("shown to stop")
                .isEqualTo("Accepted");
    }
}
