package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.Quirk;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What chargers send that is broken, repeated, late or not to be believed. */
class MessagesTest {
    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");
    private final OcppClient socket = charger.client();

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aBadFrameGetsAnErrorOnASocketThatStaysOpen() {
        Map<String, String> frames = Map.of(
                "[2,\"x\",\"Heartbeat\",{",
                "FormationViolation",
                "[2,\"x\",\"Heartbeat\",[]]",
                "FormationViolation",
                "[2,\"x\",\"Dance\",{}]",
                "NotImplemented",
                "[2,\"x\",\"Reset\",{}]",
                "NotSupported",
                "[2,\"x\",\"Authorize\",{}]",
                "ProtocolError",
                "[2,\"x\",\"StatusNotification\",{\"connectorId\":\"one\"}]",
                "TypeConstraintViolation",
                "[2,\"x\",\"StatusNotification\",{\"connectorId\":1,\"status\":\"Bored\"}]",
                "PropertyConstraintViolation",
                "[2,\"x\",\"DataTransfer\"," + "[".repeat(100_000),
                "FormationViolation",
                "[2,\"x\",\"DataTransfer\",{\"data\":\"" + "x".repeat(2 << 20) + "\"}]",
                "FormationViolation");
        frames.forEach((frame, code) ->
                assertThat(socket.exchange("x", frame).join().get(2).asText()).isEqualTo(code));
        Stream.of("[7,\"x\"]", "[3,\"stray\",{}]", "[4,\"stray\"]", "[3,\"cut\",{")
                .forEach(socket::send);

        assertThat(socket.exchange("-1", "\0not JSON").join().get(2).asText()).isEqualTo("FormationViolation");
        assertThat(socket.call("Heartbeat", Map.of()).join().has("currentTime")).isTrue();
        assertThat(site.api.get("/chargers/bay-1/frames?text=not+json").ok().get("items"))
                .isNotEmpty();
    }

    @Test
    void mutatedFramesNeverCloseTheSocketNorFailTheServer() {
        int id = start(1000, site.park.now());
        List<String> seeds = List.of(
                "\"StartTransaction\",{\"connectorId\":1,\"idTag\":\"A\",\"meterStart\":10,\"timestamp\":\"2026-03-02T07:00:00Z\",\"reservationId\":4}]",
                "\"MeterValues\"," + Json.write(sample(id, site.park.now(), "1200.5")) + "]",
                "\"StopTransaction\",{\"transactionId\":2,\"meterStop\":20,\"timestamp\":\"2026-03-02T07:00:00Z\",\"reason\":\"Local\"}]",
                "\"SecurityEventNotification\",{\"type\":\"A\",\"techInfo\":\"B\"}]",
                "\"BootNotification\",{\"chargePointVendor\":\"A\",\"chargePointModel\":\"B\"}]");
        List<String> values = List.of(
                "null",
                "-1",
                "0",
                "1e400",
                "99999999999999",
                "2147483648",
                "\"\"",
                "\"\\u0000\"",
                "\"\\ud800\"",
                "[]",
                "{}",
                "true",
                "\"+999999999-01-01T00:00:00Z\"",
                "\"" + "9".repeat(3000) + "\"");
        Random random = new Random(1);
        for (int round = 0; round < 250; round++) {
            String seed = seeds.get(random.nextInt(seeds.size()));
            String mutant = Pattern.compile("(?<=\":)(\"[^\"]*\"|\\d+)")
                    .matcher(seed)
                    .replaceAll(found -> Matcher.quoteReplacement(
                            random.nextInt(3) == 0 ? values.get(random.nextInt(values.size())) : found.group()));
            String frame = "[2,\"x\","
                    + (random.nextInt(10) == 0 ? mutant.substring(0, random.nextInt(mutant.length())) : mutant);
            assertThat(socket.exchange("x", frame))
                    .as(frame)
                    .succeedsWithin(Duration.ofSeconds(30))
                    .asString()
                    .doesNotContain("InternalError");
        }
        assertThat(site.api.get("/sessions").ok().findValues("cost"))
                .isNotEmpty()
                .allMatch(cost -> cost.asDouble() >= 0 && cost.asDouble() < 1);
    }

    @Test
    void eachMessageIsSafeToReceiveTwiceAndTheFirstStopWins() {
        Instant start = site.park.now();
        int id = start(1000, start);
        site.run(Duration.ofMinutes(10));
        assertThat(start(1000, start)).isEqualTo(id);
        stop(id, 2000);
        stop(id, 2000);
        assertThat(start(1000, start)).isEqualTo(id);
        stop(id, 2500);
        socket.call("MeterValues", sample(id, site.park.now(), "2600")).join();

        assertThat(sessions())
                .singleElement()
                .satisfies(session -> assertThat(session.cost()).isEqualTo("0.35"));
        assertThat(strays()).containsExactly("a second, different stop of transaction " + id);
    }

