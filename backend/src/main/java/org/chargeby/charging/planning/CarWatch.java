package org.chargeby.charging.planning;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.stay.CarMemory;
import org.chargeby.charging.stay.CarState;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Taper;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.control.CarModel;
import org.chargeby.control.Obedience;
import org.chargeby.control.Obedience.Reading;
import org.chargeby.control.Port;
import org.chargeby.control.Steps;
import org.chargeby.control.Wiring;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * What the meter says of the car on a connector: how much it can take, and whether it has stopped. Looking changes
 * nothing; a round stores what has been seen.
 *
 * @param reading the latest, if that is of the present and has not been counted
 * @param settled whether the car had been offered the same current for some time by then
 */
public record CarWatch(CarState car, CarMemory memory, Optional<Reading> reading, boolean settled) {
    /** For this long after a charger is back, its readings may be old ones from its queue. */
    public static final Duration BACKLOG = Duration.ofSeconds(45);

    private static final Duration SETTLES = Obedience.SETTLES;

    /** A car that has taken nothing of an offer for this long has stopped. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Less is what a car's electronics take before it decides not to charge. */
    private static final Energy STARTED = new Energy(50);

    /**
     * A power this far above what the currents explain is on more phases, or at a higher voltage, than is registered.
     */
    private static final double UNEXPLAINED = 1.3;

    static CarWatch look(Tx tx, Session session, Port port, Instant now) {
        CarMemory memory = CarMemory.of(tx, session, port);
        CarState car = session.car();
        if (!port.charger().online) {
            return new CarWatch(car, memory, Optional.empty(), false);
        }
        SessionRow row = session.row();
        MeterRow meter = session.meter();
        Instant back = port.health().linkSince();
        boolean current = !back.isAfter(row.startedAt) || session.loadReadAt().isAfter(back.plus(BACKLOG));
        boolean fresh =
                current && (row.watchedAt == null || session.loadReadAt().isAfter(row.watchedAt));
        Steps offer = port.inForce();
        Optional<Reading> reading = reading(session, port, memory);
        boolean settled = reading.filter(found -> current
                        && (meter.powerW != null || found.to().equals(meter.readAt))
                        && offer.at(found.to()) >= Wiring.MIN_AMPS
                        && offer.isSteady(found.from().minus(SETTLES), found.to()))
                .isPresent();
        boolean paused = port.health().shows(ConnectorStatus.PAUSED_BY_CAR);
        if (settled && power(meter).compareTo(Session.IDLE) > 0 && !paused) {
            car = fresh ? learn(car, memory, session, port) : car.awake();
        } else if (port.health().isOutOfOrder() || port.health().hasTripped()) {
            // A charger that derates and then trips looks like a battery that fills, and may tell of its fault last.
            car = car.full()
                            && port.health()
                                    .statusSince()
                                    .isBefore(session.flowedAt().plus(PATIENCE))
                            && port.health().connectorFault().isPresent()
                    ? car.awake()
                    : car;
        } else if (!car.takesNothing()
                && isOffered(offer, now.minus(PATIENCE), now)
                && now.isAfter(Collections.max(List.of(row.startedAt, back)).plus(PATIENCE))
                && (paused
                        || (settled
                                && !isWithheld(session, port)
                                && isReadSinceStatus(session, port)
                                && meter.readAt.isAfter(now.minus(PATIENCE.dividedBy(2)))))) {
            car = stopped(tx, car, session, offer, now);
        }
        return new CarWatch(car, memory, reading.filter(found -> fresh), settled);
    }

    static boolean isOffered(Steps offer, Instant from, Instant to) {
        return offer.at(to) >= Wiring.MIN_AMPS
                && offer.map(amps -> amps >= Wiring.MIN_AMPS ? 1 : 0).isSteady(from, to);
    }

    /** A reading from before the connector's present status, such as one during a fault, shows nothing of the car. */
    public static boolean isReadSinceStatus(Session session, Port port) {
        return session.meter().readAt.isAfter(port.health().statusSince().plus(SETTLES));
    }

