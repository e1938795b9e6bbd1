package org.chargeby.simulation;

import java.time.Duration;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** A car that takes what it is offered, up to its own power, and ever less as its battery fills. */
public final class SimulatedCar {
    private static final Duration USUAL_TAPER = Duration.ofMinutes(15);

    private static final double LAST_SHARE = 0.25;

    private final long watts;
    private final int phases;
    private final long roomJoules;
    private final Duration taper;
    private long joules;

    /** {@code room} is what the battery can take before it is full. */
    public SimulatedCar(Power power, int phases, Energy room) {
        this(power, phases, room, USUAL_TAPER);
    }

    /** Over the energy of {@code taper} at full power, the power falls in a straight line to a quarter. */
    public SimulatedCar(Power power, int phases, Energy room, Duration taper) {
        this.taper = taper;
        watts = power.watts();
        this.phases = phases;
        roomJoules = room.wh() * 3600;
    }

    public synchronized Energy taken() {
        return new Energy(joules / 3600);
    }

    public synchronized boolean isFull() {
        return joules >= roomJoules;
    }

    int phases() {
        return phases;
    }

    /** The watts that it would take of an offer. */
    synchronized long draw(long offeredWatts) {
        double left = Math.min(1, (double) (roomJoules - joules) / (watts * taper.toSeconds()));
        return Math.min(
                Math.min(offeredWatts, roomJoules - joules),
                Math.round(watts * (LAST_SHARE + (1 - LAST_SHARE) * left)));
    }

    /** Charges for a second, and returns the watts that it took. */
    synchronized long charge(long offeredWatts) {
        long drawn = draw(offeredWatts);
        joules += drawn;
        return drawn;
    }
}
