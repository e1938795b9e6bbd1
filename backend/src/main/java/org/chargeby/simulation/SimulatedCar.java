package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** A car that takes what it is offered, up to its own power, and ever less as its battery fills. */
public final class SimulatedCar {
    private static final Duration USUAL_TAPER = Duration.ofMinutes(15);

    private static final double LAST_SHARE = 0.25;

    private enum Sleep {
        AWAKE,
        ASLEEP,
        /** Current is on offer again, and it has not noticed. */
        OVERSLEPT,
        /** That offer has gone, so that the next one may wake it. */
        NUDGED
    }

    private final long watts;
    private final int phases;
    private final long roomJoules;
    private final Duration taper;
    private long joules;
    private long stopJoules = Long.MAX_VALUE;
    private Instant timer = Instant.MIN;
    private long secondsToSleep = Long.MAX_VALUE;
    private long pausedSeconds;
    private boolean wakes;
    private Sleep sleep = Sleep.AWAKE;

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

    /** It falls asleep in a pause this long. It wakes when the offer that follows goes and comes back once more. */
    public synchronized SimulatedCar sleepsLightlyAfter(Duration pause) {
        secondsToSleep = pause.toSeconds();
        wakes = true;
        return this;
    }

    /** It falls asleep in a pause this long, and nothing wakes it. */
    public synchronized SimulatedCar sleepsForGoodAfter(Duration pause) {
        secondsToSleep = pause.toSeconds();
        wakes = false;
        return this;
    }

    /** Its own timer lets it take nothing before then. */
    public synchronized SimulatedCar waitsUntil(Instant time) {
        timer = time;
        return this;
    }

    /** It stops at full power once it has taken this much, although it is not full. */
    public synchronized SimulatedCar stopsAbruptlyAfter(Energy energy) {
        stopJoules = energy.wh() * 3600;
        return this;
    }

    /** Whether its sleep, its timer or an abrupt stop keeps it from charging. */
    public synchronized boolean isUnwilling(Instant now) {
        return sleep != Sleep.AWAKE || now.isBefore(timer) || joules >= stopJoules;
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
    synchronized long draw(long offeredWatts, Instant now) {
        if (isUnwilling(now)) {
            return 0;
        }
        double left = Math.min(1, (double) (roomJoules - joules) / (watts * taper.toSeconds()));
        return Math.min(
                Math.min(offeredWatts, roomJoules - joules),
                Math.round(watts * (LAST_SHARE + (1 - LAST_SHARE) * left)));
    }

    /** Charges for a second, and returns the watts that it took. */
    synchronized long charge(long offeredWatts, Instant now) {
        doze(offeredWatts > 0);
        long drawn = draw(offeredWatts, now);
        joules += drawn;
        return drawn;
    }

    private void doze(boolean offered) {
        pausedSeconds = offered ? 0 : pausedSeconds + 1;
        sleep = switch (sleep) {
            case AWAKE -> !offered && pausedSeconds >= secondsToSleep ? Sleep.ASLEEP : Sleep.AWAKE;
            case ASLEEP -> offered && wakes ? Sleep.OVERSLEPT : Sleep.ASLEEP;
            case OVERSLEPT -> offered ? Sleep.OVERSLEPT : Sleep.NUDGED;
            case NUDGED -> offered ? Sleep.AWAKE : Sleep.NUDGED;
        };
    }
}
