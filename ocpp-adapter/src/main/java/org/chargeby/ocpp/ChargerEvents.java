package org.chargeby.ocpp;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What chargers tell the application. One charger's events come one at a time, in order, on the executor that it was
 * admitted with, and may block. An event is confirmed to the charger only once its method has returned.
 */
public interface ChargerEvents {

    /** A socket has opened. It replaces any earlier one of the same charger. */
    void connected(ChargerLink link);

    /** A socket has closed, perhaps after another has replaced it. */
    void disconnected(ChargerLink link);

    void booted(ChargerLink link, Boot boot);

    void statusChanged(String chargerId, Status status);

    /** The same, with whatever the charger said of an error beside its code. */
    default void statusChanged(String chargerId, Status status, @Nullable String words) {
        statusChanged(chargerId, status);
    }

    CardStatus authorize(String chargerId, String idTag);

    Started started(String chargerId, Start start);

    /**
     * Completes once the samples are stored, so that many chargers' can share a commit. They are most of the traffic,
     * so this alone is called on the socket's own thread, and must leave whatever blocks to {@code executor}.
     */
    CompletableFuture<Void> metered(String chargerId, Metering metering, Executor executor);

    void stopped(String chargerId, Stop stop);

    /** A message about a transaction could not be read. It may be all the record that there is. */
    void unreadable(String chargerId, String reason, String message);

    enum CardStatus {
        ACCEPTED,
        UNKNOWN,
        BLOCKED,
        EXPIRED,
        IN_USE
    }

    record Boot(
            String vendor,
            String model,
            @Nullable String serialNumber,
            @Nullable String firmware) {}

    /** Connector 0 is the charger as a whole. */
    record Status(
            int connector,
            ConnectorStatus status,
            @Nullable String errorCode,
            @Nullable Instant time) {}

    /**
     * The start of a transaction.
     *
     * @param meterWh negative if it is unknown
     * @param time null if it was absent or unreadable
     * @param message the whole as it came
     */
    record Start(
            int connector,
            String idTag,
            long meterWh,
            @Nullable Instant time,
            @Nullable Integer reservationId,
            String message) {}

    record Started(int transactionId, CardStatus card) {}

    /**
     * One moment's readings. A value that is absent or unreadable is null, never zero.
     *
     * @param registerWh over all phases, as is {@code powerW}
     * @param amps on each of the charger's three phases, or empty
     * @param signed readings that the meter has signed, as they came
     */
    record Sample(
            @Nullable Instant time,
            @Nullable BigDecimal registerWh,
            @Nullable Long powerW,
            List<BigDecimal> amps,
            List<String> signed) {}

    /** {@code connector} is negative if it is unknown. */
    record Metering(int connector, @Nullable Integer transactionId, List<Sample> samples, Supplier<String> message) {}

    /** {@code transactionId} and {@code meterWh} are negative if they are unknown. */
    record Stop(
            int transactionId,
            long meterWh,
            @Nullable Instant time,
            String reason,
            List<Sample> samples,
            String message) {}
}
