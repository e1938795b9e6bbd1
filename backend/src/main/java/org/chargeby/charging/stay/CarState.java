package org.chargeby.charging.stay;

import org.chargeby.db.SessionRow;
import org.jspecify.annotations.Nullable;

/**
 * What the meter has shown of a session's car.
 *
 * @param wattsPerAmp null until it has charged
 * @param peakW the most that it takes just now, or null if it takes all that it is offered
 * @param topPowerW the most that it has taken
 * @param taperSeconds the time that it has lost by taking less than that
 * @param full whether it has stopped, after slowing down as a battery that fills does
 * @param idle why it takes nothing although it is not known to be full, or null
 */
public record CarState(
        @Nullable Integer wattsPerAmp,
        @Nullable Long peakW,
        long topPowerW,
        int taperSeconds,
        boolean full,
        @Nullable Trouble idle) {

    static CarState of(SessionRow row) {
        return new CarState(
                row.wattsPerAmp,
                row.carPowerW,
                row.topPowerW,
                row.taperSeconds,
                row.carFull,
                row.carIdle == null ? null : Trouble.valueOf(row.carIdle));
    }

    public boolean takesNothing() {
        return full || idle != null;
    }

    public CarState awake() {
        return new CarState(wattsPerAmp, peakW, topPowerW, taperSeconds, false, null);
    }

    public CarState filled() {
        return new CarState(wattsPerAmp, peakW, topPowerW, taperSeconds, true, null);
    }

    public CarState stoppedBy(Trouble why) {
        return new CarState(wattsPerAmp, peakW, topPowerW, taperSeconds, false, why);
    }

    void storeIn(SessionRow row) {
        row.wattsPerAmp = wattsPerAmp;
        row.carPowerW = peakW;
        row.topPowerW = topPowerW;
        row.taperSeconds = taperSeconds;
        row.carFull = full;
        row.carIdle = idle == null ? null : idle.name();
    }
}
