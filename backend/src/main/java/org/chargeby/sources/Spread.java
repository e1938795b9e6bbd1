package org.chargeby.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Curves;

/** Spreads mean powers over stretches of any length onto quarter hours. Where there is none, there is no power. */
final class Spread {
    private static final long QUARTER = Timeline.QUARTER.toSeconds();
    private static final Duration LONGEST = Duration.ofDays(17);

    private final Instant from;
    private final double[] watts;

    Spread(Instant first, Instant until) {
        from = Timeline.quarterOf(first);
        if (!until.isAfter(from) || until.isAfter(from.plus(LONGEST))) {
            throw new Trouble("Its forecast is empty, or longer than any that was asked for");
        }
        watts = new double[(int) ((Duration.between(from, until).toSeconds() + QUARTER - 1) / QUARTER)];
    }

    static Curves curves(List<Spread> members) {
        return new Curves(
                members.get(0).from,
                members.stream()
                        .map(member -> Arrays.stream(member.watts)
                                .mapToObj(mean -> (int) Math.round(mean))
                                .toList())
                        .toList());
    }

    /** Adds up courses, member by member, over the time that all of them cover. */
    static Curves sum(List<Curves> parts) {
        Instant from = Collections.max(parts.stream().map(Curves::from).toList());
        Instant until = Collections.min(parts.stream().map(Curves::until).toList());
        int members = Collections.min(
                parts.stream().map(part -> part.members().size()).toList());
        List<Spread> sums =
                Stream.generate(() -> new Spread(from, until)).limit(members).toList();
        for (Curves part : parts) {
            int first = (int) Duration.between(part.from(), from).dividedBy(Timeline.QUARTER);
            for (int n = 0; n < members; n++) {
                double[] watts = sums.get(n).watts;
                List<Integer> member = part.members().get(n);
                Arrays.setAll(watts, quarter -> watts[quarter] + member.get(first + quarter));
            }
        }
        return curves(sums);
    }

    void add(Instant start, Instant end, double meanWatts) {
        long last = Duration.between(from, end).toSeconds();
        for (long time = Duration.between(from, start).toSeconds(); time < last; ) {
            long until = Math.min(last, (time / QUARTER + 1) * QUARTER);
            watts[(int) (time / QUARTER)] += Math.max(0, meanWatts) * (until - time) / QUARTER;
            time = until;
        }
    }
}
