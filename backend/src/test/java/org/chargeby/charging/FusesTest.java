package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.simulation.Firmware;
import org.chargeby.simulation.Flaw;
import org.chargeby.simulation.Quirk;
import org.chargeby.simulation.Recovery;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two chargers on a supply for one, of which the first does what its record does not say. */
class FusesTest {
    private final TestSite site = new TestSite("{\"gridLimitKw\": 11.1, \"choosingSeconds\": 0}");
    private final SimulatedCharger charger = site.charger("bay-1");
    private final SimulatedCharger other = site.charger("bay-2");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aStrayAvailableFreesNothingAndTheSessionGoesOn() {
        long id = site.plugIn(charger);
        site.buy(id, 7, at("09:00"));
        site.runMinutes(2);
        charger.sendStrayAvailable();
        site.plugIn(other);
        site.park.runUntil(at("09:02"));

        assertThat(site.park.overLimit()).isZero();
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
        charger.unplug();
        Await.until(
                site,
                () -> assertThat(site.api.get("/sessions/" + id + "/entries").ok().findValues("energyKwh").stream()
                                .map(JsonNode::decimalValue)
                                .reduce(BigDecimal.ZERO, BigDecimal::add))
                        .isEqualByComparingTo(new Energy(charger.meteredWh()).kwh()));
    }

    @Test
    void aProfileWhoseStopNeverCameIsClearedAndItsRoomThenGivenAway() {
        SimulatedCharger silent = site.charger("bay-3", "{}", Quirk.NO_STOP);
        site.plugIn(silent);
        site.runMinutes(1);
        silent.unplug();
        site.plugIn(other);
        site.runMinutes(2);
        assertThat(other.firmware().amps(site.park.now())).isZero();
        site.runMinutes(2);
        assertThat(other.firmware().amps(site.park.now())).isEqualTo(16);
    }

