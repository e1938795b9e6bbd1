package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator misbehaves as it is told to. No server takes part, so none can put it right. */
class SimulatedChargerTest {
    private static final Fault HOT = new Fault(1, "HighTemperature", "Plug at 91 C", "E17");

    private final SimulatedClock clock = new SimulatedClock(TestSite.START);
    private final SimulatedCharger charger = new SimulatedCharger(
            "bay",
            clock,
            SiteSettings.read(TestSite.settings("{}")),
            new ChargerSettings.Connector(1, 16, 3),
            Set.of());
    private final Firmware firmware = charger.firmware();
    private final SimulatedCar car = new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(60));

    @ParameterizedTest
    @CsvSource({
        "STOPS, Preparing, 1, 0",
        "STOPS_IN_FINISHING, Finishing, 1, 0",
        "FORGETS, Preparing, 1, 0",
        "STARTS_ANEW, Charging, 2, 10",
        "RESUMES, Charging, 1, 10",
        "RESUMES_WITHOUT_CLOCK, Charging, 1, 16"
    })
    void theCarStaysThroughAPowerCut(Recovery recovery, String status, int transactions, int amps) {
        limit(10);
        charger.plugIn(car, "AB");
        charger.powerOff();
        assertThat(ampsAfter(60)).isZero();
        charger.powerOn(recovery);

        assertThat(ampsAfter(1)).isEqualTo(amps);
        assertThat(charger.status()).isEqualTo(status);
        assertThat(charger.transactions()).hasSize(transactions);
    }

    @Test
    void aRemoteStartChargesThePluggedCarUnlessTheChargerObjects() {
        firmware.develop(Flaw.HEXADECIMAL_TAGS_ONLY, Flaw.NO_START_IN_FINISHING);
        charger.plug(car);
        assertThat(remoteStart("GUEST")).isEqualTo("Rejected");
        assertThat(remoteStart("AB")).isEqualTo("Accepted");
        assertThat(ampsAfter(1)).isEqualTo(8);

        charger.stop("Local");
        assertThat(remoteStart("AB")).isEqualTo("Rejected");
    }

    @Test
    void aFaultHoldsTheCurrentAndMayEndTheTransaction() {
        charger.plugIn(car, "AB");
        charger.fault(HOT);
        assertThat(ampsAfter(1)).isZero();
        charger.clearFault();
        assertThat(ampsAfter(1)).isEqualTo(16);

        charger.faultAndStop(HOT);
        assertThat(remoteStart("AB")).isEqualTo("Rejected");
        charger.clearFault();
        assertThat(charger.status()).isEqualTo("Preparing");
    }

    @Test
    void aClockThatIsBehindHasNotReachedTheProfile() {
        limit(6);
        charger.plugIn(car, "AB");
        firmware.setClockError(Duration.ofHours(-1));

        assertThat(ampsAfter(3600)).isEqualTo(16);
        assertThat(ampsAfter(1)).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({"ZERO_ENDS_TRANSACTION, Finishing", "NO_RESUME_AFTER_PAUSE, SuspendedEV"})
    void someChargersDoNotSurviveAPause(Flaw flaw, String status) {
        firmware.develop(flaw);
        charger.plugIn(car, "AB");
        assertThat(ampsAfter(5)).isEqualTo(16);

        assertThat(ampsAfterPause(5)).isZero();
        assertThat(charger.status()).isEqualTo(status);
    }

    @Test
    void aLightSleeperWakesAtTheSecondOffer() {
        charger.plugIn(car.sleepsLightlyAfter(Duration.ofMinutes(2)), "AB");

        assertThat(List.of(ampsAfterPause(60), ampsAfterPause(120), ampsAfterPause(30)))
                .containsExactly(16L, 0L, 16L);
    }

    @Test
    void aDeepSleeperNeverWakes() {
        charger.plugIn(car.sleepsForGoodAfter(Duration.ofMinutes(2)), "AB");

        assertThat(List.of(ampsAfterPause(120), ampsAfterPause(30))).containsOnly(0L);
    }

    @Test
    void aCarKeepsToItsTimerAndStopsWithoutTapering() {
        charger.plugIn(car.waitsUntil(TestSite.START.plusSeconds(60)).stopsAbruptlyAfter(new Energy(184)), "AB");

        assertThat(List.of(ampsAfter(60), ampsAfter(60), ampsAfter(1))).containsExactly(0L, 16L, 0L);
        assertThat(car.isFull()).isFalse();
    }

    @Test
    void theMeteredEnergyOutlivesTheRegister() {
        charger.plugIn(car, "AB");
        ampsAfter(60);
        charger.resetRegister();
        ampsAfter(60);

        assertThat(List.of(charger.registerWh(), charger.meteredWh())).containsExactly(184L, 368L);
    }

    @Test
    void profilesAreClearedByConnector() {
        limit(6);

        assertThat(command("ClearChargingProfile", Map.of("connectorId", 0))).isEqualTo("Unknown");
        assertThat(command("ClearChargingProfile", Map.of("connectorId", 1))).isEqualTo("Accepted");
        assertThat(firmware.amps(clock.instant())).isEqualTo(16);
    }

    @Test
    void readingsCanMislead() {
        firmware.develop(Flaw.POWER_OF_ONE_PHASE, Flaw.BEGIN_REGISTER_LAST, Flaw.METER_START_ZERO);
        Dialect dialect = new Dialect(firmware, ZoneOffset.UTC, 230);
        Dialect.Reading reading = new Dialect.Reading(clock.instant(), 5000, 4000, 11_040, 3);

        assertThat(dialect.meterValues(1, reading).findValuesAsText("value"))
                .containsExactly("5000", "3680", "16.0", "4000");
        assertThat(dialect.start("AB", reading).get("meterStart").asInt()).isZero();
    }

    @Test
    void aRebootCanLoseTheSettings() {
        firmware.develop(Flaw.FACTORY_SETTINGS_AFTER_BOOT);
        firmware.set("MeterValueSampleInterval", "60");
        charger.powerOff();
        charger.powerOn(Recovery.STOPS);

        assertThat(firmware.leastTimeBetweenReadings()).hasMinutes(5);
    }

    private long ampsAfter(int seconds) {
        for (int second = 0; second < seconds; second++) {
            charger.charge(clock.instant());
            clock.set(clock.instant().plusSeconds(1));
            charger.obey();
        }
        return Math.round(charger.drawnAmps()[0]);
    }

    private long ampsAfterPause(int seconds) {
        limit(0);
        ampsAfter(seconds);
        limit(16);
        return ampsAfter(5);
    }

    private void limit(int amps) {
        command(
                "SetChargingProfile",
                Map.of("connectorId", 1, "csChargingProfiles", profile(ProfileStack.DEFAULT, amps, clock.instant())));
    }

    private String remoteStart(String idTag) {
        String status = command(
                "RemoteStartTransaction",
                Map.of("idTag", idTag, "chargingProfile", profile(ProfileStack.TRANSACTION, 8, clock.instant())));
        charger.obey();
        return status;
    }

    private static Map<String, Object> profile(String purpose, int amps, Instant start) {
        return Map.of(
                "chargingProfileId", purpose.length(),
                "chargingProfilePurpose", purpose,
                "chargingSchedule",
                        Map.of(
                                "startSchedule",
                                start,
                                "chargingSchedulePeriod",
                                List.of(Map.of("startPeriod", 0, "limit", amps))));
    }

    private String command(String action, Map<String, Object> payload) {
        OcppClient.Call call = new OcppClient.Call("1", action, Json.read(Json.write(payload), JsonNode.class), false);
        return Json.read(firmware.to(call).get(0), JsonNode.class)
                .at("/2/status")
                .asText();
    }
}
