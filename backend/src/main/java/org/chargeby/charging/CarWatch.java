package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.chargeby.control.CarModel;
import org.chargeby.control.Port;
import org.chargeby.control.Steps;
import org.chargeby.control.Wiring;
import org.chargeby.db.CardRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Learns from the meter what the car on a connector can take, and when it is full. */
final class CarWatch {
    /** A car follows a new limit within this time. */
    private static final Duration SETTLES = Duration.ofSeconds(30);
    /** A car that has taken nothing of an offer for this long is full or asleep. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    /** Less is a car's electronics rather than its charger. */
    private static final Power IDLE = new Power(200);
    /** Later in a session a low power may be the taper, which is not worth remembering. */
    private static final Energy EARLY = new Energy(2000);

    private final Tx tx;
    private final SessionRow session;
    private final MeterRow meter;
    private final Port port;
    private final int voltage;

    CarWatch(Tx tx, Session session, Port port) {
        this.tx = tx;
        this.session = session.row();
        this.meter = session.meter();
        this.port = port;
        voltage = port.wattsPerAmp() / port.connector().phases;
    }

    /** As measured, or else as remembered. */
    CarModel model() {
        return session.wattsPerAmp == null
                ? remembered()
                : new CarModel(Math.min(session.wattsPerAmp, port.wattsPerAmp()), power(session.carPowerW));
    }

    /** The car that the card last brought, or else one that takes all that the connector has. */
    CarModel remembered() {
        Optional<CardRow> card = card();
        int phases = port.connector().phases;
        return new CarModel(
                voltage * Math.min(phases, card.map(row -> row.carPhases).orElse(phases)),
                card.map(row -> power(row.carPowerW)).orElse(null));
    }

    /** What the car has probably had since its last reading. */
    Energy unmetered(Instant now) {
        return session.carFull ? Energy.ZERO : port.inForce().energy(meter.readAt, now, model()::watts);
    }

    void observe(Instant now) {
        Steps offer = port.inForce();
        Optional<Power> taken = takenUnderSteadyOffer(offer);
        boolean paused = ConnectorStatus.PAUSED_BY_CAR.name().equals(port.connector().status);
        boolean draws = taken.filter(power -> power.compareTo(IDLE) > 0).isPresent();
        if (draws && !paused) {
            session.carFull = false;
            learn(offer.at(meter.readAt), taken.orElseThrow());
        } else if (isOffered(offer, now.minus(PATIENCE), now) && now.isAfter(session.startedAt.plus(PATIENCE))) {
            session.carFull |= paused || (taken.isPresent() && meter.readAt.isAfter(now.minus(PATIENCE.dividedBy(2))));
        }
        Instant needed = meter.previousAt.isBefore(now.minus(PATIENCE)) ? meter.previousAt : now.minus(PATIENCE);
        port.forget(needed.minus(SETTLES));
    }

    private Optional<Power> takenUnderSteadyOffer(Steps offer) {
        if (meter.powerW != null) {
            Instant from = meter.readAt.minus(SETTLES);
            return isOffered(offer, from, meter.readAt) && !from.isBefore(session.startedAt)
                    ? Optional.of(new Power(meter.powerW))
                    : Optional.empty();
        }
        Duration between = Duration.between(meter.previousAt, meter.readAt);
        return between.compareTo(SETTLES) >= 0
                        && meter.previousWh > 0
                        && isOffered(offer, meter.previousAt.minus(SETTLES), meter.readAt)
                ? Optional.of(new Energy(meter.energyWh - meter.previousWh).per(between))
                : Optional.empty();
    }

    private void learn(long amps, Power taken) {
        CarModel car = model().observe(amps, taken, voltage, port.connector().phases);
        Power peak = car.peak();
        session.carPowerW = peak == null ? null : peak.watts();
        if (session.wattsPerAmp == null && meter.energyWh < EARLY.wh()) {
            card().ifPresent(card -> {
                card.carPowerW = session.carPowerW;
                card.carPhases = car.phases(voltage) < port.connector().phases ? car.phases(voltage) : null;
            });
        }
        session.wattsPerAmp = car.wattsPerAmp();
    }

    private Optional<CardRow> card() {
        return Optional.ofNullable(session.cardId).flatMap(id -> tx.find(CardRow.class, id));
    }

    private static boolean isOffered(Steps offer, Instant from, Instant to) {
        return offer.at(to) >= Wiring.MIN_AMPS && offer.isSteady(from, to);
    }

    private static @Nullable Power power(@Nullable Long watts) {
        return watts == null ? null : new Power(watts);
    }
}