    /** Whether it is the charger that gives nothing, as some do for minutes after a pause. */
    static boolean isWithheld(Session session, Port port) {
        return port.health().shows(ConnectorStatus.PAUSED_BY_CHARGER)
                && Objects.equals(session.meter().powerW, 0L)
                && port.inForce().at(session.meter().readAt.minus(SETTLES)) > 0;
    }

    /** As measured, or else as remembered. */
    CarModel model(Port port) {
        return model(car, memory, port);
    }

    private static CarModel model(CarState car, CarMemory memory, Port port) {
        Integer wattsPerAmp = car.wattsPerAmp();
        return wattsPerAmp == null
                ? memory.model()
                : new CarModel(
                        Math.min(wattsPerAmp, port.wattsPerAmp()),
                        Optional.ofNullable(car.peakW()).map(Power::new).orElse(null));
    }

    /** Only a car that slowed down first is taken to be full. */
    private static CarState stopped(Tx tx, CarState car, Session session, Steps offer, Instant now) {
        if (session.delivered().compareTo(STARTED) < 0 && car.topPowerW() == 0) {
            return car.stoppedBy(Trouble.CAR_NOT_STARTING);
        }
        if (Taper.isShown(tx, session, offer)) {
            return car.filled();
        }
        return car.stoppedBy(
                isOffered(offer, session.flowedAt().minus(PATIENCE.dividedBy(2)), now)
                        ? Trouble.CAR_STOPPED
                        : Trouble.CAR_ASLEEP);
    }

    private static CarState learn(CarState car, CarMemory memory, Session session, Port port) {
        MeterRow meter = session.meter();
        long amps = port.inForce().at(session.loadReadAt());
        Power taken = power(meter);
        CarModel model = model(car, memory, port).observe(amps, taken, memory.voltage(), memory.phases());
        Power peak = model.peak();
        long top = Math.max(car.topPowerW(), taken.watts());
        long lost = 0;
        if (peak != null && taken.watts() < amps * model.wattsPerAmp()) {
            Duration since =
                    Duration.between(requireNonNullElse(session.row().watchedAt, meter.previousAt), meter.readAt);
            lost = Math.min(PATIENCE.toSeconds(), since.toSeconds()) * (top - taken.watts()) / top;
        }
        return new CarState(
                model.wattsPerAmp(),
                peak == null ? null : peak.watts(),
                top,
                car.taperSeconds() + (int) lost,
                false,
                null);
    }

    /** The current, as measured or as it follows from the power or else from the energy between two readings. */
    private static Optional<Reading> reading(Session session, Port port, CarMemory memory) {
        MeterRow meter = session.meter();
        Instant started = session.row().startedAt;
        Instant loadAt = session.loadReadAt();
        if (loadAt.isAfter(meter.readAt)) {
            double amps =
                    meter.powerW == null ? requireNonNullElse(meter.currentMa, 0L) / 1000.0 : amps(meter, port, memory);
            return Optional.of(new Reading(loadAt, loadAt, amps))
                    .filter(any -> !loadAt.minus(SETTLES).isBefore(started));
        }
        boolean usable = meter.powerW != null
                ? !meter.readAt.minus(SETTLES).isBefore(started)
                : Duration.between(meter.previousAt, meter.readAt).compareTo(SETTLES) >= 0
                        && meter.previousAt.isAfter(started.plus(SETTLES));
        return usable
                ? Optional.of(new Reading(
                        meter.powerW != null ? meter.readAt : meter.previousAt,
                        meter.readAt,
                        amps(meter, port, memory)))
                : Optional.empty();
    }

    /** Without currents, all phases count: a guess at fewer would make a slow car look over its limit. */
    private static double amps(MeterRow meter, Port port, CarMemory memory) {
        double byPower = (double) power(meter).watts() / (memory.voltage() * memory.phases());
        if (meter.currentMa == null || port.connector().dcPowerW != null) {
            return byPower;
        }
        double measured = meter.currentMa / 1000.0;
        return meter.powerW != null && byPower > UNEXPLAINED * measured ? byPower : measured;
    }

    private static Power power(MeterRow meter) {
        return meter.powerW != null
                ? new Power(meter.powerW)
                : new Energy(meter.energyWh - meter.previousWh).per(Duration.between(meter.previousAt, meter.readAt));
    }
}
