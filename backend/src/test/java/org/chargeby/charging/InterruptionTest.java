package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.chargeby.control.Rung;
import org.chargeby.market.Bill;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.Flaw;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.Recovery;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bundle of 3 kWh, bought cheaply for 09:00, whose transaction does not last. */
@Tag("faults")
class InterruptionTest {
    private static final Fault GROUND = new Fault(1, "GroundFailure", "RCD tripped", "E17");

    private final TestSite site = new TestSite("""
            {"gridLimitKw": 11.1, "gridPrices": [{"from": "00:00", "price": 0.50}, {"from": "08:30", "price": 0.10}]}""");
    private final SimulatedCharger charger = site.charger("bay-1");
    private final SimulatedCharger other = site.charger("bay-2");
    private final SimulatedCar car = new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(200));
    private long first;

    @BeforeEach
    void buy() {
        first = site.plugIn(charger, car);
        site.buy(first, 3, at("09:00"));
        site.runMinutes(2);
    }

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"STOPS", "FORGETS", "STARTS_ANEW"})
    void afterAPowerCutTheRestIsDeliveredOnTimeAndAtItsPrice(Recovery recovery) {
        cutPower(recovery);
        site.park.runUntil(at("09:02"));

        SessionView earlier = site.session(first);
        SessionView later = site.newest(charger);
        assertThat(later.continues()).isEqualTo(first);
        assertThat(later.bundle()).singleElement().satisfies(rest -> {
            assertThat(rest.deadline()).isEqualTo(at("09:00"));
            assertThat(rest.pricePerKwh()).isEqualByComparingTo("0.15");
            assertThat(rest.energyKwh().add(earlier.energyKwh())).isEqualByComparingTo("3");
            assertThat(rest.outcome()).isEqualTo(Verdict.KEPT);
        });
        assertThat(earlier.items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.BUNDLE);
        assertThat(earlier.bundle().get(0).outcome()).isNull();
        assertThat(car.taken().wh()).isBetween(3000L, 3200L);
        assertThat(site.alerts()).isEmpty();
        assertThat(site.park.services().chargers().get("bay-1").status().steering())
                .isEqualTo(Rung.TRANSACTION);
    }

    @Test
    void itsCapacityIsNotSoldWhileItWaitsAndWithoutItsCarItIsMissedNotKept() {
        charger.faultAndStop(GROUND);
        assertThat(site.alerts()).containsExactlyInAnyOrder("CHARGER_FAULT", "DEADLINE_AT_RISK");
        long second = site.plugIn(other);
        site.api
                .get("/sessions/" + second + "/menu?energyKwh=5&deadline=" + at("09:00"))
                .refused(409);

        charger.unplug();
        charger.clearFault();
        site.runMinutes(17);
        SessionView session = site.session(first);
        assertThat(session.stay()).isEqualTo("CUT_OFF");
        assertThat(session.bundle().get(0).outcome()).isEqualTo(Verdict.CHARGER_FAULT);
        assertThat(session.items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.BUNDLE);
        assertThat(site.alerts()).containsExactly("DEADLINE_MISSED");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sites/depot/reports")
                                .ok()
                                .at("/items/0/deadlines")
                                .asInt())
                        .isOne());
        assertThat(site.api
                        .get("/sites/depot/reports")
                        .ok()
                        .at("/items/0/deadlinesKept")
                        .asInt())
                .isZero();
    }

    @Test
    void anotherCarIsNeitherStartedNorGivenTheBundle() {
        site.park.cutPower(charger);
        charger.unplug();
        site.park.restorePower(charger, Recovery.STOPS);
        charger.plug(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(50)));
        site.runMinutes(2);
        assertThat(charger.transaction()).isEmpty();
        assertThat(site.session(first).stay()).isEqualTo("AWAITING_DRIVER");

        site.api.put("/tags/B0B", Map.of("name", "Van 2")).ok();
        charger.showCard("B0B");
        assertThat(site.newest(charger).bundle()).isEmpty();
        assertThat(site.session(first).stay()).isEqualTo("CUT_OFF");
    }

    @Test
    void whereNoRemoteStartWorksTheDriversCardCarriesItOn() {
        charger.firmware().develop(Flaw.NO_START_IN_FINISHING);
        cutPower(Recovery.STOPS_IN_FINISHING);
        site.runMinutes(5);
        assertThat(site.alert("DEADLINE_AT_RISK")).contains("with the same card");

        charger.unplug();
        charger.plugIn(car, TestSite.CARD);
        assertThat(site.newest(charger).continues()).isEqualTo(first);
    }

    @Test
    void anEmergencyStopIsNeverUndoneRemotelyNorRepriced() {
        charger.stop("EmergencyStop");
        site.runMinutes(2);
        assertThat(charger.transaction()).isEmpty();
        assertThat(site.session(first).items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.BUNDLE);
    }

    @Test
    void aFaultThatIsReportedJustAfterTheStopTakesTheRepricingBack() {
        charger.stop("Local");
        assertThat(site.session(first).items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.REPRICED);
        charger.fault(GROUND);
        assertThat(site.session(first).items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.BUNDLE);
        charger.clearFault();
        site.runMinutes(1);
        assertThat(site.newest(charger).continues()).isEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reboot before", "reboot after", "fault of the whole charger after"})
    void aStopWithoutAReasonIsTheChargersIfThatFailedAroundIt(String failure) {
        if (failure.equals("reboot before")) {
            charger.boot();
        }
        charger.stop("Local");
        if (failure.equals("reboot after")) {
            charger.boot();
        } else if (failure.startsWith("fault")) {
            charger.fault(new Fault(0, "UnderVoltage", "Mains", "E2"));
        }
        assertThat(site.session(first).stay()).isEqualTo("INTERRUPTED");
        assertThat(site.session(first).items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.BUNDLE);
    }

    @Test
    void aDriversOwnStopAfterARebootThatTheTransactionOutlivedIsNotUndone() {
        charger.firmware().develop(Flaw.NO_READINGS);
        cutPower(Recovery.RESUMES);
        charger.stop("Local");
        site.runMinutes(1);
        assertThat(site.session(first).stay()).isEqualTo("LEFT");
    }

    @Test
    void aStrayAvailableInAPauseWithoutReadingsLosesNothing() {
        charger.firmware().develop(Flaw.NO_READINGS);
        charger.sendStrayAvailable();
        site.runMinutes(4);
        assertThat(site.session(first).stay()).isEqualTo("RUNNING");
        assertThat(charger.firmware().amps(at("08:40"))).isPositive();
    }

    @Test
    void aTransactionThatIsForgottenWithoutABootWaitsForTheDriverAndDemotesNothing() {
        site.park.cutPower(charger);
        charger.powerOn(Recovery.FORGETS);
        charger.forgetBoot();
        site.park.reconnect(charger);
        site.runMinutes(1);
        assertThat(site.session(first).stay()).isEqualTo("AWAITING_DRIVER");
        site.api
                .post("/chargers/bay-1/connectors/1/start", Map.of("idTag", TestSite.CARD))
                .ok();
        assertThat(site.newest(charger).continues()).isEqualTo(first);
        assertThat(site.park.services().chargers().get("bay-1").status().steering())
                .isEqualTo(Rung.TRANSACTION);
    }

    @Test
    void aCarThatHasHadItsBundleGetsNoMoreAfterAPowerCut() {
        site.park.runUntil(at("09:02"));
        long had = car.taken().wh();
        cutPower(Recovery.STARTS_ANEW);
        site.runMinutes(7);
        assertThat(car.taken().wh()).isEqualTo(had);
    }

    @ParameterizedTest
    @CsvSource({"true, REPRICED", "false, BUNDLE"})
    void aRemoteStopIsRepricedOnlyIfItIsTheDrivers(boolean byDriver, Bill.Kind kind) {
        (byDriver ? site.phone(TestSite.CARD) : site.api)
                .post("/sessions/" + first + "/stop", null)
                .ok();
        assertThat(site.newest(charger).items()).extracting(Receipt.Item::kind).containsExactly(kind);
        assertThat(site.session(first).bundle().get(0).outcome()).isNull();
    }

    @Test
    void aSessionOnADeadChargerCanBeEndedAndWhatTheChargerHoldsStillCounts() {
        site.disconnect(charger);
        site.phone(TestSite.CARD).post("/sessions/" + first + "/end", null).refused(403);
        site.api.post("/sessions/" + first + "/stop", null).ok();
        assertThat(site.session(first).bundle().get(0).outcome()).isEqualTo(Verdict.CHARGER_OFFLINE);
        site.api.post("/sessions/" + first + "/end", null).refused(409);

        long second = site.plugIn(other);
        site.api.post("/sessions/" + second + "/carry-on", null).ok();
        site.park.runUntil(at("08:50"));
        assertThat(site.park.overLimit()).isZero();

        site.park.reconnect(charger);
        assertThat(site.session(first).stay()).as("for it has run all along").isEqualTo("RUNNING");
        assertThat(site.session(first).bundle().get(0).outcome()).isNull();
    }

    @Test
    void aStopWhoseReasonARestoreHasLostIsNotRepriced(@TempDir Path folder) {
        site.park.runUntil(at("08:45"));
        site.backUp(folder.resolve("backup.zip"));
        cutPower(Recovery.STOPS);
        site.runMinutes(2);
        site.restore(folder.resolve("backup.zip"));
        site.runMinutes(2);

        SessionView session = site.session(first);
        assertThat(session.stay()).isEqualTo("CUT_OFF");
        assertThat(session.items())
                .extracting(Receipt.Item::kind)
                .contains(Bill.Kind.BUNDLE)
                .doesNotContain(Bill.Kind.REPRICED);
    }

    @Test
    void aSessionThatAnUnknownTransactionHasReplacedIsNotRepriced() {
        site.park.runUntil(at("08:45"));
        site.disconnect(charger);
        site.run(Duration.ofSeconds(5));
        site.park.reconnect(charger);
        Map<String, Object> sample = Map.of(
                "timestamp", site.park.now(), "sampledValue", List.of(Map.of("value", "" + charger.registerWh())));
        charger.client()
                .call("MeterValues", Map.of("connectorId", 1, "transactionId", 987_654, "meterValue", List.of(sample)))
                .join();
        site.park.settle();

        assertThat(site.session(first).stay()).isEqualTo("CUT_OFF");
        assertThat(site.session(first).items()).extracting(Receipt.Item::kind).doesNotContain(Bill.Kind.REPRICED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFailureAfterTheCarHasLeftStartsNoOtherCarWithItsCard(boolean reboot) {
        SimulatedCar next = new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(50));
        charger.stop("Local");
        site.run(Duration.ofSeconds(10));
        charger.unplug();
        if (reboot) {
            charger.plug(next);
            cutPower(Recovery.STOPS);
        } else {
            charger.fault(new Fault(1, "ConnectorLockFailure", "Lock stuck", "E5"));
            charger.plug(next);
            charger.clearFault();
        }
        site.runMinutes(2);

        assertThat(charger.transaction()).isEmpty();
        assertThat(site.session(first).stay()).isEqualTo("LEFT");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterALongFaultTheCarMayBeAnotherAndIsNotStarted(boolean stopComesFirst) {
        if (stopComesFirst) {
            charger.stop("Other");
        }
        charger.faultAndStop(GROUND);
        site.runMinutes(35);
        charger.unplug();
        charger.plug(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(50)));
        charger.clearFault();
        site.runMinutes(2);

        assertThat(charger.transaction()).isEmpty();
        assertThat(site.session(first).stay()).isEqualTo("AWAITING_DRIVER");
    }

    @Test
    void anOperatorsStopWhoseAnswerIsLostIsNotRepriced() {
        site.disconnect(charger);
        CompletableFuture<Void> obeyed = new CompletableFuture<>();
        OcppClient.Answers unheard = call -> {
            List<String> frames = charger.firmware().to(call);
            return call.action().equals("RemoteStopTransaction") && obeyed.complete(null) ? List.of() : frames;
        };
        CompletableFuture<Http.Reply> stop;
        try (OcppClient line =
                OcppClient.connect(site.address(), "bay-1", SimulatedCharger.PASSWORD, unheard, quirk -> false)) {
            line.call("Heartbeat", Map.of()).join();
            site.park.settle();
            stop = CompletableFuture.supplyAsync(() -> site.api.post("/sessions/" + first + "/stop", null));
            obeyed.orTimeout(30, TimeUnit.SECONDS).join();
        }
        stop.join().refused(504);
        site.park.reconnect(charger);
        site.runMinutes(1);

        assertThat(site.session(first).stay()).isEqualTo("CUT_OFF");
        assertThat(site.session(first).items()).extracting(Receipt.Item::kind).containsExactly(Bill.Kind.BUNDLE);
    }

    @ParameterizedTest
    @EnumSource(names = {"STOPS", "FORGETS"})
    void anOperatorsStopIsNotUndoneByAPowerCutThatOvertakesIt(Recovery recovery) {
        site.api.post("/sessions/" + first + "/stop", null).ok();
        cutPower(recovery);
        site.runMinutes(2);

        assertThat(charger.transaction()).isEmpty();
        assertThat(site.session(first).stay()).isEqualTo("CUT_OFF");
    }

    @Test
    void aChargerIsRemovedOnlyOnceItsWaitingStayHasBeenEndedAndTold() {
        charger.faultAndStop(GROUND);
        site.disconnect(charger);
        site.api.delete("/chargers/bay-1").refused(409);
        site.api
                .put(
                        "/chargers/bay-1",
                        TestSite.chargerSettings("{\"connectors\": [{\"id\": 2, \"maxCurrentA\": 16, \"phases\": 3}]}"))
                .refused(409);

        site.api.post("/sessions/" + first + "/end", null).ok();
        assertThat(site.api.delete("/chargers/bay-1").status()).isEqualTo(204);
        assertThat(site.events(first)).contains("BUNDLE_MISSED");
    }

    private void cutPower(Recovery recovery) {
        site.park.cutPower(charger);
        site.runMinutes(1);
        site.park.restorePower(charger, recovery);
    }
}
