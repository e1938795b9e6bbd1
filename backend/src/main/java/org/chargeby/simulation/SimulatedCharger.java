package org.chargeby.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chargeby.control.Wiring;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.simulation.Dialect.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A charger with one connector and a meter. While it is offline it follows its profiles, and queues what it must
 * report.
 */
public final class SimulatedCharger implements AutoCloseable {
    public static final String PASSWORD = "00FF3A5C7E9BD1F2046688AACCEE1357";

    private static final long FIRST_REGISTER_WH = 1_000_000;
    private static final int FOREIGN_TRANSACTION = 9_000_001;
    private static final Duration CAR_WAITS = Duration.ofMinutes(5);

    /** A car's stay, and what has yet to be reported of it. A message is worded only when its id is known. */
    private static final class Transaction {
        final SimulatedCar car;
        final String idTag;
        final Reading start;
        final List<Supplier<CompletableFuture<?>>> queued = new ArrayList<>();
        int id = -1;
        String cardStatus = "";

        Transaction(SimulatedCar car, String idTag, Reading start) {
            this.car = car;
            this.idTag = idTag;
            this.start = start;
        }
    }

    private final String id;
    private final Clock clock;
    private final int voltage;
    private final int phases;
    private final Firmware firmware;
    private final Dialect dialect;
    private final List<Transaction> backlog = new ArrayList<>();
    private @Nullable OcppClient client;
    private @Nullable Transaction running;
    private long joules = FIRST_REGISTER_WH * 3600;
    private long watts;
    private String reportedStatus = "";

    SimulatedCharger(
            String id, Clock clock, SiteSettings site, ChargerSettings.Connector connector, Set<Quirk> quirks) {
        this.id = id;
        this.clock = clock;
        voltage = site.voltage();
        phases = connector.phases();
        firmware = new Firmware(quirks, clock, connector.maxCurrentA(), voltage * phases);
        dialect = new Dialect(firmware, site.zone(), voltage);
    }

    public String id() {
        return id;
    }

    public Firmware firmware() {
        return firmware;
    }

    public Optional<SimulatedCar> car() {
        return Optional.ofNullable(running).map(transaction -> transaction.car);
    }

    public boolean isOnline() {
        return client != null;
    }

    /** Its socket, for messages that it would not send by itself. */
    public OcppClient client() {
        return requireNonNull(client, "The charger is offline");
    }

    /** Dials the server, and hands in what it has queued. */
    public void connect(URI server) {
        OcppClient old = client;
        client = OcppClient.connect(server, id, PASSWORD, firmware, firmware::has);
        if (firmware.has(Quirk.REPLAYS_OUT_OF_ORDER)) {
            Collections.reverse(backlog);
        }
        for (Transaction transaction : backlog) {
            transaction.queued.forEach(message -> message.get().join());
            transaction.queued.clear();
        }
        backlog.clear();
        reportedStatus = "";
        reportStatus().join();
        if (firmware.has(Quirk.FOREIGN_TRANSACTION)) {
            call("StopTransaction", dialect.stop(FOREIGN_TRANSACTION, reading(0), "Reboot"))
                    .join();
        }
        Optional.ofNullable(old).ifPresent(OcppClient::close);
    }

    public void boot() {
        if (!firmware.has(Quirk.NO_BOOT)) {
            call("BootNotification", dialect.boot()).join();
        }
    }

