package org.chargeby.benchmarks.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.chargeby.simulation.OcppClient;
import org.jspecify.annotations.Nullable;

/**
 * A 16 A three-phase charger, light enough to run by the ten thousand, with a car that takes all that it is offered.
 */
final class Wallbox {
    static final String PASSWORD = "a-key-for-benchmarks";
    static final String CARD = "04A1B2C3";
    private static final int WATTS_PER_AMP = 690;

    final String id;
    private final URI server;
    private final NavigableMap<Instant, Integer> amps = new TreeMap<>(Map.of(Instant.MIN, 0));
    private volatile @Nullable OcppClient socket;
    private volatile int transactionId;
    private CompletableFuture<Void> nextProfile = new CompletableFuture<>();
    private int profiles;
    private double wh;
    private Instant readAt = Instant.now();

    Wallbox(String id, URI server) {
        this.id = id;
        this.server = server;
    }

    CompletableFuture<?> boot() {
        return dial().thenCompose(open ->
                call("BootNotification", Map.of("chargePointVendor", "ChargeBy", "chargePointModel", "Benchmark")));
    }

    CompletableFuture<?> plugIn() {
        return call(
                        "StartTransaction",
                        Map.of("connectorId", 1, "idTag", CARD, "meterStart", 0, "timestamp", Instant.now()))
                .thenAccept(
                        started -> transactionId = started.path("transactionId").asInt());
    }

    /** Dials again in the middle of its session, and completes once its status and a reading are confirmed. */
    CompletableFuture<?> reconnect() {
        return dial().thenCompose(open -> call(
                        "StatusNotification", Map.of("connectorId", 1, "status", "Charging", "errorCode", "NoError")))
                .thenCompose(told -> report());
    }

    CompletableFuture<?> report() {
        return call(
                "MeterValues",
                Map.of("connectorId", 1, "transactionId", transactionId, "meterValue", List.of(reading())));
    }

    CompletableFuture<?> unplug() {
        return call(
                "StopTransaction",
                Map.of("transactionId", transactionId, "meterStop", 1000, "timestamp", Instant.now()));
    }

    synchronized int profiles() {
        return profiles;
    }

    synchronized CompletableFuture<Void> nextProfile() {
        return nextProfile;
    }

    /** Like a real one, it keeps trying. */
    private CompletableFuture<Void> dial() {
        return OcppClient.dial(server, id, PASSWORD, this::answer, quirk -> false)
                .thenAccept(open -> socket = open)
                .exceptionallyComposeAsync(refused -> dial(), CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS));
    }

    private CompletableFuture<JsonNode> call(String action, Object payload) {
        return requireNonNull(socket).call(action, payload);
    }

    private synchronized Map<String, Object> reading() {
        Instant now = Instant.now();
        int watts = requireNonNull(amps.floorEntry(now)).getValue() * WATTS_PER_AMP;
        wh += watts * Duration.between(readAt, now).toMillis() / 3.6e6;
        readAt = now;
        return Map.of(
                "timestamp",
                now,
                "sampledValue",
                List.of(
                        Map.of("measurand", "Energy.Active.Import.Register", "unit", "Wh", "value", Long.toString((long)
                                wh)),
                        Map.of("measurand", "Power.Active.Import", "unit", "W", "value", Integer.toString(watts))));
    }

    private synchronized List<String> answer(OcppClient.Call call) {
        JsonNode profile = call.payload().path("csChargingProfiles");
        if (profile.has("transactionId")) {
            Instant start =
                    Instant.parse(profile.at("/chargingSchedule/startSchedule").asText());
            amps.tailMap(Instant.MIN, false).clear();
            for (JsonNode period : profile.at("/chargingSchedule/chargingSchedulePeriod")) {
                amps.put(
                        start.plusSeconds(period.path("startPeriod").asLong()),
                        period.path("limit").asInt());
            }
            nextProfile.complete(null);
            nextProfile = new CompletableFuture<>();
        }
        profiles += profile.isMissingNode() ? 0 : 1;
        return List.of(call.result(Map.of("status", "Accepted")));
    }
}
