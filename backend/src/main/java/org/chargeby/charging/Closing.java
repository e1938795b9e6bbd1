package org.chargeby.charging;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.chargeby.market.Line;
import org.chargeby.market.Meter;
import org.chargeby.market.Timeline;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Visit;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Ends sessions at a locked site: the final reading, the verdicts, the bill, and the capacity back to the others. */
final class Closing {
    /** The power says something of the energy only where it was read this often. */
    private static final Duration DENSE = Duration.ofMinutes(5);

    private static final double DISAGREEMENT = 0.5;
    private static final long DISAGREEMENT_WH = 2000;
    /** A profile's cushion gives away less than this share of a bundle, and this much. */
    private static final double USUAL_OVERRUN = 0.1;

    private static final BigDecimal USUAL_OVERRUN_KWH = BigDecimal.ONE;

    private final Tx tx;
    private final Installation installation;
    private final Instant now;

    Closing(Tx tx, Installation installation) {
        this.tx = tx;
        this.installation = installation;
        now = installation.now();
    }

    /** Ends a session by the charger's stop, which also corrects one that was presumed to have ended. */
    void stop(SessionRow row, ChargerEvents.Stop stop) {
        Register register = Register.settled(tx, row, stop.samples(), now);
        register.keepSigned(tx, stop.samples(), now);
        tx.samples().append(register.read(stop.samples(), now), now);
        Session session = lock(row);
        Optional<Instant> reported =
                Register.believable(stop.time(), now).filter(time -> !time.isBefore(row.startedAt));
        if (reported.isEmpty()) {
            session.warn("The charger's time of the stop was wrong, so the time of its arrival is used.");
        }
        Instant time = reported.orElse(Collections.max(List.of(now, row.startedAt)));
        Energy sampled = session.delivered();
        Optional<Energy> total = register.since(stop.meterWh(), time)
                .filter(energy -> energy.plus(Register.ROUNDING).compareTo(sampled) >= 0);
        if (total.isEmpty()) {
            doubt(
                    session,
                    "The meter's %d Wh at the stop cannot follow from %d Wh at the start, so the last good reading is billed."
                            .formatted(stop.meterWh(), row.meterStartWh));
        }
        session.meter().energyWh = total.orElse(sampled).wh();
        row.meterStopWh = stop.meterWh();
        close(session, time, stop.reason());
        if (isOverrun(session)) {
            doubt(session, "The charger delivered well beyond the bundle, and that energy is not billed.");
        }
        fromPower(row)
                .filter(expected -> total.isPresent() && disagrees(expected, session.delivered()))
                .ifPresent(expected -> doubt(
                        session,
                        "The meter counted %s kWh, but the power that it reported comes to %s kWh."
                                .formatted(session.delivered().kwh(), expected.kwh())));
    }

    /** Ends a session whose connector has moved on without a stop, at its last reading. */
    void presumeEnded(SessionRow row, Instant time) {
        close(lock(row), Collections.max(List.of(time, row.startedAt)), null);
    }

    private Session lock(SessionRow row) {
        return new Session(row, tx.sessions().lockMeter(row.id), tx.sessions().lines(row));
    }

    private void close(Session session, Instant time, @Nullable String reason) {
        SessionRow row = session.row();
        boolean wasRunning = row.stoppedAt == null;
        row.stoppedAt = time;
        row.stopReason = reason;
        row.atRisk = false;
        Alert.DEADLINE_AT_RISK.withdraw(tx, row.siteId, row.id);
        session.meter().closed = true;
        Receipt receipt = Receipt.drawUp(tx, session);
        row.bill = Json.write(receipt);
        row.cost = receipt.total();
        Event.SESSION_STOPPED.record(tx, row, Map.of(), now);
        installation.port(row.chargerId, row.connector).ifPresent(port -> {
            if (wasRunning) {
                port.endSession();
                Commissioning.running(tx, session, port)
                        .ifPresent(test -> test.end("The test was broken off, because the session ended.", now));
            }
            // Without the stop the last reading may be old, and would make a miss of a deadline that was kept.
            if (reason != null && Verdict.isDue(session, time)) {
                Verdict.pass(
                        tx,
                        session,
                        port,
                        session.history(tx, new Meter.Reading(time, session.delivered())),
                        time,
                        now);
            }
            if (wasRunning && session.delivered().isPositive()) {
                Forecasts.remember(tx, row.siteId, visit(session, port, time));
            }
        });
        tx.fleet().profileOfSession(row.id).ifPresent(tx::remove);
        tx.sessions().dropUnsoldMenus(row.id, now.plus(Timeline.HORIZON));
    }

    private Visit visit(Session session, Port port, Instant left) {
        Power power = new Power(new CarWatch(tx, session, port).remembered().watts(port.connector().maxCurrentA));
        Instant arrived = session.row().startedAt;
        // A car without a bundle charges at once, however long it stays.
        Instant atOnce = arrived.plusSeconds(session.delivered().wh() * 3600 / power.watts())
                .plus(Timeline.QUARTER.multipliedBy(2));
        Instant due = session.bundle().stream()
                .map(Line::deadline)
                .max(Comparator.naturalOrder())
                .orElse(atOnce);
        return new Visit(arrived, Collections.min(List.of(due, left)), session.delivered(), power);
    }

    /** The energy by the readings of power, if they cover the session. */
    private Optional<Energy> fromPower(SessionRow row) {
        Instant time = row.startedAt;
        Energy sum = Energy.ZERO;
        for (SampleQueries.Sample sample : tx.samples().of(row.id)) {
            Duration between = Duration.between(time, sample.takenAt());
            if (sample.powerW() != null && !between.isNegative() && between.compareTo(DENSE) <= 0) {
                sum = sum.plus(new Power(sample.powerW()).over(between));
                time = sample.takenAt();
            }
        }
        return time.plus(DENSE).isBefore(requireNonNull(row.stoppedAt)) ? Optional.empty() : Optional.of(sum);
    }

    private static boolean disagrees(Energy one, Energy other) {
        return Math.abs(one.wh() - other.wh())
                > Math.max(DISAGREEMENT_WH, DISAGREEMENT * one.max(other).wh());
    }

    private boolean isOverrun(Session session) {
        Energy overrun = session.delivery(session.bundle(), session.delivered()).overrun();
        return overrun.kwh().compareTo(USUAL_OVERRUN_KWH) > 0
                && overrun.wh() > USUAL_OVERRUN * session.delivered().wh();
    }

    private void doubt(Session session, String warning) {
        session.warn(warning);
        Alert.DOUBTFUL_BILL.raise(tx, session.row().siteId, session.id(), session.describe() + ": " + warning, now);
    }
}