    /** Starts a transaction, and returns what the server said of the card, or nothing while it is offline. */
    public String plugIn(SimulatedCar car, String idTag) {
        joules = firmware.has(Quirk.REGISTER_RESETS) ? 0 : joules;
        Transaction transaction = new Transaction(car, idTag, reading(registerWh()));
        running = transaction;
        firmware.begin(transaction.id);
        report(
                transaction,
                Quirk.REPEATS_START,
                () -> call("StartTransaction", dialect.start(transaction.idTag, transaction.start))
                        .thenAccept(answer -> {
                            transaction.id = answer.path("transactionId").asInt();
                            transaction.cardStatus =
                                    answer.at("/idTagInfo/status").asText();
                            if (transaction.equals(running)) {
                                firmware.begin(transaction.id);
                            }
                        }));
        reportStatus().join();
        return transaction.cardStatus;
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

    /** The current on each of its own phases in the last second. */
    public double[] drawnAmps() {
        int used = carPhases();
        return IntStream.range(0, phases)
                .mapToDouble(phase -> running != null && phase < used ? (double) watts / (used * voltage) : 0)
                .toArray();
    }

    /** Drops the socket without a word. */
    @Override
    public void close() {
        Optional.ofNullable(client).ifPresent(OcppClient::close);
        client = null;
    }

    /** Charges for the second that begins at the given time, and returns the watts that the car took. */
    long charge(Instant time) {
        watts = running == null ? 0 : running.car.charge(offer(running, time));
        joules += watts;
        return watts;
    }

    /** Sends a reading if a car is there, and the status if that has changed. */
    CompletableFuture<?> report() {
        Transaction transaction = running;
        if (transaction == null) {
            return CompletableFuture.completedFuture(null);
        }
        Reading reading = reading(transaction.start.registerWh());
        CompletableFuture<?> sent = sample(transaction, reading);
        if (firmware.has(Quirk.SAMPLES_OUT_OF_ORDER)) {
            sent = sample(transaction, transaction.start);
        }
        if (firmware.has(Quirk.TWO_REGISTERS) && client != null) {
            sent = CompletableFuture.allOf(
                    call("MeterValues", dialect.otherRegister(0, reading)),
                    call("MeterValues", dialect.otherRegister(1, reading)));
        }
        return CompletableFuture.allOf(sent, reportStatus());
    }

    /** Keeps an idle socket open. */
    CompletableFuture<?> heartbeat() {
        return client == null ? CompletableFuture.completedFuture(null) : call("Heartbeat", Json.object());
    }

    /** Acts on a remote stop or a request for a reading, and says whether there was one. */
    boolean obey() {
        if (firmware.stopWanted()) {
            stop("Remote");
            return true;
        }
        if (firmware.takeSampleWanted()) {
            report().join();
            return true;
        }
        return false;
    }

    private void stop(String reason) {
        Transaction transaction = running;
        if (transaction == null) {
            return;
        }
        Reading last = reading(transaction.start.registerWh());
        running = null;
        firmware.end();
        if (!firmware.has(Quirk.NO_STOP)) {
            report(
                    transaction,
                    Quirk.REPEATS_STOP,
                    () -> call("StopTransaction", dialect.stop(transaction.id, last, reason)));
        }
        if (firmware.has(Quirk.NO_STOP) || firmware.has(Quirk.SAMPLES_OUT_OF_ORDER)) {
            sample(transaction, last).join();
        }
        reportStatus().join();
    }

    private Reading reading(long startWh) {
        return new Reading(
                clock.instant(),
                registerWh(),
                startWh,
                running == null ? 0 : running.car.draw(offer(running, clock.instant())),
                carPhases());
    }

    private int carPhases() {
        return running == null ? phases : Math.min(phases, running.car.phases());
    }

    private long offer(Transaction transaction, Instant time) {
        int amps = firmware.offer(time);
        boolean asleep = firmware.has(Quirk.CAR_FALLS_ASLEEP)
                && !transaction.car.taken().isPositive()
                && time.isAfter(transaction.start.time().plus(CAR_WAITS));
        return asleep || amps < Wiring.MIN_AMPS + (firmware.has(Quirk.NEEDS_SEVEN_AMPS) ? 1 : 0)
                ? 0
                : (long) amps * voltage * carPhases();
    }

    private CompletableFuture<?> reportStatus() {
        String status = status();
        if (client == null || status.equals(reportedStatus)) {
            return CompletableFuture.completedFuture(null);
        }
        reportedStatus = status;
        return call("StatusNotification", dialect.status(status));
    }

    private String status() {
        if (running == null) {
            return "Available";
        }
        if (firmware.offer(clock.instant()) == 0) {
            return "SuspendedEVSE";
        }
        return running.car.isFull() || offer(running, clock.instant()) == 0 ? "SuspendedEV" : "Charging";
    }

    private CompletableFuture<?> sample(Transaction transaction, Reading reading) {
        return sendOrQueue(transaction, () -> call("MeterValues", dialect.meterValues(transaction.id, reading)));
    }

    /** Reports a start or a stop, twice if the charger has that quirk. */
    private void report(Transaction transaction, Quirk repeats, Supplier<CompletableFuture<?>> message) {
        for (int times = firmware.has(repeats) ? 2 : 1; times > 0; times--) {
            sendOrQueue(transaction, message).join();
        }
    }

    private CompletableFuture<?> sendOrQueue(Transaction transaction, Supplier<CompletableFuture<?>> message) {
        if (client != null) {
            return message.get();
        }
        if (transaction.queued.isEmpty()) {
            backlog.add(transaction);
        }
        transaction.queued.add(message);
        return CompletableFuture.completedFuture(null);
    }

    private CompletableFuture<JsonNode> call(String action, ObjectNode payload) {
        return client().call(action, payload);
    }
}
