package org.chargeby.control;

import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Grid;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * What a site's steerable sessions can be given.
 *
 * @param open for each feed, the watts that sessions can book above their own shares
 * @param total the watts that all steerable connectors can have together
 * @param shares the part of that which is reserved for them one by one, idle or not
 * @param raise the sun and the lent room that may be counted on top of the site's limit, and until when
 */
public record Capacity(List<Steps> open, Steps total, Power shares, Steps raise, SiteSettings site) {
    /** The grid as steerable connectors have it with no sun, once {@code heldBack} is set aside. */
    Grid grid(Timeline timeline, Power heldBack) {
        return site.grid(timeline, limits(timeline, heldBack), Grid.Solar.WITHIN_LIMIT);
    }
    /** The energy that the grid has for steerable connectors in each slot, once {@code heldBack} is set aside. */
    public List<Energy> limits(Timeline timeline, Power heldBack) {
        long[] watts = total.troughs(timeline);
        return IntStream.range(0, watts.length)
                .mapToObj(slot -> new Power(Math.max(0, watts[slot] - heldBack.watts())).over(timeline.length(slot)))
                .toList();
    }
}