    @Test
    void whatMatchesNoSessionIsConfirmedAndKeptAndClosesNothing() {
        start(1000, site.park.now());
        stop(777, 1500);
        socket.call("MeterValues", sample(777, site.park.now(), "1400")).join();
        socket.call("MeterValues", Map.of("connectorId", 1)).join();
        socket.call("StopTransaction", Map.of()).join();

        assertThat(sessions().get(0).stoppedAt()).isNull();
        assertThat(strays()).hasSize(4);
        assertThat(site.live().alerts()).extracting(SiteView.Notice::kind).containsExactly("STRAY_MESSAGE");
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 0, 1200, 900_000})
    void aStopThatCannotBeTrueBillsTheLastGoodSampleAndIsFlagged(long register) {
        int id = start(1000, site.park.now());
        site.run(Duration.ofMinutes(10));
        socket.call("MeterValues", sample(id, site.park.now(), "2000")).join();
        socket.call("MeterValues", sample(id, site.park.now(), "700000")).join();
        stop(id, register);
        site.park.settle();

        assertThat(sessions().get(0).energyKwh()).isEqualByComparingTo("1");
        assertThat(site.live().alerts()).extracting(SiteView.Notice::kind).containsExactly("DOUBTFUL_BILL");
    }

    @Test
    void aStopThatNeverComesFreesTheConnectorAndALateOneCorrectsTheBill() {
        int id = start(1000, site.park.now());
        site.run(Duration.ofMinutes(20));
        socket.call("MeterValues", sample(id, site.park.now(), "2000")).join();
        socket.call("StatusNotification", Map.of("connectorId", 1, "status", "Available", "errorCode", "NoError"))
                .join();
        assertThat(sessions().get(0).warning()).contains("no stop");

        stop(id, 3000);
        assertThat(sessions().get(0).warning()).isNull();
        assertThat(sessions().get(0).cost()).isEqualTo("0.70");
    }

    @Test
    void anOlderStartDoesNotDisplaceANewerSession() {
        int newer = start(9000, site.park.now());
        int older = start(1000, site.park.now().minus(Duration.ofHours(3)));
        socket.call(
                        "StopTransaction",
                        Map.of(
                                "transactionId",
                                older,
                                "meterStop",
                                9000,
                                "timestamp",
                                site.park.now().minus(Duration.ofHours(1))))
                .join();

        assertThat(sessions())
                .extracting(
                        SessionView::transactionId,
                        session -> session.stoppedAt() == null,
                        session -> session.cost().doubleValue())
                .containsExactly(tuple(newer, true, 0.0), tuple(older, false, 2.8));
    }

    @Test
    void aRefusedCardStillGetsAnIdButNoPower() {
        assertThat(charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(10)), "STRANGER"))
                .isEqualTo("Invalid");
        site.run(Duration.ofSeconds(5));

        assertThat(charger.allowedWatts(site.park.now())).isZero();
        assertThat(sessions().get(0).state()).isEqualTo(SessionView.State.REFUSED);
    }

    @Test
    void signedReadingsAreKeptAsTheyCame() {
        SimulatedCharger signing = site.charger("bay-2", "{}", Quirk.SIGNED_READINGS);
        long session = site.plugIn(signing);
        site.run(Duration.ofMinutes(1));
        signing.unplug();

        assertThat(site.api
                        .get("/sessions/" + session + "/signed-readings")
                        .ok()
                        .findValuesAsText("data"))
                .hasSize(2)
                .allMatch(data -> data.startsWith("OCMF|") && data.length() > 800);
    }

    @Test
    void aChargerThatFloodsIsSlowedAndLosesNothingWhileOthersAreServed() {
        OcppClient other = site.charger("bay-2").client();
        Instant yesterday = site.park.now().minus(Duration.ofDays(1));
        int id = start(0, yesterday);
        List<CompletableFuture<JsonNode>> backlog = IntStream.rangeClosed(1, 1440)
                .mapToObj(minute -> socket.call(
                        "MeterValues", sample(id, yesterday.plusSeconds(60L * minute), Integer.toString(10 * minute))))
                .toList();
        backlog.get(400).join();

        assertThat(other.call("Heartbeat", Map.of()).join().has("currentTime")).isTrue();
        assertThat(backlog.get(600)).as("beyond 500 in a second").isNotDone();
        await().atMost(Duration.ofSeconds(60)).pollInSameThread().until(() -> {
            site.run(Duration.ofSeconds(1));
            return backlog.get(1439).isDone();
        });
        assertThat(sessions().get(0).energyKwh()).isEqualByComparingTo("14.4");
    }

    @Test
    void aCommandThatGetsNoAnswerTimesOut() {
        site.api.put("/chargers/mute", TestSite.chargerSettings("{}")).ok();
        try (OcppClient mute = OcppClient.connect(
                site.address(),
                "mute",
                SimulatedCharger.PASSWORD,
                call -> call.action().equals("Reset") ? List.of() : List.of(call.result(Map.of("status", "Accepted"))),
                quirk -> false)) {
            mute.call("Heartbeat", Map.of()).join();
            site.park.settle();
            CompletableFuture<Http.Reply> reset =
                    CompletableFuture.supplyAsync(() -> site.api.post("/chargers/mute/commands/reset", "{}"));
            await().atMost(Duration.ofSeconds(60)).pollInSameThread().until(() -> {
                site.run(Duration.ofSeconds(10));
                return reset.isDone();
            });
            assertThat(reset.join().refused(504).get("detail").asText()).contains("did not answer");
        }
    }

    private int start(long register, Instant time) {
        return socket.call(
                        "StartTransaction",
                        Map.of("connectorId", 1, "idTag", TestSite.CARD, "meterStart", register, "timestamp", time))
                .join()
                .get("transactionId")
                .asInt();
    }

    private void stop(int id, long register) {
        socket.call("StopTransaction", Map.of("transactionId", id, "meterStop", register, "timestamp", site.park.now()))
                .join();
    }

    private static ObjectNode sample(int id, Instant time, String value) {
        ObjectNode message = Json.object().put("connectorId", 1).put("transactionId", id);
        message.putArray("meterValue")
                .addObject()
                .put("timestamp", time.toString())
                .putArray("sampledValue")
                .addObject()
                .put("value", value);
        return message;
    }

    private List<SessionView> sessions() {
        return site.park.services().charging().views().sessions(new Views.Search(null, "bay-1", null, null), 100);
    }

    private List<String> strays() {
        return site.api.get("/chargers/bay-1/stray-messages").ok().findValuesAsText("reason");
    }
}
