package org.chargeby.control;

import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * What a car takes when it is offered a current.
 *
 * @param wattsPerAmp less than the connector's if the car uses fewer phases
 * @param peak the most that it takes just now, or null if it has taken all that it was offered
 */
public record CarModel(int wattsPerAmp, @Nullable Power peak) {
    /** Low voltage and a car's own safety margin explain a shortfall of this much, and the cushion covers it. */
    private static final double TAKES_ALL = 0.97;
    /** How close to the power of one or two phases a reading must be for it to mean that. */
    private static final double PHASE_TOLERANCE = 0.1;
    /** A car is offered a little more than it takes, or it could never show that it can take more. */
    private static final int SPARE_AMPS = 2;

    public long watts(long amps) {
        long offered = amps * wattsPerAmp;
        return peak == null ? offered : Math.min(offered, peak.watts());
    }

    /** The highest current that is worth offering. */
    int usefulAmps() {
        return peak == null ? Integer.MAX_VALUE : (int) (peak.watts() / wattsPerAmp + SPARE_AMPS);
    }

    /**
     * Learns from the power that the car took under a steady offer, on a connector of this voltage and these phases.
     */
    public CarModel observe(long amps, Power taken, int voltage, int phases) {
        int nominal = phasesUsed(amps, taken, voltage, phases) * voltage;
        if (taken.watts() >= TAKES_ALL * amps * nominal) {
            return new CarModel(nominal, peak == null || taken.compareTo(peak) > 0 ? null : peak);
        }
        // A slight shortfall is the voltage's doing, and says nothing about the car's top power.
        boolean heldBack = taken.watts() < (amps - 1) * nominal * (1 - PHASE_TOLERANCE);
        return heldBack
                ? new CarModel(Math.min(wattsPerAmp, nominal), taken)
                : new CarModel((int) (taken.watts() / amps), peak == null ? null : peak.max(taken));
    }

    public int phases(int voltage) {
        return (wattsPerAmp + voltage - 1) / voltage;
    }

    private int phasesUsed(long amps, Power taken, int voltage, int offered) {
        double used = (double) taken.watts() / (amps * voltage);
        int whole = (int) Math.round(used);
        // A tapering car passes through the power of two phases and of one, but it does so from close above.
        boolean sudden = peak == null || taken.watts() < peak.watts() * (1 - 2 * PHASE_TOLERANCE);
        if (sudden && whole >= 1 && whole < offered && Math.abs(used / whole - 1) <= PHASE_TOLERANCE) {
            return whole;
        }
        return Math.min(offered, Math.max(phases(voltage), (int) Math.ceil(used / (1 + PHASE_TOLERANCE))));
    }
}
