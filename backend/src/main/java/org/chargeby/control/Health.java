package org.chargeby.control;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.ocpp.ConnectorStatus;
import org.jspecify.annotations.Nullable;

/** What a connector and its charger have lately said, or failed to say, of themselves. */
public record Health(ChargerRow charger, ConnectorRow connector, Instant now) {
    /** A socket that drops this often, each time within {@link #CALM} of the last, cannot be relied on. */
    public static final int MOST_DROPS = 5;

    public static final Duration CALM = Duration.ofMinutes(5);

    /** Error codes that come and go on a charger that works. */
    private static final Set<String> HARMLESS = Set.of("WeakSignal", "LocalListConflict", "ReaderFailure");

    /** Error codes with which a charger cuts the current, whatever status it shows. */
    private static final Set<String> TRIPS = Set.of(
            "GroundFailure",
            "HighTemperature",
            "OverCurrentFailure",
            "OverVoltage",
            "PowerSwitchFailure",
            "UnderVoltage");

    /** An error in the charger's own words. */
    public record Fault(String words, Instant since) {}

    /** Empty until it has said. */
    public static Optional<ConnectorStatus> status(ConnectorRow connector) {
        return Optional.ofNullable(connector.status).map(ConnectorStatus::valueOf);
    }

    /** The words for a status that reports a fault, or nothing for any other. */
    public static Optional<String> faultWords(ConnectorStatus status, @Nullable String code, @Nullable String more) {
        if (status != ConnectorStatus.FAULTED && (code == null || HARMLESS.contains(code))) {
            return Optional.empty();
        }
        return Optional.of(requireNonNullElse(code, "Faulted") + (more == null ? "" : " (" + more + ")"));
    }

    public boolean shows(ConnectorStatus... any) {
        return status(connector).filter(List.of(any)::contains).isPresent();
    }

    /** Since when it has shown its status. */
    public Instant statusSince() {
        return requireNonNullElse(connector.statusAt, Instant.EPOCH);
    }

    /** Since when it has been online, or offline. */
    public Instant linkSince() {
        return requireNonNullElse(charger.onlineChangedAt, Instant.EPOCH);
    }

    /** What it said before its last reboot, reconnect or Preparing does not show that a transaction still runs. */
    public Instant doubtedSince() {
        return Collections.max(List.of(
                linkSince(),
                requireNonNullElse(charger.bootedAt, Instant.EPOCH),
                shows(ConnectorStatus.PREPARING) ? statusSince() : Instant.EPOCH));
    }

    /** Whether it has said, since it last booted, that it has a car and no transaction. */
    public boolean showsCarSinceBoot() {
        return shows(ConnectorStatus.PREPARING, ConnectorStatus.FINISHING)
                && !statusSince().isBefore(requireNonNullElse(charger.bootedAt, Instant.EPOCH));
    }

    public Optional<Fault> chargerFault() {
        return Optional.ofNullable(charger.fault)
                .map(words -> new Fault(words, requireNonNullElse(charger.faultAt, now)));
    }

    /** A connector may report an error and charge all the same. */
    public Optional<Fault> connectorFault() {
        return status(connector)
                .flatMap(status -> faultWords(status, connector.errorCode, connector.faultWords))
                .map(words -> new Fault(words, statusSince()));
    }

    public boolean isOutOfOrder() {
        return charger.fault != null || shows(ConnectorStatus.FAULTED, ConnectorStatus.UNAVAILABLE);
    }

    /** Whether it has been out of order for that long, and in sight. */
    public boolean isOutOfOrderFor(Duration time) {
        Instant since = chargerFault().map(Fault::since).orElse(statusSince());
        return isOutOfOrder()
                && Collections.max(List.of(since, linkSince())).plus(time).isBefore(now);
    }

    /** Whether a car could plug in and charge. */
    public boolean isFree() {
        return charger.online && !isOutOfOrder() && (connector.status == null || shows(ConnectorStatus.AVAILABLE));
    }

    public boolean hasTripped() {
        return connector.errorCode != null && TRIPS.contains(connector.errorCode);
    }

    /** Whether it is out of order, or reports a trip and does not say that it charges all the same. */
    public boolean isCutOff() {
        return isOutOfOrder() || (hasTripped() && !shows(ConnectorStatus.CHARGING));
    }

    /** Whether its status is one that only a transaction has. */
    public boolean showsTransaction() {
        return shows(ConnectorStatus.CHARGING, ConnectorStatus.PAUSED_BY_CAR, ConnectorStatus.PAUSED_BY_CHARGER)
                && !statusSince().isBefore(requireNonNullElse(charger.bootedAt, Instant.EPOCH));
    }

    public boolean keepsDropping() {
        return charger.drops >= MOST_DROPS
                && charger.droppedAt != null
                && charger.droppedAt.plus(CALM).isAfter(now);
    }

    /** Whether its clock is further from ours than the gap between one charger's fall and another's rise. */
    public boolean hasWrongClock() {
        return isWrong(Duration.ofSeconds(charger.clockAheadSeconds));
    }

    public static boolean isWrong(Duration ahead) {
        return ahead.abs().compareTo(Wiring.GAP) > 0;
    }
}
