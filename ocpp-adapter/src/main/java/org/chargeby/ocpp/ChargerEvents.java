package org.chargeby.ocpp;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What chargers tell the application. One charger's events come one at a time, in order, on a thread that may block. An
 * event is confirmed to the charger only once its method has returned.
 */
public interface ChargerEvents {

    /** Decides on a charger that knocks. The password is null if it gave none, or gave one under another name. */
    Admission admit(String chargerId, byte @Nullable [] password, String address);

    /** A socket has opened. It replaces any earlier one of the same charger. */
    void connected(ChargerLink link);

    /** A socket has closed, perhaps after another has replaced it. */
    void disconnected(ChargerLink link);

    void booted(ChargerLink link, Boot boot);

    void statusChanged(String chargerId, Status status);

    CardStatus authorize(String chargerId, String idTag);

    Started started(String chargerId, Start start);

    /** Completes once the samples are stored, so that many chargers' can share a commit. */
    CompletableFuture<Void> metered(String chargerId, Metering metering);

    void stopped(String chargerId, Stop stop);

    /** A message about a transaction could not be read. It may be all the record that there is. */
    void unreadable(String chargerId, String reason, String message);

    sealed interface Admission {
        /** {@code zone} is for the times that the charger gives without one. */
        record Admitted(ZoneId zone) implements Admission {}

        record Unknown() implements Admission {}

        record WrongPassword() implements Admission {}
    }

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

    /** {@code time} is null if it was absent or unreadable, and {@code message} is the whole as it came. */
    record Start(
            int connector,
            String idTag,
            long meterWh,
            @Nullable Instant time,
            String message) {}

    record Started(int transactionId, CardStatus card) {}

    /** Totals over all phases. A value that is absent or unreadable is null, never zero. */
    record Sample(
            @Nullable Instant time,
            @Nullable Long registerWh,
            @Nullable Long powerW) {}

    record Metering(int connector, @Nullable Integer transactionId, List<Sample> samples, String message) {}

    record Stop(
            int transactionId,
            long meterWh,
            @Nullable Instant time,
            String reason,
            List<Sample> samples,
            String message) {}
}
