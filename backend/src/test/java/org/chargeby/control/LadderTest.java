package org.chargeby.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.chargeby.charging.SiteView;
import org.chargeby.simulation.Firmware;
import org.chargeby.simulation.Quirk;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chargers that refuse, ignore or half obey their profiles, at a site that cannot carry two at once. */
class LadderTest {
    private final TestSite site = new TestSite("{\"gridLimitKw\": 16}");

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource({
        "WATTS_ONLY, TRANSACTION",
        "OLD_PROFILE, TRANSACTION",
        "NO_TX_PROFILE, DEFAULT",
        "ONE_PERIOD_UNDECLARED, DEFAULT",
        "RELATIVE_ONLY, RELATIVE_TRANSACTION",
        "WATTS_UNDECLARED, TRANSACTION_IN_OTHER_UNIT",
        "CAP_ONLY, CAP"
    })
    void aChargerEndsOnTheFirstShapeThatItTakesAndThenKeepsADeadlineAlone(Quirk quirk, Rung rung) {
        site.charger("other");
        SimulatedCharger charger = site.charger("bay", "{}", quirk);
        site.run(Duration.ofSeconds(30));
        assertThat(charger.allowedWatts(site.park.now())).as("the default").isZero();
        long session = site.plugIn(charger);
        site.run(Duration.ofMinutes(1));
        site.buy(session, 5, at("09:00"));
        assertThat(steering("bay")).isEqualTo(rung);

        site.disconnect(charger);
        site.park.runUntil(at("09:00"));
        assertThat(charger.car().orElseThrow().taken().wh()).isGreaterThanOrEqualTo(5000);
        site.park.reconnect(charger);
        charger.unplug();
        site.park.settle();
        assertThat(Stream.of(at("09:00"), at("23:00")).map(charger::allowedWatts))
                .as("the default is back")
                .containsOnly(0L);
    }

    @Test
    void aChargerThatRefusesEverythingHasItsRatingReservedAndSellsNothing() {
        SimulatedCharger other = site.charger("other");
        SimulatedCharger charger = site.charger("bay", "{}", Quirk.REFUSES_PROFILES);
        long session = site.plugIn(charger);
        site.plugIn(other);
        site.run(Duration.ofMinutes(7));

        assertThat(steering("bay")).isEqualTo(Rung.UNCONTROLLED);
        assertThat(other.firmware().amps(site.park.now()))
                .as("what 16 kW leaves beside 11 kW")
                .isEqualTo(7);
        assertThat(site.park.overLimit()).isZero();
        assertThat(site.api
                        .get("/sessions/" + session + "/menu?energyKwh=5")
                        .refused(409)
                        .get("detail")
                        .asText())
                .contains("cannot be steered");
        assertThat(site.live().alerts()).extracting(SiteView.Notice::kind).containsExactly("CHARGER_UNCONTROLLED");
    }

    @Test
    void aChargerThatOnlyPretendsIsFoundOutByItsMeter() {
        SimulatedCharger other = site.charger("other");
        long honest = site.plugIn(other);
        site.api.post("/sessions/" + honest + "/carry-on", null).ok();
        long session = site.plugIn(site.charger("bay", "{}", Quirk.IGNORES_PROFILES));
        site.run(Duration.ofMinutes(3));

        assertThat(other.firmware().amps(site.park.now())).isEqualTo(7);
        assertThat(site.api
                        .get("/sessions/" + session + "/menu?energyKwh=5")
                        .refused(409)
                        .get("detail")
                        .asText())
                .contains("more than its limit");
        site.run(Duration.ofMinutes(55));
        assertThat(steering("bay")).isEqualTo(Rung.UNCONTROLLED);
        assertThat(site.park.overLimit()).isLessThan(Duration.ofMinutes(3));
    }

    @Test
    void whatWasLearntOutlivesARebootButNotNewFirmware() {
        SimulatedCharger charger = site.charger("bay", "{}", Quirk.NO_TX_PROFILE);
        site.plugIn(charger);
        site.run(Duration.ofSeconds(20));
        charger.unplug();
        charger.boot();
        site.restart();
        assertThat(steering("bay")).isEqualTo(Rung.DEFAULT);

        charger.firmware().update("2.0");
        charger.boot();
        assertThat(steering("bay")).isEqualTo(Rung.TRANSACTION);
    }

    @Test
    void silenceIsNoRefusal() {
        SimulatedCharger charger = site.charger("bay");
        charger.firmware().behave(Firmware.Manner.SILENT);
        site.plugIn(charger);
        site.run(Duration.ofMinutes(10));

        assertThat(steering("bay")).isEqualTo(Rung.TRANSACTION);
        assertThat(site.live().connectors().get(0).problem()).contains("No answer");
    }

    @Test
    void aChargerThatIsShortOfWritesStopsFollowingTheSunAndStillMeetsItsDeadlines() {
        site.charger("other");
        SimulatedCharger charger =
                site.charger("bay", "{\"dailyWrites\": 25}", Quirk.NO_TX_PROFILE, Quirk.SLOW_TO_RESUME);
        Random clouds = new Random(1);
        site.park.every(Duration.ofMinutes(4), site.park.now(), () -> site.park.shine(new Power(clouds.nextInt(9000))));
        for (String leaving : List.of("10:00", "12:00", "14:00")) {
            SimulatedCar car = new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(6));
            long session = site.plugIn(charger, car);
            if (!leaving.equals("12:00")) {
                site.buy(session, 6, at(leaving));
            }
            site.park.runUntil(at(leaving));
            assertThat(car.isFull()).isTrue();
            charger.unplug();
            site.run(Duration.ofMinutes(1));
        }

        assertThat(charger.firmware().writes()).isLessThanOrEqualTo(22);
    }

    @Test
    void theCommissioningTestSaysWhatAChargerObeys() {
        SimulatedCharger charger = site.charger("bay", "{}", Quirk.OVERSHOOTS_ON_RESUME, Quirk.WATTS_ONLY);
        String test = "/chargers/bay/connectors/1/commissioning";
        site.api.post(test, null).refused(409);
        site.plugIn(charger);
        site.api.post(test, null).ok();
        site.run(Duration.ofMinutes(15));

        JsonNode result = site.api.get(test).ok();
        assertThat(result.findValues("measuredA"))
                .extracting(JsonNode::asDouble)
                .containsExactly(6.0, 10.0, 0.0, 6.0);
        assertThat(result.get("verdict").asText())
                .startsWith("This charger obeys")
                .contains("in watts", "fully on or off");
    }

    @Test
    void aRemoteStartCarriesAFirstChargePastADefaultOfZero() {
        site.charger("other");
        SimulatedCharger charger = site.charger("bay", "{}", Quirk.ZERO_BLOCKS_REMOTE_START);

        assertThat(site.api
                        .post("/chargers/bay/connectors/1/start", Map.of("idTag", TestSite.CARD))
                        .ok()
                        .get("accepted")
                        .asBoolean())
                .isTrue();
        assertThat(Stream.of(at("08:00:30"), at("08:02")).map(charger.firmware()::amps))
                .containsExactly(16, 0);
    }

    private Rung steering(String id) {
        return site.park.services().chargers().get(id).status().steering();
    }
}
