package org.chargeby.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.chargeby.control.Wiring;
import org.chargeby.fleet.ChargerSettings;
import org.jspecify.annotations.Nullable;

/**
 * A charger with one connector and a meter. While it is offline it follows its profiles, and queues what it must
 * report.
 */
public final class SimulatedCharger implements AutoCloseable {
    static final String PASSWORD = "simulated-charger-key";

    private static final long FIRST_REGISTER_WH = 1_000_000;

    private record Message(String action, Map<String, Object> payload) {}

    private final String id;
    private final Clock clock;
    private final int voltage;
    private final int phases;
    private final Firmware firmware;
    private final List<Message> backlog = new ArrayList<>();
    private @Nullable OcppClient client;
    private @Nullable SimulatedCar car;
    private long joules = FIRST_REGISTER_WH * 3600;
    private String reportedStatus = "";

    SimulatedCharger(String id, Clock clock, int voltage, ChargerSettings.Connector connector) {
        this.id = id;
        this.clock = clock;
        this.voltage = voltage;
        phases = connector.phases();
        firmware = new Firmware(connector.maxCurrentA(), voltage * phases);
    }

    public String id() {
        return id;
    }

    public Firmware firmware() {
        return firmware;
    }

    public Optional<SimulatedCar> car() {
        return Optional.ofNullable(car);
    }

    /** Its socket, for messages that it would not send by itself. */
    public OcppClient client() {
        return requireNonNull(client, "The charger is offline");
    }

    /** Dials the server, and hands in what it has queued. */
    public void connect(URI server) {
        close();
        client = OcppClient.connect(server, id, PASSWORD, firmware);
        backlog.forEach(
                message -> client().call(message.action, message.payload).join());
        backlog.clear();
        reportedStatus = "";
        reportStatus().join();
    }

    public void boot() {
        client().call("BootNotification", Map.of("chargePointVendor", "ChargeBy", "chargePointModel", "Simulated"))
                .join();
    }

    /** Starts a transaction, and returns what the server said of the card. */
    public String plugIn(SimulatedCar arriving, String idTag) {
        JsonNode answer = client().call(
                        "StartTransaction",
                        Map.of(
                                "connectorId",
                                1,
                                "idTag",
                                idTag,
                                "meterStart",
                                registerWh(),
                                "timestamp",
                                clock.instant()))
                .join();
        firmware.begin(answer.path("transactionId").asInt());
        car = arriving;
        reportStatus().join();
        return answer.at("/idTagInfo/status").asText();
    }

    public void unplug() {
        stop("EVDisconnected");
    }

    public long registerWh() {
        return joules / 3600;
    }

    /** The watts that the connector allows at any time, were no further command to come. */
    public long allowedWatts(Instant time) {
        return (long) firmware.amps(time) * voltage * phases;
    }

    /** Drops the socket without a word. */
    @Override
    public void close() {
        Optional.ofNullable(client).ifPresent(OcppClient::close);
        client = null;
    }

    /** Charges for the second that begins at the given time, and returns the watts that the car took. */
    long charge(Instant time) {
        long watts = car == null ? 0 : car.charge(offer(car, time));
        joules += watts;
        return watts;
    }

    /** Sends a reading if a car is there, and the status if that has changed. */
    CompletableFuture<?> report() {
        if (car == null) {
            return CompletableFuture.completedFuture(null);
        }
        List<Map<String, String>> values = List.of(
                Map.of(
                        "measurand",
                        "Energy.Active.Import.Register",
                        "unit",
                        "Wh",
                        "value",
                        Long.toString(registerWh())),
                Map.of(
                        "measurand",
                        "Power.Active.Import",
                        "unit",
                        "W",
                        "value",
                        Long.toString(car.draw(offer(car, clock.instant())))));
        Map<String, Object> payload = Map.of(
                "connectorId", 1,
                "transactionId", firmware.transactionId(),
                "meterValue", List.of(Map.of("timestamp", clock.instant(), "sampledValue", values)));
        return CompletableFuture.allOf(sendOrQueue(new Message("MeterValues", payload)), reportStatus());
    }

    /** Keeps an idle socket open. */
    CompletableFuture<?> heartbeat() {
        return client == null ? CompletableFuture.completedFuture(null) : client.call("Heartbeat", Map.of());
    }

    /** Acts on a remote stop, if one has come. */
    void obey() {
        if (firmware.stopWanted()) {
            stop("Remote");
        }
    }

    private void stop(String reason) {
        if (car == null) {
            return;
        }
        Map<String, Object> payload = Map.of(
                "transactionId",
                firmware.transactionId(),
                "meterStop",
                registerWh(),
                "timestamp",
                clock.instant(),
                "reason",
                reason);
        car = null;
        firmware.end();
        sendOrQueue(new Message("StopTransaction", payload)).join();
        reportStatus().join();
    }

    private long offer(SimulatedCar taker, Instant time) {
        int amps = firmware.amps(time);
        return amps < Wiring.MIN_AMPS ? 0 : (long) amps * voltage * Math.min(phases, taker.phases());
    }

    private CompletableFuture<?> reportStatus() {
        String status = status();
        if (client == null || status.equals(reportedStatus)) {
            return CompletableFuture.completedFuture(null);
        }
        reportedStatus = status;
        return client.call("StatusNotification", Map.of("connectorId", 1, "errorCode", "NoError", "status", status));
    }

    private String status() {
        if (car == null) {
            return "Available";
        }
        if (offer(car, clock.instant()) == 0) {
            return "SuspendedEVSE";
        }
        return car.isFull() ? "SuspendedEV" : "Charging";
    }

    private CompletableFuture<?> sendOrQueue(Message message) {
        if (client == null) {
            backlog.add(message);
            return CompletableFuture.completedFuture(null);
        }
        return client.call(message.action, message.payload);
    }
}
