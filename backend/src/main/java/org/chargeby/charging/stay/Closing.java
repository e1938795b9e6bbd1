package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.control.Port;
import org.chargeby.control.Steps;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.units.Energy;

/** Gives a session its final reading: the charger's stop, or whatever stands in for one that has not come. */
public record Closing(Tx tx, Stay stay, Instant now) {
    /** A stop this soon after a pause began may be the pause's doing. */
    private static final Duration AFTER_PAUSE = Duration.ofMinutes(2);

    /** Late readings come one by one from a queue, and are billed together. */
    private static final Duration MORE_MAY_COME = Duration.ofSeconds(30);

    /** A closing reading may be stamped a moment after the end. */
    private static final Duration AFTER_END = Duration.ofSeconds(5);

    private static final Duration FRESH = Duration.ofMinutes(3);

    /** Ends a session by the charger's stop, which also corrects one that was taken to have ended. */
    public void stop(ChargerEvents.Stop stop) {
        Session session = stay.session();
        SessionRow row = session.row();
        // The stop's own closing reading is no sign that the transaction outlived a reboot.
        boolean broken = isBroken();
        Register register = Registers.of(tx, session);
        List<SampleQueries.Sample> samples = register.read(stop.samples(), now);
        Registers.keep(tx, session, register, now);
        Registers.keepSigned(tx, row.id, stop.samples(), now);
        tx.samples().append(samples, now);
        takeIn(samples);

        Optional<Instant> reported =
                Register.believable(stop.time(), now).filter(time -> !time.isBefore(row.startedAt));
        if (reported.isEmpty()) {
            session.edit().warn("The charger's time of the stop was wrong, so the time of its arrival is used.");
        }
        Instant time = reported.orElse(Collections.max(List.of(now, row.startedAt)));
        Optional<Energy> total = register.since(stop.meterWh(), time);
        if (total.isEmpty()) {
            session.edit()
                    .doubt(
                            tx,
                            "stop",
                            "The meter's %d Wh at the stop cannot follow from %d Wh at the start, so the last good reading is billed."
                                    .formatted(stop.meterWh(), row.meterStartWh),
                            now);
        }
        session.meter().energyWh = total.orElse(session.delivered()).wh();
        row.meterStopWh = stop.meterWh();
        row.stopReason = stop.reason();

        if (tx.sessions().after(row).isEmpty()) {
            ConnectorProfiles.of(tx, row.chargerId, row.connector).ifPresent(ConnectorProfiles::stopCame);
        }
        if (session.state() == StayState.RUNNING && !broken) {
            stay.port().ifPresent(port -> learnFromStop(port, stop.reason(), time));
        }
        stay.change(new StopCause(row.stopOrdered, broken, stay.isLetDown()).of(stop.reason()), time, true);
        if (total.isPresent()) {
            new MeterAudit(tx, session, now).checkPower();
        }
    }

    /** Takes in readings of a session that ended without a stop. They add to its bill, or show that it goes on. */
    public void readingsCame(List<SampleQueries.Sample> samples) {
        SessionRow row = stay.session().row();
        Instant end = requireNonNull(row.stoppedAt);
        boolean risen = takeIn(samples);
        boolean goesOn = samples.stream()
                .anyMatch(sample -> sample.energyWh() != null
                        && sample.takenAt().isAfter(end.plus(AFTER_END))
                        && sample.takenAt().isAfter(now.minus(FRESH)));
        if (goesOn && tx.sessions().after(row).isEmpty()) {
            stay.apply(now, StayEvent.FOUND_RUNNING);
        }
        if (risen && row.bill != null) {
            row.rebillAt = now.plus(MORE_MAY_COME);
        }
    }

    /**
     * Takes the next start's register as the final reading of a session that has had no stop, if it can have got there
     * before the session ended. Returns whether that adds anything.
     */
    boolean endAt(long registerWh, Instant nextStart, boolean sameCar) {
        Session session = stay.session();
        Register register = Registers.of(tx, session);
        Instant end = sameCar ? nextStart : requireNonNullElse(session.row().stoppedAt, nextStart);
        Duration unread = Duration.between(requireNonNullElse(session.meter().takenAt, session.row().startedAt), end);
        // After a longer silence the energy may as well be another car's, whose transaction was never reported.
        Optional<Energy> total = register.since(registerWh, end)
                .filter(energy -> sameCar || unread.compareTo(FRESH) <= 0)
                .filter(energy -> energy.compareTo(session.delivered()) > 0
                        && register.canRise(energy.minus(session.delivered()).wh(), unread));
        total.ifPresent(energy -> session.meter().energyWh = energy.wh());
        return total.isPresent();
    }

    /** Moves a meter that samples no longer move by themselves, and returns whether it has risen. */
    private boolean takeIn(List<SampleQueries.Sample> samples) {
        MeterRow meter = stay.session().meter();
        long before = meter.energyWh;
        for (SampleQueries.Sample sample : samples) {
            Long wh = sample.energyWh();
            if (wh != null && wh >= meter.energyWh) {
                meter.flowedAt = wh > meter.energyWh ? sample.takenAt() : meter.flowedAt;
                meter.previousWh = meter.energyWh;
                meter.previousAt = meter.readAt;
                meter.energyWh = wh;
                meter.powerW = sample.powerW();
                meter.takenAt = sample.takenAt();
                meter.readAt = now;
            }
        }
        return meter.energyWh > before;
    }

    private boolean isBroken() {
        return stay.port()
                        .filter(port ->
                                port.health().isOutOfOrder() || port.health().hasTripped())
                        .isPresent()
                || stay.hasRebooted();
    }

    /** Some chargers end a transaction where they should pause it. */
    private void learnFromStop(Port port, String reason, Instant time) {
        Steps limit = port.inForce();
        Instant shortlyBefore =
                Collections.max(List.of(time.minus(AFTER_PAUSE), stay.session().row().startedAt));
        boolean justPaused = limit.at(time) == 0
                && (shortlyBefore.equals(stay.session().row().startedAt) || !limit.isSteady(shortlyBefore, time));
        if (reason.equalsIgnoreCase("Other") && justPaused) {
            port.charger().stopsAtZero++;
        }
    }
}
