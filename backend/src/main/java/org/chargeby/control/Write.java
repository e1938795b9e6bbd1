package org.chargeby.control;

import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.ocpp.Profile;
import org.jspecify.annotations.Nullable;

/**
 * A profile on its way to a charger, and what its answer means.
 *
 * @param before what the row's {@code unconfirmed} was, as {@code pending} is what it is meanwhile
 */
record Write(
        long rowId,
        int sending,
        Rung rung,
        Steps amps,
        @Nullable Steps before,
        Steps pending) {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration LATER_RETRY = Duration.ofSeconds(15);
    private static final int MOST_DOUBLINGS = 6;

    /** A connector in one of these has no transaction, which is reason enough to refuse a profile for one. */
    private static final ConnectorStatus[] OVER = {
        ConnectorStatus.FINISHING, ConnectorStatus.UNAVAILABLE, ConnectorStatus.FAULTED
    };

    /** How far before the earlier of its clock and ours the profile of a charger with a wrong clock starts. */
    private static final Duration LONG_BEFORE = Duration.ofHours(2);

    static Write of(Port port, ProfileRow row, Steps amps, Instant now) {
        Optional<Steps> before = new Schedules(row).unconfirmed();
        // By a wrong clock, the periods that are past may be still to come.
        Steps pending = before.map(sent -> port.health().hasWrongClock() ? sent : sent.from(now.minus(Wiring.GAP)))
                .orElse(Steps.ZERO)
                .max(amps);
        return new Write(row.id, row.sendings + 1, port.rung(row), amps, before.orElse(null), pending);
    }

    /** These amps in the shape of a rung. */
    static Profile profile(Port port, Rung rung, @Nullable Integer transactionId, Steps amps, Instant now) {
        Profile.Purpose purpose = rung.purpose().orElseThrow();
        ConnectorRow connector = port.connector();
        boolean direct = connector.dcPowerW != null;

        return new Profile(
                connector.number,
                purpose,
                rung.isRelative(),
                purpose == Profile.Purpose.TRANSACTION ? transactionId : null,
                amps.list(port.health().hasWrongClock() ? longBefore(port.charger(), now) : now).stream()
                        .map(step -> new Profile.Period(step.from(), (int) step.value()))
                        .toList(),
                port.isInWatts(rung) ? new Profile.Watts(port.wattsPerAmp(), direct ? null : connector.phases) : null);
    }

    /** Returns whether the site must be planned again. */
    boolean record(Installation installation, Answer answer, boolean connected) {
        for (Port port : installation.ports()) {
            Optional<ProfileRow> row =
                    port.rows().filter(candidate -> candidate.id == rowId).findFirst();
            // After another write, a reboot or a step of the ladder, this answer no longer says what is in force.
            if (row.isPresent() && row.get().sendings == sending && port.rung(row.get()) == rung) {
                Metrics.counter("chargeby.profiles", "answer", answer.kind().name())
                        .increment();
                if (answer.equals(Answer.UNSENT)) {
                    new Schedules(row.get()).setUnconfirmed(before);
                    return false;
                }
                return answer.isAccepted()
                        ? confirm(installation, port, row.get())
                        : connected && fail(installation, port, row.get(), answer);
            }
        }
        return false;
    }

    static void backOff(ProfileRow row, Answer answer, Instant now) {
        row.failures = Math.max(row.failures + 1, answer.kind() == Answer.Kind.NONE ? Port.SILENT_AFTER : 0);
        row.lastFailure = answer.status();
        int doublings = Math.min(row.failures - Port.SILENT_AFTER, MOST_DOUBLINGS);
        row.notBefore = now.plus(doublings < 0 ? FIRST_RETRY : LATER_RETRY.multipliedBy(1L << doublings));
    }

    private boolean confirm(Installation installation, Port port, ProfileRow row) {
        boolean hadFailed = row.lastFailure != null;
        if (row.sessionId != null) {
            new Schedules(row).setHistory(port.inForce().then(installation.now(), amps));
            row.inDoubt &= !port.health().showsTransaction();
            if (rung.outlivesSession()) {
                hold(port.idle(), installation.now());
            }
            // It has replaced whatever was left, for the profiles of a connector's transactions all have one id.
            new Schedules(port.idle()).dropLeftover();
        }
        hold(row, installation.now());
        port.countWrite();
        return new Ladder(installation, port).accepted(row, amps.periods()) || hadFailed;
    }

    /** Before its start a profile is not in force, and the charger is unlimited. */
    private static Instant longBefore(ChargerRow charger, Instant now) {
        Instant start = now.plusSeconds(Math.min(0, charger.clockAheadSeconds)).minus(LONG_BEFORE);
        return Collections.max(List.of(start, Instant.EPOCH.plusSeconds(60)));
    }

    private void hold(ProfileRow row, Instant now) {
        Schedules schedules = new Schedules(row);
        if (row.sessionId == null && !schedules.confirmed().equals(Optional.of(amps))) {
            row.switchedAt = now;
        }
        schedules.confirm(amps);
        row.failures = 0;
        row.lastFailure = null;
        row.notBefore = null;
    }

    /** Silence means that nobody knows, so only a refusal moves the ladder. */
    private boolean fail(Installation installation, Port port, ProfileRow row, Answer answer) {
        backOff(row, answer, installation.now());
        if (answer.kind() == Answer.Kind.REFUSED) {
            Schedules schedules = new Schedules(row);
            if (schedules.unconfirmed().equals(Optional.of(pending))) {
                schedules.setUnconfirmed(before);
            }
            if (row.sessionId == null || !(row.inDoubt || port.health().shows(OVER))) {
                new Ladder(installation, port).refused(row, amps.periods());
            }
        }
        return true;
    }
}
