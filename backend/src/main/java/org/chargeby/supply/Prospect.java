package org.chargeby.supply;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Equally likely courses of the surplus that come from elsewhere than the site's history. */
public final class Prospect {
    public static final Prospect NONE = new Prospect(List.of(), Instant.EPOCH);

    /** Shares of a clear sky. Their mean is below that of a northern winter, for nothing is known of the weather. */
    private static final List<Double> CAUTIOUS_SKIES = List.of(0.0, 0.1, 0.3, 0.6);

    private final List<SolarHistory> members;
    private final Instant until;

    private Prospect(List<SolarHistory> members, Instant until) {
        this.members = members;
        this.until = until;
    }

    public static Prospect of(Curves surplus) {
        return new Prospect(
                surplus.members().stream()
                        .map(watts -> new SolarHistory(
                                surplus.from(),
                                watts.stream().mapToInt(Integer::intValue).toArray()))
                        .toList(),
                surplus.until());
    }

    /** For a site that knows only its panels, and the most that its building takes. */
    public static Prospect clearSky(Panels panels, Power building, Instant now) {
        Instant from = Timeline.quarterOf(now);
        List<Double> clear = Stream.iterate(
                        from.plus(Timeline.QUARTER.dividedBy(2)), time -> time.plus(Timeline.QUARTER))
                .limit(Timeline.HORIZON.dividedBy(Timeline.QUARTER) + 1)
                .map(panels::clearOutput)
                .toList();
        return of(new Curves(
                from,
                CAUTIOUS_SKIES.stream()
                        .map(share -> clear.stream()
                                .map(watts -> (int) Math.max(0, share * watts - building.watts()))
                                .toList())
                        .toList()));
    }

    /** The days with these courses in their place, as far as those reach, each bent towards the present reading. */
    List<List<Energy>> over(List<List<Energy>> days, Power present, Timeline timeline) {
        int reach = timeline.boundAtOrBefore(until);
        if (reach <= 1) {
            return days;
        }
        long now = timeline.bound(0).getEpochSecond();
        long[][] wh = members.stream()
                .map(member -> IntStream.range(0, reach)
                        .mapToLong(slot -> member.wh(
                                timeline.bound(slot).getEpochSecond(),
                                timeline.bound(slot + 1).getEpochSecond()))
                        .toArray())
                .toArray(long[][]::new);
        long[] brightest = new long[reach];
        Arrays.setAll(
                brightest,
                slot -> Arrays.stream(wh)
                        .mapToLong(member -> member[slot])
                        .max()
                        .orElseThrow());
        int[] expected =
                members.stream().mapToInt(member -> member.wattsAt(now)).toArray();
        double scale = Math.max(present.watts(), Arrays.stream(expected).max().orElseThrow())
                + SolarDays.TWILIGHT
                        * members.stream()
                                .mapToInt(member -> member.peakWatts(now, until.getEpochSecond()))
                                .max()
                                .orElseThrow();
        // Every course must be used equally often.
        int count = wh.length * Math.max(1, days.size() / wh.length);
        List<List<Energy>> result = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            List<Energy> day = new ArrayList<>(days.get(n % days.size()));
            double brighter = scale == 0 ? 0 : (present.watts() - expected[n % wh.length]) / scale;
            for (int slot = 1; slot < reach; slot++) {
                double moved =
                        brighter * SolarDays.lasting(n, timeline.bound(slot).getEpochSecond() - now) * brightest[slot];
                day.set(slot, new Energy(Math.max(0, wh[n % wh.length][slot] + Math.round(moved))));
            }
            result.add(day);
        }
        return result;
    }
}
