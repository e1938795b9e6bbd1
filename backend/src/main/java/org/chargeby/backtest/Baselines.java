package org.chargeby.backtest;

import org.chargeby.units.Energy;

/** Other ways of charging the same cars, for comparison. */
public final class Baselines {
    private Baselines() {}

    /** Ordinary load management: every car at full power from its arrival, and the most urgent first at the limit. */
    public static Outcome chargeAtOnce(Replay replay) {
        CarPark park = new CarPark(replay);
        while (park.advance()) {
            park.admitAll();
            Energy left = park.supply();
            for (CarPark.Parked car : park.byUrgency()) {
                left = left.minus(car.charge(left));
            }
        }
        return park.outcome(null);
    }
}
