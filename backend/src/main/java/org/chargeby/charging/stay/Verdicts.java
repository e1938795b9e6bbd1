package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.charging.Alert;
import org.chargeby.charging.Event;
import org.chargeby.charging.Verdict;
import org.chargeby.control.Port;
import org.chargeby.db.LineRow;
import org.chargeby.db.Tx;
import org.chargeby.market.Meter;
import org.chargeby.units.Energy;

/** Judges a session's lines by its meter, never by an estimate, and tells of a miss. */
public record Verdicts(Tx tx, Session session, Port port, Instant now) {
    /** A car that took nothing for this long before it left, although it could have, had stopped by itself. */
    private static final Duration STOPPED = Duration.ofMinutes(2);

    private static final Map<Verdict, String> MISSES = Map.of(
            Verdict.CAR_TOO_SLOW, "the car took less than it was offered",
            Verdict.CHARGER_FAULT, "the charger stopped or reported a fault",
            Verdict.CHARGER_REFUSED, "the charger did not follow its limits",
            Verdict.CHARGER_OFFLINE, "the charger was offline or silent",
            Verdict.NO_CAPACITY, "the site had too little capacity");

    /** Empty until the line has been judged. */
    public static Optional<Verdict> of(LineRow line) {
        return Optional.ofNullable(line.outcome).map(Verdict::valueOf);
    }

    /** Judges the lines of a running session that were due by then, as far as its readings reach. */
    public void passDue(Instant by) {
        List<LineRow> due = session.lines().stream()
                .filter(line -> line.outcome == null && !line.deadline.isAfter(by) && isKnown(line))
                .toList();
        if (!due.isEmpty()) {
            Meter meter = meterUpTo(session.heardAt());
            due.forEach(line -> pass(line, session.shortOf(line, meter.at(line.deadline))));
        }
    }

    /**
     * Judges the lines of a session that ended then. One that is short and not yet due has no verdict if the driver
     * chose to leave, or if the next session carries it on.
     *
     * @param lastReadingIsFinal false if the charger may have delivered more than it has reported
     */
    void passAtEnd(Instant end, boolean lastReadingIsFinal) {
        if (session.lines().isEmpty()) {
            return;
        }
        Meter meter = meterUpTo(end);
        boolean cutOff = session.state() == StayState.CUT_OFF;
        for (LineRow line : session.lines()) {
            Energy missing = session.shortOf(line, meter.at(line.deadline));
            boolean due = !line.deadline.isAfter(end);

            if (!missing.isPositive() || (line.outcome == null && !due && isFull(end))) {
                pass(line, missing);
            } else if (line.outcome != null) {
                line.shortWh = missing.wh();
            } else if (cutOff && !due && session.trouble().isEmpty() && port.charger().online) {
                // Nothing had gone wrong: an operator chose to stop it.
                tell(line, missing, "STOPPED_BY_OPERATOR");
            } else if (cutOff || (due && lastReadingIsFinal)) {
                pass(line, missing);
            }
        }
    }

    /** Takes back the verdicts that were passed only because the session seemed to have ended. */
    void reopen() {
        for (LineRow line : session.lines()) {
            if (line.deadline.isAfter(requireNonNull(session.row().stoppedAt))) {
                line.outcome = null;
                line.shortWh = null;
                Alert.DEADLINE_MISSED.withdraw(tx, session.row().siteId, line.id);
            }
        }
    }

    /** Whether a reading says how the line stood at its deadline, or nothing can have flowed since the last. */
    private boolean isKnown(LineRow line) {
        return !session.heardAt().isBefore(line.deadline)
                || !session.shortOf(line, session.delivered()).isPositive()
                || session.car().takesNothing()
                || port.health().isOutOfOrder()
                || !port.inForce()
                        .energy(session.heardAt(), line.deadline, amps -> amps * port.wattsPerAmp())
                        .isPositive();
    }

    private Meter meterUpTo(Instant time) {
        return session.history(tx, new Meter.Reading(time, session.delivered()));
    }

    private void pass(LineRow line, Energy missing) {
        Verdict verdict = missing.isPositive() ? cause(line) : Verdict.KEPT;
        line.outcome = verdict.name();
        line.shortWh = missing.wh();
        if (MISSES.containsKey(verdict)) {
            tell(line, missing, verdict.name());
            Alert.DEADLINE_MISSED.raise(
                    tx,
                    session.row().siteId,
                    line.id,
                    "%s was %s kWh short of what it had bought: %s."
                            .formatted(session.describe(), missing.kwh(), MISSES.get(verdict)),
                    now);
        } else {
            Alert.DEADLINE_MISSED.withdraw(tx, session.row().siteId, line.id);
        }
    }

    private void tell(LineRow line, Energy missing, String cause) {
        Events.record(
                tx,
                Event.BUNDLE_MISSED,
                session.row(),
                Map.of("line", line.number, "shortKwh", missing.kwh(), "cause", cause),
                now);
    }

    private Verdict cause(LineRow line) {
        Instant end = requireNonNullElse(session.row().stoppedAt, now);
        if (isFull(Collections.min(List.of(end, line.deadline)))) {
            return Verdict.CAR_FULL;
        }
        if (port.health().isCutOff()) {
            return Verdict.CHARGER_FAULT;
        }
        if (port.failure().isPresent() || port.isUncontrolled() || port.charger().suspect) {
            return Verdict.CHARGER_REFUSED;
        }
        return session.trouble().map(Trouble::verdict).orElseGet(() -> unforeseenCause(line));
    }

    private Verdict unforeseenCause(LineRow line) {
        if (!port.charger().online || port.health().linkSince().isAfter(line.boughtAt)) {
            return Verdict.CHARGER_OFFLINE;
        }
        if (session.state() == StayState.CUT_OFF || session.state() == StayState.CONTINUED) {
            return Verdict.CHARGER_FAULT;
        }
        // A car that was offered all that it could use up to the end was not held back by the site.
        CarState car = session.car();
        boolean limited =
                car.peakW() != null || requireNonNullElse(car.wattsPerAmp(), port.wattsPerAmp()) < port.wattsPerAmp();
        return limited && port.inForce().at(line.deadline.minusSeconds(1)) > 0
                ? Verdict.CAR_TOO_SLOW
                : Verdict.NO_CAPACITY;
    }

    /** It may have filled up while its charger was offline, so that only the queued readings show it. */
    private boolean isFull(Instant by) {
        Instant stopped = session.flowedAt();
        return session.car().full()
                || (stopped.plus(STOPPED).isBefore(Collections.min(List.of(by, session.heardAt())))
                        && !port.health().isOutOfOrder()
                        && !port.health().hasTripped()
                        && port.inForce().at(stopped.plus(STOPPED)) > 0
                        && Taper.isShown(tx, session, port.inForce()));
    }
}