    @Test
    void aChargerThatDrawsAboveItsRatingHasThatKeptFreeAndIsBilledInFull() {
        site.api
                .put("/sites/depot", TestSite.settings("{\"gridLimitKw\": 27, \"choosingSeconds\": 0}"))
                .ok();
        site.plugIn(other);
        charger.firmware().forceAmps(32);
        long id = site.plugIn(charger, new SimulatedCar(new Power(22_080), 3, Energy.ofKwh(200)));
        site.runMinutes(20);

        assertThat(site.alert("CHARGER_OVERDRAWS")).contains("bay-1", "32 A");
        assertThat(other.firmware().amps(site.park.now()))
                .as("what 27 kW leaves beside 22 kW")
                .isEqualTo(7);
        charger.unplug();
        assertThat(Energy.ofKwh(site.session(id).energyKwh()).wh()).isEqualTo(charger.meteredWh());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void loadWithoutASessionCountsOnAConnectorThatIsRegisteredOrNot(int connector) {
        site.plugIn(other);
        reportPower(connector, 2300);
        assertThat(site.alert("STRAY_LOAD")).contains("bay-1", "10 A");
        site.runMinutes(1);
        assertThat(other.firmware().amps(site.park.now())).isEqualTo(6);

        reportPower(connector, 0);
        site.runMinutes(1);
        assertThat(other.firmware().amps(site.park.now())).isEqualTo(16);
    }

    @Test
    void anOverdrawIsFoundInReadingsThatHaveNoRegisterAndAWildCurrentIsNot() {
        charger.firmware().develop(Flaw.NO_READINGS);
        site.plugIn(charger);
        for (int amps : List.of(6553, 6553, 32, 32)) {
            assertThat(site.alerts()).doesNotContain("CHARGER_OVERDRAWS");
            site.run(Duration.ofSeconds(45));
            Map<String, Object> value = Map.of("measurand", "Current.Import", "phase", "L1", "value", amps);
            charger.client()
                    .call(
                            "MeterValues",
                            Map.of(
                                    "connectorId",
                                    1,
                                    "transactionId",
                                    site.newest(charger).transactionId(),
                                    "meterValue",
                                    List.of(Map.of("timestamp", site.park.now(), "sampledValue", List.of(value)))))
                    .join();
            site.run(Duration.ofSeconds(15));
        }
        assertThat(site.alert("CHARGER_OVERDRAWS")).contains("32 A");
    }

    @Test
    void aProfileCountsAsItWasSentWhateverIsSaidOfThePhasesLater() {
        site.plugIn(charger);
        site.runMinutes(1);
        site.disconnect(charger);
        site.api
                .put(
                        "/chargers/bay-1",
                        TestSite.chargerSettings("{\"connectors\": [{\"id\": 1, \"maxCurrentA\": 16, \"phases\": 1}]}"))
                .ok();
        site.plugIn(other);
        site.runMinutes(3);
        assertThat(site.park.overLimit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {-3600, 3600})
    void aChargerWithAWrongClockKeepsItsDeadlineAndTheLimit(int secondsAhead) {
        charger.firmware().setClockError(Duration.ofSeconds(secondsAhead));
        long id = site.plugIn(charger);
        site.runMinutes(3);
        assertThat(site.alert("CHARGER_CLOCK")).contains(secondsAhead > 0 ? "3600 s ahead" : "3600 s behind");
        site.buy(id, 3, at("09:00"));
        long before = charger.meteredWh();
        site.plugIn(other);
        site.disconnect(charger);
        site.park.runUntil(at("09:00"));

        assertThat(charger.meteredWh() - before).isGreaterThanOrEqualTo(3000);
        assertThat(site.park.overLimit()).isZero();
    }

    @Test
    void aStartByAClockThatHasFallenBehindIsStillTheNewer() {
        site.plugIn(charger);
        site.runMinutes(2);
        charger.unplug();
        charger.firmware().setClockError(Duration.ofHours(-1));
        long id = site.plugIn(charger);
        assertThat(site.session(id).stay()).isEqualTo("RUNNING");
        assertThat(site.session(id).startedAt()).isEqualTo(site.park.now());
    }

    @Test
    void afterARestoreATransactionThatIsNotOnRecordIsCountedAdoptedAndGivesNoIdTwice(@TempDir Path folder) {
        site.backUp(folder.resolve("backup.zip"));
        long lost = site.plugIn(charger);
        site.runMinutes(1);
        site.restore(folder.resolve("backup.zip"));
        long next = site.plugIn(other);
        site.runMinutes(5);

        assertThat(site.park.overLimit()).isZero();
        assertThat(List.of(next, site.newest(charger).id())).doesNotContain(lost);
        assertThat(site.alert("DOUBTFUL_BILL")).contains("bay-1", "not on record");
        assertThat(charger.firmware().amps(site.park.now())).as("its share").isEqualTo(8);
    }

    @Test
    void afterARestoreNoSessionIsRaisedUntilTheOthersHaveConfirmedLess(@TempDir Path folder) {
        long urgent = site.plugIn(other);
        site.plugIn(charger);
        site.runMinutes(3);
        site.backUp(folder.resolve("backup.zip"));
        site.buy(urgent, 6.5, at("09:00"));
        site.runMinutes(12);
        int held = charger.firmware().amps(site.park.now());
        assertThat(held).as("less than half of the supply").isLessThan(8);

        // It dials last, so the plan gives it half while the other's answer is still awaited.
        site.disconnect(charger);
        other.firmware().behave(Firmware.Manner.SILENT);
        site.restore(folder.resolve("backup.zip"));
        site.park.reconnect(charger);
        List<Integer> since = new ArrayList<>();
        site.park.watch(time -> since.add(charger.firmware().amps(time)));
        site.runMinutes(3);
        assertThat(since).isNotEmpty().allMatch(amps -> amps <= held);
    }

    @Test
    void aChargerThatWasUnlimitedWithoutAClockIsNamedAfterwards() {
        site.api.put("/sites/depot", TestSite.settings("""
        {"gridLimitKw": 11.1, "choosingSeconds": 0,
         "gridPrices": [{"from": "00:00", "price": 0.5}, {"from": "10:00", "price": 0.1}]}""")).ok();
        site.buy(site.plugIn(charger), 3, at("12:00"));
        site.runMinutes(3);
        site.park.cutPower(charger);
        charger.powerOn(Recovery.RESUMES_WITHOUT_CLOCK);
        site.runMinutes(5);
        site.park.reconnect(charger);
        site.runMinutes(2);
        assertThat(site.alert("CHARGER_LOSES_LIMITS")).contains("bay-1 drew 0.9", "Cst_PreBootTransactions");
    }

    @ParameterizedTest
    @CsvSource({
        "RESUMES, This charger drew nothing",
        "STOPS, This charger drew nothing",
        "RESUMES_WITHOUT_CLOCK, This charger drew 0."
    })
    void commissioningTestsAPowerCut(Recovery recovery, String verdict) {
        String test = "/chargers/bay-1/connectors/1/commissioning";
        site.plugIn(charger);
        site.api.post(test + "/power-cut", null).ok();
        site.runMinutes(2);
        assertThat(site.api.get(test).ok().findValuesAsText("step")).containsExactly("PAUSED", "POWER_CUT");

        site.park.cutPower(charger);
        charger.powerOn(recovery);
        assertThatThrownBy(() -> site.park.reconnect(charger)).hasCauseInstanceOf(WebSocketHandshakeException.class);
        site.runMinutes(2);
        site.park.reconnect(charger);
        site.runMinutes(2);
        assertThat(site.api.get(test).ok().get("verdict").asText()).startsWith(verdict);
    }

    @Test
    void askingForAMenuChangesNothingButTheMenus() {
        long id = site.plugIn(charger);
        site.runMinutes(1);
        charger.firmware().forceAmps(32);
        site.run(Duration.ofSeconds(45));
        String before = versions();
        site.api.get("/sessions/" + id + "/menu?energyKwh=5");
        site.live();
        assertThat(versions()).isEqualTo(before);
    }

    /** PostgreSQL gives a row a new version at every write. */
    private String versions() {
        return Stream.of("sessions", "chargers", "connectors", "profiles", "cards", "meters")
                .map(table -> Postgres.ask(
                        site.databaseUrl, "select string_agg(xmin::text, ' ' order by xmin::text) from " + table))
                .toList()
                .toString();
    }

    private void reportPower(int connector, int watts) {
        Map<String, Object> value = Map.of("measurand", "Power.Active.Import", "value", watts);
        charger.client()
                .call(
                        "MeterValues",
                        Map.of(
                                "connectorId",
                                connector,
                                "meterValue",
                                List.of(Map.of("timestamp", site.park.now(), "sampledValue", List.of(value)))))
                .join();
    }
}
