package org.chargeby.ocpp;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that leaves the charger's limits as they are. Connector 0 is the charger as a whole. */
public sealed interface Order {
    record SetAvailability(int connector, boolean operative) implements Order {}

    record Reset(boolean hard) implements Order {}

    record Unlock(int connector) implements Order {}

    record ClearCardCache() implements Order {}

    /** A message of a vendor's own. */
    record Transfer(
            String vendorId,
            @Nullable String messageId,
            @Nullable String data) implements Order {}

    /** Asks for the limits that the charger means to follow. Its answer is a hint, in a unit of its own choosing. */
    record ReadSchedule(int connector, Duration duration) implements Order {}

    record Trigger(Wanted message, @Nullable Integer connector) implements Order {}

    /** The answer's details hold the {@code listVersion}. */
    record ReadCardListVersion() implements Order {}

    /** Replaces the cards that may charge while the charger is offline, or adds to them. */
    record SendCards(int version, boolean replace, List<Card> cards) implements Order {}

    record Reserve(int id, int connector, String idTag, Instant until) implements Order {}

    record CancelReservation(int id) implements Order {}

    record UpdateFirmware(
            int id, String location, Instant from, @Nullable Signature signature) implements Order {}

    record UploadLog(
            int id,
            Log log,
            String location,
            @Nullable Instant from,
            @Nullable Instant to) implements Order {}

    record ListCertificates(Root root) implements Order {}

    record InstallCertificate(Root root, String pem) implements Order {}

    /** Names the certificate as {@link ListCertificates} does. */
    record DeleteCertificate(Hash hashAlgorithm, String issuerNameHash, String issuerKeyHash, String serialNumber)
            implements Order {}

    /** Hands the charger the certificate that it asked for. */
    record DeliverCertificate(String chainPem) implements Order {}

    /** What the display says before anyone has shown a card. */
    record ShowStandardPrice(String text, BigDecimal pricePerKwh) implements Order {}

    record ShowPrice(String idTag, String text) implements Order {}

    record ShowRunningCost(int transactionId, Instant time, long meterWh, BigDecimal cost, BigDecimal pricePerKwh)
            implements Order {}

    record ShowFinalCost(int transactionId, BigDecimal cost, String text) implements Order {}

    enum Wanted {
        BOOT,
        HEARTBEAT,
        STATUS,
        METER_VALUES,
        DIAGNOSTICS_STATUS,
        FIRMWARE_STATUS,
        LOG_STATUS,
        SIGNED_FIRMWARE_STATUS,
        CERTIFICATE_REQUEST
    }

    enum Log {
        /** The one that every charger has. The other two belong to the security extension. */
        DIAGNOSTICS,
        EXTENDED_DIAGNOSTICS,
        SECURITY
    }

    /** Whom a root certificate vouches for. */
    enum Root {
        BACKEND,
        MANUFACTURER
    }

    enum Hash {
        SHA256,
        SHA384,
        SHA512
    }

    record Card(String idTag, boolean blocked, @Nullable Instant expiresAt) {}

    record Signature(String certificatePem, String base64) {}
}
