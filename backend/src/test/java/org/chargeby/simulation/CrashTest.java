package org.chargeby.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.chargeby.testing.Http;
import org.chargeby.testing.ServerProcess;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real processes, killed at random while chargers are reporting and drivers are buying. It kills three times;
 * {@code -Dchargeby.kills=200} makes it a long run.
 */
class CrashTest {
    private static final int KILLS = Integer.getInteger("chargeby.kills", 3);
    private static final int CHARGERS = 4;
    private static final int LIMIT_AMPS = 32;

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("chargeby.seed", 1));
    private final List<Firmware> firmwares = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final AtomicInteger confirmed = new AtomicInteger();
    private final AtomicBoolean running = new AtomicBoolean(true);
    private ServerProcess server;

    /** What a charger was told had been stored. */
    private record Stay(int transactionId, long wh, boolean bought) {}

    @Test
    void nothingConfirmedIsLostNothingIsBilledTwiceAndNoLimitIsPassed() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(CHARGERS);
        try (ServerProcess started = new ServerProcess(folder)) {
            server = started;
            server.api
                    .put("/sites/depot", TestSite.settings("{\"gridLimitKw\": 22.08}"))
                    .ok();
            server.api.put("/tags/" + TestSite.CARD, Map.of("name", "Van 1")).ok();
            List<Bay> bays = IntStream.range(0, CHARGERS)
                    .mapToObj(n -> new Bay("bay-" + n))
                    .toList();
            bays.forEach(Bay::commission);
            List<Future<List<Stay>>> days =
                    bays.stream().map(bay -> threads.submit(bay::work)).toList();
            for (int kill = 0; kill < KILLS; kill++) {
                awaitMessages(40 + random.nextInt(100));
                crash(kill % 3);
            }
            awaitMessages(40);
            running.set(false);

            for (int n = 0; n < CHARGERS; n++) {
                List<Stay> stays = days.get(n).get();
                assertThat(server.api
                                .get("/sessions?limit=1000&charger=bay-" + n)
                                .ok()
                                .get("items"))
                        .map(session -> new Stay(
                                session.get("transactionId").asInt(),
                                Energy.ofKwh(session.get("energyKwh").decimalValue())
                                        .wh(),
                                session.get("bundle").size() == 1))
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(stays);
            }
            assertThat(faults).isEmpty();
            assertThat(server.log())
                    .filteredOn(line -> !line.startsWith("ChargeBy is running"))
                    .isNotEmpty()
                    .allSatisfy(
                            line -> assertThat(Json.read(line, JsonNode.class).has("level"))
                                    .isTrue())
                    .noneMatch(line -> line.contains(TestSite.TOKEN)
                            || line.contains(SimulatedCharger.PASSWORD)
                            || line.contains("password="));
            backsUpWhileItRuns();
        } finally {
            running.set(false);
            threads.shutdownNow();
        }
    }

    private void crash(int what) throws IOException {
        if (what != 0) {
            server.killDatabase();
        }
        if (what != 1) {
            server.kill();
            server.start();
        }
        server.awaitReady();
    }

    private void backsUpWhileItRuns() throws IOException {
        String file = folder.resolve("backup.zip").toString();
        assertThat(output("backup", "--data", server.data().toString(), file)).startsWith("Wrote ");
        assertThat(output("restore", "--data", server.data().toString(), file))
                .startsWith("chargeby: Another ChargeBy is using")
                .hasLineCount(1);
    }

    private static String output(String... arguments) throws IOException {
        return new String(
                ServerProcess.chargeby(arguments).start().getInputStream().readAllBytes(), UTF_8);
    }

    private void awaitMessages(int count) {
        int target = confirmed.get() + count;
        await().pollInterval(Duration.ofMillis(3)).atMost(Duration.ofMinutes(3)).until(() -> confirmed.get() >= target);
    }

    /** A charger that, like a real one, sends each message again until it is confirmed. */
    private final class Bay {
        final String id;
        final Firmware firmware = new Firmware(Set.of(), Clock.systemUTC(), 16, 690);
        OcppClient socket;
        long register = 1_000_000;

        Bay(String id) {
            this.id = id;
        }

        void commission() {
            server.api
                    .put("/chargers/" + id, TestSite.chargerSettings("{\"dailyWrites\": 100000}"))
                    .ok();
            send("Heartbeat", Map.of());
            await().atMost(Duration.ofMinutes(1)).until(() -> firmware.writes() > 0);
            firmwares.add(firmware);
        }

        List<Stay> work() {
            List<Stay> stays = new ArrayList<>();
            while (running.get()) {
                long start = register;
                int transaction = send(
                                "StartTransaction",
                                Map.of(
                                        "connectorId",
                                        1,
                                        "idTag",
                                        TestSite.CARD,
                                        "meterStart",
                                        start,
                                        "timestamp",
                                        Instant.now()))
                        .get("transactionId")
                        .asInt();
                firmware.begin(transaction);
                boolean bought = buy();
                int writes = firmware.writes();
                for (int samples = 0; samples < 900 && firmware.writes() == writes; samples++) {
                    register++;
                    send(
                            "MeterValues",
                            Map.of(
                                    "connectorId",
                                    1,
                                    "transactionId",
                                    transaction,
                                    "meterValue",
                                    List.of(Map.of(
                                            "timestamp",
                                            Instant.now(),
                                            "sampledValue",
                                            List.of(Map.of("value", register))))));
                    long stored = Energy.ofKwh(
                                    insist(this::session).get("energyKwh").decimalValue())
                            .wh();
                    if (stored != register - start) {
                        faults.add("%s had %d Wh confirmed, and %d are stored".formatted(id, register - start, stored));
                    }
                }
                firmware.end();
                send(
                        "StopTransaction",
                        Map.of("transactionId", transaction, "meterStop", register, "timestamp", Instant.now()));
                stays.add(new Stay(transaction, register - start, bought));
            }
            return stays;
        }

        /** A refusal is an answer; anything else is tried again, with the same menu. */
        private boolean buy() {
            String session = "/sessions/" + insist(this::session).get("id");
            Http.Reply menu = insist(() -> answered(server.api.get(session + "/menu?energyKwh=20")));
            return menu.status() == 200
                    && insist(() -> answered(server.api.post(
                                            session + "/bundle",
                                            Map.of(
                                                    "menuId",
                                                    menu.json().get("id"),
                                                    "deadline",
                                                    menu.json().at("/options/2/deadline")))))
                                    .status()
                            == 200;
        }

        private JsonNode session() {
            return answered(server.api.get("/sessions?limit=1&charger=" + id))
                    .ok()
                    .at("/items/0");
        }

        private JsonNode send(String action, Map<String, Object> payload) {
            return insist(() -> {
                try {
                    socket = socket != null
                            ? socket
                            : OcppClient.connect(
                                    server.address(), id, SimulatedCharger.PASSWORD, this::answer, quirk -> false);
                    JsonNode frame = socket.exchange("x", Json.write(List.of(2, "x", action, payload)))
                            .orTimeout(5, TimeUnit.SECONDS)
                            .join();
                    if (frame.get(0).asInt() != 3) {
                        faults.add("%s got %s, and would drop its data".formatted(id, frame));
                    }
                    confirmed.incrementAndGet();
                    return frame.get(2);
                } catch (CompletionException e) {
                    Optional.ofNullable(socket).ifPresent(OcppClient::close);
                    socket = null;
                    throw e;
                }
            });
        }

        private List<String> answer(OcppClient.Call call) {
            synchronized (firmwares) {
                List<String> frames = firmware.to(call);
                Stream.iterate(Instant.now(), time -> time.plusSeconds(15))
                        .limit(12 * 240)
                        .filter(time -> firmwares.size() == CHARGERS
                                && firmwares.stream()
                                                .mapToInt(each -> each.amps(time))
                                                .sum()
                                        > LIMIT_AMPS)
                        .findFirst()
                        .ifPresent(time -> faults.add("The profiles pass the limit at " + time));
                return frames;
            }
        }
    }

    private static Http.Reply answered(Http.Reply reply) {
        if (reply.status() >= 500) {
            throw new IllegalStateException(reply.text());
        }
        return reply;
    }

    private static <T> T insist(java.util.concurrent.Callable<T> attempt) {
        return await().pollDelay(Duration.ofMillis(10))
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .atMost(Duration.ofMinutes(4))
                .ignoreExceptions()
                .until(attempt, Objects::nonNull);
    }
}
