package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.Firmware;
import org.chargeby.simulation.Flaw;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.Recovery;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Owed energy that does not flow is told within five minutes, cured if it can be, and never called ready. */
class TroubleTest {
    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");
    private final SimulatedCar car = new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(200));

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFaultIsAnAlertInTheChargersWordsAndNothingIsSoldUntilItIsOver(int connector) {
        long id = buyUrgently();
        charger.fault(new Fault(connector, "GroundFailure", "RCD tripped", "E17"));
        assertThat(site.alert("CHARGER_FAULT")).contains("bay-1", "08:03", "GroundFailure (E17, RCD tripped)");
        assertThat(site.refusal(id)).contains("out of order");
        site.runMinutes(4);
        assertAtRisk(id, "CHARGER_FAULT");

        charger.clearFault();
        site.runMinutes(2);
        assertThat(site.alerts()).isEmpty();
    }

    @Test
    void aCarOnItsOwnTimerIsARiskUntilItStarts() {
        car.waitsUntil(at("08:08"));
        long id = buyUrgently();
        site.runMinutes(2);
        assertAtRisk(id, "CAR_NOT_STARTING");
        site.park.runUntil(at("08:12"));
        assertThat(site.session(id).atRisk()).isFalse();
    }

    @Test
    void aCarThatStopsAtFullPowerIsNotCalledFull() {
        car.stopsAbruptlyAfter(Energy.ofKwh(1));
        long id = buyUrgently();
        site.park.runUntil(at("09:02"));
        assertThat(site.events(id)).contains("BUNDLE_AT_RISK", "BUNDLE_MISSED").doesNotContain("BUNDLE_DELIVERED");
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.CAR_TOO_SLOW);
    }

    @Test
    void aCarThatSleepsInAPauseIsToldOfWokenAndNotPausedAgain() {
        car.sleepsLightlyAfter(Duration.ofMinutes(1));
        long id = site.plugIn(charger, car);
        site.runMinutes(4);
        site.buy(id, 5, at("09:00"));
        site.park.runUntil(at("09:02"));

        assertThat(site.events(id)).containsSubsequence("BUNDLE_AT_RISK", "BUNDLE_DELIVERED");
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.KEPT);
        assertThat(site.api
                        .get("/tags/" + TestSite.CARD + "/handling")
                        .ok()
                        .get("canPause")
                        .asText())
                .isEqualTo("NO");
    }

    @Test
    void aCarThatFillsUpWhileItsChargerIsOfflineIsNoMiss() {
        long id = site.plugIn(charger, new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(4)));
        site.buy(id, 7, at("09:00"));
        site.disconnect(charger);
        site.runMinutes(5);
        assertAtRisk(id, "CHARGER_OFFLINE");
        site.park.runUntil(at("09:05"));
        charger.unplug();
        site.park.reconnect(charger);
        assertThat(site.session(id).bundle().get(0).outcome()).isEqualTo(Verdict.CAR_FULL);
    }

    @Test
    void aChargerThatSendsNoReadingsIsARiskAndAnEstimateKeepsNoDeadline() {
        long id = buyUrgently();
        charger.firmware().develop(Flaw.NO_READINGS);
        site.park.runUntil(at("08:30"));
        assertAtRisk(id, "NO_READINGS");
        assertThat(site.alerts()).contains("CHARGER_SILENT");
        assertThat(site.refusal(id)).contains("sends no readings");
        site.park.runUntil(at("09:05"));
        assertThat(site.session(id).bundle().get(0).outcome()).isNull();
        assertThat(site.events(id)).doesNotContain("BUNDLE_DELIVERED");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMuteChargerIsFreedWithoutEndingItsSession(boolean inUse) {
        if (inUse) {
            site.api
                    .post("/sessions/" + site.plugIn(charger) + "/carry-on", null)
                    .ok();
        }
        charger.mute();
        site.runMinutes(inUse ? 5 : 8);
        assertThat(charger.isMute()).isFalse();
        assertThat(charger.transaction().isPresent()).isEqualTo(inUse);
    }

    @Test
    void aChargerThatStaysMuteIsAnAlertUntilItSpeaks() {
        site.api.put("/chargers/mute", TestSite.chargerSettings("{}")).ok();
        try (OcppClient mute = OcppClient.connect(
                site.address(),
                "mute",
                SimulatedCharger.PASSWORD,
                call -> List.of(call.result(Map.of("status", "Accepted"))),
                quirk -> false)) {
            mute.call("Heartbeat", Map.of()).join();
            site.runMinutes(9);
            assertThat(site.alert("CHARGER_SILENT")).startsWith("mute is connected but says nothing");
            mute.call("Heartbeat", Map.of()).join();
            site.runMinutes(1);
            assertThat(site.alerts()).isEmpty();
        }
    }

    @Test
    void aChargerThatKeepsDroppingItsSocketSellsNothingUntilThatHasHeld() {
        long id = site.plugIn(charger);
        site.park.keepDropping(charger, Duration.ofSeconds(5), Duration.ofSeconds(25), at("08:03"));
        site.runMinutes(4);
        assertThat(site.alerts()).containsExactly("CHARGER_UNSTABLE");
        assertThat(site.refusal(id)).contains("keeps losing its connection");
        site.runMinutes(5);
        assertThat(site.alerts()).isEmpty();
    }

    @Test
    void aPlanThatTheChargerNeverConfirmedIsARisk() {
        site.api
                .put("/sites/depot", TestSite.settings("{\"gridLimitKw\": 11.1}"))
                .ok();
        site.charger("bay-2");
        long id = site.plugIn(charger);
        site.runMinutes(3);
        charger.firmware().behave(Firmware.Manner.SILENT);
        site.buy(id, 5, at("11:00"));
        site.runMinutes(4);
        assertAtRisk(id, "PLAN_NOT_TAKEN");
        assertThat(site.refusal(id)).contains("not taking its limits");
    }

    @Test
    void settingsThatARebootHasLostAreSetAgain() {
        charger.firmware().develop(Flaw.FACTORY_SETTINGS_AFTER_BOOT);
        charger.firmware().set("ConnectionTimeOut", "30");
        site.park.cutPower(charger);
        site.park.restorePower(charger, Recovery.RESUMES);
        assertThat(charger.firmware().get("MeterValueSampleInterval")).isEqualTo("60");
        assertThat(charger.firmware().get("MeterValuesSampledData")).contains("Power.Active.Import");
        assertThat(charger.firmware().get("ConnectionTimeOut")).isEqualTo("120");
    }

    /** 5 kWh by 09:00, three minutes after the plug-in. */
    private long buyUrgently() {
        long id = site.plugIn(charger, car);
        site.buy(id, 5, at("09:00"));
        site.runMinutes(3);
        return id;
    }

    private void assertAtRisk(long id, String trouble) {
        assertThat(site.alerts()).contains("DEADLINE_AT_RISK");
        SessionView session = site.session(id);
        assertThat(session.trouble()).isEqualTo(trouble);
        assertThat(session.atRisk()).isTrue();
        assertThat(session.state()).isEqualTo(SessionView.State.BUNDLE);
    }
}
