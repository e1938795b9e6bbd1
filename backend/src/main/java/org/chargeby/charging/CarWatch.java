package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.control.CarModel;
import org.chargeby.control.Obedience;
import org.chargeby.control.Obedience.Reading;
import org.chargeby.control.Port;
import org.chargeby.control.Steps;
import org.chargeby.control.Wiring;
import org.chargeby.db.CardRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Learns from the meter what the car on a connector can take, and when it is full. */
final class CarWatch {
    private static final Duration SETTLES = Obedience.SETTLES;

    /** A car that has taken nothing of an offer for this long is full or asleep. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** For this long after a charger is back, its readings may be old ones from its queue. */
    private static final Duration BACKLOG = Duration.ofSeconds(45);

    private static final Duration LONGEST_TAPER = Duration.ofHours(2);

    /** Less is a car's electronics rather than its charger. */
    private static final Power IDLE = new Power(200);

    /** Later in a session a low power may be the taper, which is not worth remembering. */
    private static final Energy EARLY = new Energy(2000);

    private final Tx tx;
    private final SessionRow session;
    private final MeterRow meter;
    private final Port port;
    private final int phases;
    private final int voltage;

    CarWatch(Tx tx, Session session, Port port) {
        this.tx = tx;
        this.session = session.row();
        this.meter = session.meter();
        this.port = port;
        phases = isDirect() ? 1 : port.connector().phases;
        voltage = port.wattsPerAmp() / phases;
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
        return new CarModel(
                voltage * Math.min(phases, card.map(row -> row.carPhases).orElse(phases)),
                card.map(row -> power(row.carPowerW)).orElse(null));
    }

    /** The time that the card's car lost to tapering when it was last filled, less what it has lost this time. */
    Duration taper() {
        return Duration.ofSeconds(Math.max(0, session.taperExpectedSeconds - session.taperSeconds));
    }

    /** What the car has probably had since its last reading. */
    Energy unmetered(Instant now) {
        return session.carFull || isWithheld() ? Energy.ZERO : port.inForce().energy(meter.readAt, now, model()::watts);
    }

    /** Takes in the meter, and returns its reading if that is of the present and has not been counted. */
    Optional<Reading> observe(Instant now) {
        Instant back = Objects.requireNonNullElse(port.charger().onlineChangedAt, now);
        boolean current = !back.isAfter(session.startedAt) || meter.readAt.isAfter(back.plus(BACKLOG));
        boolean fresh = current && (session.watchedAt == null || meter.readAt.isAfter(session.watchedAt));
        Steps offer = port.inForce();
        Optional<Reading> reading = reading();
        Optional<Power> taken = reading.filter(
                        found -> current && isOffered(offer, found.from().minus(SETTLES), found.to()))
                .map(found -> power());
        boolean paused = ConnectorStatus.PAUSED_BY_CAR.name().equals(port.connector().status);
        if (taken.filter(power -> power.compareTo(IDLE) > 0).isPresent() && !paused) {
            session.carFull = false;
            if (fresh) {
                learn(offer.at(meter.readAt), taken.get());
            }
        } else if (isOffered(offer, now.minus(PATIENCE), now)
                && now.isAfter(session.startedAt.plus(PATIENCE))
                && !session.carFull) {
            session.carFull = paused
                    || (taken.isPresent() && !isWithheld() && meter.readAt.isAfter(now.minus(PATIENCE.dividedBy(2))));
            if (session.carFull && meter.energyWh >= EARLY.wh()) {
                card().ifPresent(card ->
                        card.carTaperSeconds = (int) Math.min(LONGEST_TAPER.toSeconds(), session.taperSeconds));
            }
        }
        if (fresh && reading.isPresent()) {
            notePhases(taken.isPresent());
        }
        Instant needed = meter.previousAt.isBefore(now.minus(PATIENCE)) ? meter.previousAt : now.minus(PATIENCE);
        port.forget(needed.minus(SETTLES));
        return reading.filter(found -> fresh);
    }

    /** Keeps the present reading from being counted twice. Most change no count, and are not worth a write. */
    void markCounted() {
        session.watchedAt = meter.readAt;
    }

    /** The current, as measured or as it follows from the power or else from the energy between two readings. */
    private Optional<Reading> reading() {
        if (meter.powerW != null) {
            return meter.readAt.minus(SETTLES).isBefore(session.startedAt)
                    ? Optional.empty()
                    : Optional.of(new Reading(meter.readAt, meter.readAt, amps()));
        }
        return Duration.between(meter.previousAt, meter.readAt).compareTo(SETTLES) >= 0
                        && meter.previousAt.isAfter(session.startedAt.plus(SETTLES))
                ? Optional.of(new Reading(meter.previousAt, meter.readAt, amps()))
                : Optional.empty();
    }

    /** Without currents, all phases count: a guess at fewer would make a slow car look over its limit. */
    private double amps() {
        return meter.currentMa != null && !isDirect()
                ? meter.currentMa / 1000.0
                : (double) power().watts() / (voltage * phases);
    }

    private Power power() {
        return meter.powerW != null
                ? new Power(meter.powerW)
                : new Energy(meter.energyWh - meter.previousWh).per(Duration.between(meter.previousAt, meter.readAt));
    }

    private void learn(long amps, Power taken) {
        CarModel car = model().observe(amps, taken, voltage, phases);
        Power peak = car.peak();
        session.carPowerW = peak == null ? null : peak.watts();
        if (session.wattsPerAmp == null && meter.energyWh < EARLY.wh()) {
            card().ifPresent(card -> {
                card.carPowerW = session.carPowerW;
                card.carPhases = car.phases(voltage) < phases ? car.phases(voltage) : null;
            });
        }
        session.wattsPerAmp = car.wattsPerAmp();
        session.topPowerW = Math.max(session.topPowerW, taken.watts());
        if (peak != null && taken.watts() < amps * car.wattsPerAmp()) {
            long seconds = Math.min(
                    PATIENCE.toSeconds(),
                    Duration.between(Objects.requireNonNullElse(session.watchedAt, meter.previousAt), meter.readAt)
                            .toSeconds());
            session.taperSeconds += (int) (seconds * (session.topPowerW - taken.watts()) / session.topPowerW);
            if (taken.watts() < session.topPowerW) {
                markCounted();
            }
        }
    }

    /** Phases are given up only by a car that has settled, and are taken back as soon as it touches them. */
    private void notePhases(boolean settled) {
        ProfileRow profile = port.running().orElseThrow();
        Integer used = meter.phases;
        if (used != null && used != 0 && phases > 1 && (settled || profile.carPhases != null)) {
            profile.carPhases = used | Objects.requireNonNullElse(profile.carPhases, 0);
        }
    }

    /** Whether it is the charger that gives nothing, as some do for minutes after a pause. */
    private boolean isWithheld() {
        return ConnectorStatus.PAUSED_BY_CHARGER.name().equals(port.connector().status)
                && Objects.equals(meter.powerW, 0L)
                && port.inForce().at(meter.readAt.minus(SETTLES)) > 0;
    }

    private boolean isDirect() {
        return port.connector().dcPowerW != null;
    }

    /** What a card's car does on its own charger says nothing of what it takes as direct current. */
    private Optional<CardRow> card() {
        return Optional.ofNullable(isDirect() ? null : session.cardId).flatMap(id -> tx.find(CardRow.class, id));
    }

    private static boolean isOffered(Steps offer, Instant from, Instant to) {
        return offer.at(to) >= Wiring.MIN_AMPS && offer.isSteady(from, to);
    }

    private static @Nullable Power power(@Nullable Long watts) {
        return watts == null ? null : new Power(watts);
    }
}
