package org.chargeby.simulation;

import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.chargeby.input.Json;
import org.chargeby.simulation.Dialect.Reading;
import org.jspecify.annotations.Nullable;

/** Which messages a simulated charger sends about what has happened to it. */
final class Reporter {
    private static final int FOREIGN_TRANSACTION = 9_000_001;

    private final Firmware firmware;
    private final Dialect dialect;
    private final Uplink uplink;
    private String reportedStatus = "";
    private boolean wholeFaultReported;

    Reporter(Firmware firmware, Dialect dialect, Uplink uplink) {
        this.firmware = firmware;
        this.dialect = dialect;
        this.uplink = uplink;
    }

    void boot() {
        if (!firmware.has(Quirk.NO_BOOT)) {
            uplink.sendOrDrop("BootNotification", dialect.boot()).join();
        }
    }

    CompletableFuture<?> heartbeat() {
        return uplink.sendOrDrop("Heartbeat", Json.object());
    }

    void start(Transaction transaction, Runnable whenAnswered) {
        report(
                transaction,
                Quirk.REPEATS_START,
                () -> uplink.call("StartTransaction", dialect.start(transaction.idTag(), transaction.start))
                        .thenAccept(answer -> {
                            transaction.answered(
                                    answer.path("transactionId").asInt(),
                                    answer.at("/idTagInfo/status").asText());
                            whenAnswered.run();
                        }));
    }

    CompletableFuture<?> reading(Transaction transaction, Reading reading) {
        if (firmware.has(Flaw.NO_READINGS)) {
            return Uplink.NOTHING;
        }
        CompletableFuture<?> sent = sample(transaction, reading);
        if (firmware.has(Quirk.SAMPLES_OUT_OF_ORDER)) {
            sent = sample(transaction, transaction.start);
        }
        if (firmware.has(Quirk.TWO_REGISTERS) && uplink.canCall()) {
            sent = CompletableFuture.allOf(
                    uplink.call("MeterValues", dialect.otherRegister(0, reading)),
                    uplink.call("MeterValues", dialect.otherRegister(1, reading)));
        }
        return sent;
    }

    void idleReading(Reading reading) {
        if (!firmware.has(Flaw.NO_READINGS)) {
            uplink.sendOrDrop("MeterValues", dialect.meterValues(reading)).join();
        }
    }

    void stop(Transaction transaction, Reading last) {
        if (!firmware.has(Quirk.NO_STOP)) {
            report(
                    transaction,
                    Quirk.REPEATS_STOP,
                    () -> uplink.call("StopTransaction", dialect.stop(transaction.id(), last, transaction.reason())));
        }
        if (firmware.has(Quirk.NO_STOP) || firmware.has(Quirk.SAMPLES_OUT_OF_ORDER)) {
            sample(transaction, last).join();
        }
    }

    void foreignStop(Reading reading) {
        uplink.sendOrDrop("StopTransaction", dialect.stop(FOREIGN_TRANSACTION, reading, "Reboot"))
                .join();
    }

    /** Sends what has changed. {@code since} is when the fault began, on the charger's clock. */
    CompletableFuture<?> status(String status, @Nullable Fault fault, Instant since) {
        if (!uplink.canCall()) {
            return Uplink.NOTHING;
        }
        boolean changed = !status.equals(reportedStatus);
        if (fault != null && fault.connector() == 0) {
            if (!wholeFaultReported || reportedStatus.isEmpty()) {
                uplink.call("StatusNotification", dialect.fault(fault, since)).join();
            }
            wholeFaultReported = true;
        } else if (wholeFaultReported) {
            uplink.call("StatusNotification", dialect.status(0, "Available")).join();
            wholeFaultReported = false;
        }
        reportedStatus = status;
        if (!changed) {
            return Uplink.NOTHING;
        }
        return uplink.call(
                "StatusNotification",
                fault != null && fault.connector() != 0 ? dialect.fault(fault, since) : dialect.status(1, status));
    }

    /** Has the next status sent whether or not it has changed. */
    void forgetStatus() {
        reportedStatus = "";
    }

    void strayStatus(String status) {
        uplink.sendOrDrop("StatusNotification", dialect.status(1, status)).join();
    }

    private CompletableFuture<?> sample(Transaction transaction, Reading reading) {
        return uplink.sendOrQueue(
                transaction, () -> uplink.call("MeterValues", dialect.meterValues(transaction.id(), reading)));
    }

    /** Reports a start or a stop, twice if the charger has that quirk. */
    private void report(Transaction transaction, Quirk repeats, Uplink.Message message) {
        for (int times = firmware.has(repeats) ? 2 : 1; times > 0; times--) {
            uplink.sendOrQueue(transaction, message).join();
        }
    }
}
