package org.chargeby.supply;

import java.time.Instant;
import java.util.List;
import org.chargeby.market.Timeline;

/**
 * Equally likely courses of a power, as the mean watts of consecutive quarter hours from {@code from}.
 *
 * @param members at least one, all of one length
 */
public record Curves(Instant from, List<List<Integer>> members) {
    public int quarters() {
        return members.get(0).size();
    }

    public Instant start(int quarter) {
        return from.plus(Timeline.QUARTER.multipliedBy(quarter));
    }

    public Instant until() {
        return start(quarters());
    }

    public int mean(int quarter) {
        return (int) Math.round(members.stream()
                .mapToInt(member -> member.get(quarter))
                .average()
                .orElseThrow());
    }
}
