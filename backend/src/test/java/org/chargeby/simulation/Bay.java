package org.chargeby.simulation;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.input.Json;
import org.chargeby.testing.Http;
import org.chargeby.testing.SteppedClock;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;

/**
 * A charger on the real clock that has one short stay after another, and sends each message again until it is
 * confirmed.
 */
final class Bay {
    /** What a charger was told had been stored. */
    record Stay(int transactionId, long wh, boolean bought) {}

    private static final int MOST_SAMPLES = 900;

    final String id;
    final SteppedClock clock = new SteppedClock();
    final Firmware firmware = new Firmware(Set.of(), clock, 16, 690);
    private final BusyDay day;
    private final List<OcppClient> forgotten = new CopyOnWriteArrayList<>();
    private volatile OcppClient socket;
    private volatile boolean lineLost;
    private final AtomicInteger dials = new AtomicInteger();
    private long register = 1_000_000;
    private int stays;

    Bay(String id, BusyDay day) {
        this.id = id;
        this.day = day;
    }

    void commission() {
        day.api
                .put("/chargers/" + id, TestSite.chargerSettings("{\"dailyWrites\": 100000}"))
                .ok();
        send("Heartbeat", Map.of());
        await().atMost(Duration.ofMinutes(1)).until(() -> firmware.writes() > 0);
    }

    Stay stay() {
        long start = register;
        int transaction = send(
                        "StartTransaction",
                        Map.of(
                                "connectorId",
                                1,
                                "idTag",
                                BusyDay.CARDS.get(stays++ % 2),
                                "meterStart",
                                start,
                                "timestamp",
                                clock.instant()))
                .get("transactionId")
                .asInt();
        firmware.begin(transaction);
        String session = insist(() -> sessionOf(transaction));
        boolean bought = buy(session);
        int writes = firmware.writes();
        for (int samples = 0; samples < MOST_SAMPLES && firmware.writes() == writes; samples++) {
            report(session, transaction, start);
        }
        firmware.end();
        send(
                "StopTransaction",
                Map.of("transactionId", transaction, "meterStop", register, "timestamp", clock.instant()));
        return new Stay(transaction, register - start, bought);
    }

    /** Before its next message it forgets its socket without a word, as when a router restarts, and dials again. */
    void loseLine() {
        lineLost = true;
    }

    int dials() {
        return dials.get();
    }

    void close() {
        forgotten.forEach(OcppClient::close);
        Optional.ofNullable(socket).ifPresent(OcppClient::close);
    }

    private void report(String session, int transaction, long start) {
        register++;
        Map<String, Object> reading =
                Map.of("timestamp", clock.instant(), "sampledValue", List.of(Map.of("value", register)));
        send("MeterValues", Map.of("connectorId", 1, "transactionId", transaction, "meterValue", List.of(reading)));
        long stored = Energy.ofKwh(
                        insist(() -> day.api.get(session).ok()).get("energyKwh").decimalValue())
                .wh();
        if (stored != register - start) {
            day.fault("%s had %d Wh confirmed, and %d are stored".formatted(id, register - start, stored));
        }
    }

    /** A refusal is an answer; anything else is tried again, with the same menu. */
    private boolean buy(String session) {
        Http.Reply menu = insist(() -> answered(day.api.get(session + "/menu?energyKwh=20")));
        if (menu.status() != 200) {
            return false;
        }
        Map<String, Object> order =
                Map.of("menuId", menu.json().get("id"), "deadline", menu.json().at("/options/2/deadline"));
        return insist(() -> answered(day.api.post(session + "/bundle", order))).status() == 200;
    }

    /** The list is in order of start, so once the clock has been set back the running one need not be the first. */
    private String sessionOf(int transaction) {
        return day.sessions(this)
                .filter(session -> session.get("transactionId").asInt() == transaction)
                .map(session -> "/sessions/" + session.get("id"))
                .findFirst()
                .orElseThrow();
    }

    private JsonNode send(String action, Map<String, Object> payload) {
        if (lineLost) {
            lineLost = false;
            forgotten.add(socket);
            socket = null;
        }
        return insist(() -> {
            try {
                socket = socket != null ? socket : dial();
                JsonNode frame = socket.exchange("x", Json.write(List.of(2, "x", action, payload)))
                        .orTimeout(5, TimeUnit.SECONDS)
                        .join();
                if (frame.get(0).asInt() != 3) {
                    day.fault("%s got %s, and would drop its data".formatted(id, frame));
                }
                day.confirmed();
                return frame.get(2);
            } catch (CompletionException e) {
                Optional.ofNullable(socket).ifPresent(OcppClient::close);
                socket = null;
                throw e;
            }
        });
    }

    private OcppClient dial() {
        int line = dials.incrementAndGet();
        return OcppClient.dial(
                        day.address(),
                        id,
                        SimulatedCharger.PASSWORD,
                        call -> line == dials.get() ? day.deliver(this, call) : List.of(),
                        quirk -> false)
                .orTimeout(8, TimeUnit.SECONDS)
                .join();
    }

    private static Http.Reply answered(Http.Reply reply) {
        if (reply.status() >= 500) {
            throw new IllegalStateException(reply.text());
        }
        return reply;
    }

    private static <T> T insist(Callable<T> attempt) {
        return await().pollDelay(Duration.ofMillis(10))
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .atMost(Duration.ofMinutes(4))
                .ignoreExceptions()
                .until(attempt, Objects::nonNull);
    }
}
