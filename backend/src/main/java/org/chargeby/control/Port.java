package org.chargeby.control;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A connector, with the profiles that it should have and those that it may have. */
public final class Port {
    /** One refusal is tried again at once. After this many, or one timeout, the charger counts as silent. */
    static final int SILENT_AFTER = 2;

    private static final int MOST_PERIODS = 24;

    private final ChargerRow charger;
    private final ConnectorRow connector;
    private final int voltage;
    private final ProfileRow idle;
    private final @Nullable ProfileRow running;

    Port(ChargerRow charger, ConnectorRow connector, int voltage, ProfileRow idle, @Nullable ProfileRow running) {
        this.charger = charger;
        this.connector = connector;
        this.voltage = voltage;
        this.idle = idle;
        this.running = running;
    }

    /** A new row for a connector's default, or for a session on it. */
    public static ProfileRow newProfile(long connectorId, @Nullable Long sessionId) {
        ProfileRow row = new ProfileRow();
        row.connectorId = connectorId;
        row.sessionId = sessionId;
        row.booked = Steps.ZERO.toString();
        return row;
    }

    public ChargerRow charger() {
        return charger;
    }

    public ConnectorRow connector() {
        return connector;
    }

    ProfileRow idle() {
        return idle;
    }

    /** The running session's profile. */
    public Optional<ProfileRow> running() {
        return Optional.ofNullable(running);
    }

    public int wattsPerAmp() {
        return voltage * connector.phases;
    }

    public Power rating() {
        return new Power((long) connector.maxCurrentA * wattsPerAmp());
    }

    public Wiring wiring() {
        int periods = Math.min(
                MOST_PERIODS, requireNonNullElse(charger.maxPeriods, ChargerLink.Abilities.USUAL.maxPeriods()));
        // A charger that answers is planned for as if it had its default; the writer waits until it really has.
        Steps share = answers(idle) && idle.desired != null ? Steps.parse(idle.desired) : idleEnvelope();
        return new Wiring(wattsPerAmp(), connector.maxCurrentA, (int) share.highest(), periods);
    }

    /** Whether a profile sent now can be expected to take effect. */
    public boolean isSteerable() {
        return running == null ? answers(idle) : answers(running) && (answers(idle) || running.confirmed != null);
    }

    /** Why the charger did not take the last profile, while that is so. */
    public Optional<String> failure() {
        return Stream.of(running, idle)
                .filter(Objects::nonNull)
                .filter(row -> row.failures >= SILENT_AFTER)
                .findFirst()
                .map(row -> row.lastFailure);
    }

    /** The limit that the charger has confirmed, with its recent past. */
    public Steps inForce() {
        if (running != null && running.history != null) {
            return Steps.parse(running.history);
        }
        return idle.confirmed == null ? Steps.constant(connector.maxCurrentA) : Steps.parse(idle.confirmed);
    }

    /** Forgets what was in force before the given time. */
    public void forget(Instant before) {
        if (running != null && running.history != null) {
            running.history = Steps.parse(running.history).from(before).toString();
        }
    }

    /** The most that the connector may allow, whatever has or has not reached it, and whichever car is on it. */
    Steps envelope() {
        Steps most = idleEnvelope().max(Steps.parse(idle.booked));
        return running == null ? most : most.max(orZero(running.confirmed)).max(orZero(running.unconfirmed));
    }

    /** What a connector that cannot be steered keeps: all that it may allow, and its booking for when it is back. */
    Steps kept() {
        return running == null ? envelope() : envelope().max(Steps.parse(running.booked));
    }

    /** Without a profile of ours on top, a charger is unlimited. */
    private Steps idleEnvelope() {
        Steps confirmed = idle.confirmed == null || !charger.oldProfilesCleared
                ? Steps.constant(connector.maxCurrentA)
                : Steps.parse(idle.confirmed);
        return confirmed.max(orZero(idle.unconfirmed));
    }

    private boolean answers(ProfileRow row) {
        return charger.online && row.failures < SILENT_AFTER;
    }

    static Steps orZero(@Nullable String steps) {
        return steps == null ? Steps.ZERO : Steps.parse(steps);
    }
}
