package org.chargeby.control;

import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * What a site's steerable sessions can be given.
 *
 * @param limit the grid limit less the building's peak, in watts
 * @param silent what is held by chargers that cannot be steered just now
 * @param shares what is reserved for all other connectors, idle or not
 * @param raise the sun that may be counted on top of the limit, and until when
 */
public record Capacity(Power limit, Steps silent, Power shares, Steps raise) {

    /** The watts that sessions can book above their own shares. */
    Steps open() {
        return Steps.constant(limit.minus(shares).watts()).minus(silent);
    }

    /** The energy that the grid has for steerable connectors in each slot, once {@code heldBack} is set aside. */
    public List<Energy> limits(Timeline timeline, Power heldBack) {
        long[] taken = silent.peaks(timeline);
        return IntStream.range(0, taken.length)
                .mapToObj(slot ->
                        new Power(Math.max(0, limit.minus(heldBack).watts() - taken[slot])).over(timeline.length(slot)))
                .toList();
    }
}
