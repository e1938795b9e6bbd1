package org.chargeby.market;

import java.util.List;
import org.chargeby.units.Energy;

/**
 * The present slot's plan, for a site that must share it out in whole amps.
 *
 * @param total for all the sold cars together
 * @param turns for each of them. Within a turn, {@link Edf#urgency} decides.
 */
public record Plan(Energy total, List<Turn> turns) {
    /** Whether a car's claim is clearly above the one at which the energy runs out, near it, or clearly below. */
    public enum Turn {
        FIRST,
        NEXT,
        LAST
    }
}
