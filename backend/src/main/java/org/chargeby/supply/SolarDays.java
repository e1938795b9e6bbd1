package org.chargeby.supply;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * The sun of each remembered day, replayed from this time of day and bent towards today's weather.
 *
 * <p>Keeping only the days most like today would drop the rare bright afternoon, and the chance of one is why it pays
 * to wait. So all days stay. Each is moved by how much brighter or darker today is than it was, as a share of a clear
 * sky, and that difference fades within hours.
 */
final class SolarDays {
    private static final long DAY = Duration.ofDays(1).toSeconds();
    private static final long QUARTER = Timeline.QUARTER.toSeconds();
    /** This much of the past counts as much as the present reading, which may be of one passing cloud. */
    private static final long RECENT = Duration.ofMinutes(45).toSeconds();
    /** The share of the difference that carries on, and the time in which it falls by a factor of e. */
    private static final double LASTING = 0.85;

    private static final long FADING = Duration.ofHours(3).toSeconds();
    /** Light below this share of the site's peak, as at dawn, says little about the day. */
    private static final double TWILIGHT = 0.1;
    /** A shorter history is filled up with dark days: one sunny day is no reason for a full discount. */
    private static final int FEWEST_DAYS = 4;

    private final SolarHistory history;
    private final Power present;
    private final Timeline timeline;
    private final long now;
    private final int known;

    SolarDays(SolarHistory history, Power present, Timeline timeline) {
        this.history = history;
        this.present = present;
        this.timeline = timeline;
        now = timeline.bound(0).getEpochSecond();
        known = (int) Math.min(Forecast.MEMORY.toDays(), history.daysBefore(timeline.bound(0)));
    }

    /** The surplus in each slot, for each equally likely day. With no history there is one, and it is dark. */
    List<List<Energy>> days() {
        List<long[]> days =
                IntStream.rangeClosed(1, known).mapToObj(this::replay).toList();
        long[] clearSky = new long[timeline.slots()];
        days.forEach(day -> Arrays.setAll(clearSky, slot -> Math.max(clearSky[slot], day[slot])));
        double[] fading = new double[timeline.slots()];
        Arrays.setAll(fading, slot -> Math.exp((now - timeline.bound(slot).getEpochSecond()) / (double) FADING));
        double[] brighter = todayAgainstEachDay();

        List<List<Energy>> bent = new ArrayList<>();
        for (int n = 0; n < known; n++) {
            long[] day = days.get(n);
            for (int slot = 1; slot < day.length; slot++) {
                long moved = day[slot] + Math.round(LASTING * brighter[n] * fading[slot] * clearSky[slot]);
                day[slot] = Math.max(0, Math.min(clearSky[slot], moved));
            }
            bent.add(fromThePresent(day));
        }
        while (bent.size() < (known == 0 ? 1 : FEWEST_DAYS)) {
            bent.add(fromThePresent(new long[timeline.slots()]));
        }
        return bent;
    }

    /** How much brighter it is now than at this time on each day, as a share of the brightest. */
    private double[] todayAgainstEachDay() {
        long quarter = Timeline.quarterOf(Instant.ofEpochSecond(now)).getEpochSecond();
        double[] then = new double[known];
        Arrays.setAll(then, n -> {
            long time = quarter - (n + 1) * DAY;
            return (watts(time - RECENT, time) + watts(time, time + QUARTER)) / 2;
        });
        double today = (watts(quarter - RECENT, quarter) + present.watts()) / 2;
        double scale = Arrays.stream(then).max().orElse(0) + TWILIGHT * history.peakWatts(now - known * DAY, quarter);
        return Arrays.stream(then)
                .map(watts -> scale == 0 ? 0 : (today - watts) / scale)
                .toArray();
    }

    /**
     * The sun from this time of day, {@code ago} days back. A replay that reaches today goes on from the oldest day.
     */
    private long[] replay(int ago) {
        long[] wh = new long[timeline.slots()];
        for (int slot = 1; slot < wh.length; slot++) {
            long from = timeline.bound(slot).getEpochSecond();
            long to = from + timeline.seconds(slot);
            long daysAhead = (to - 1 - now) / DAY;
            long back = (daysAhead + 1 + Math.floorMod(ago - 1 - daysAhead, known)) * DAY;
            wh[slot] = history.wh(from - back, to - back);
        }
        return wh;
    }

    private List<Energy> fromThePresent(long[] wh) {
        wh[0] = present.over(timeline.length(0)).wh();
        return Arrays.stream(wh).mapToObj(Energy::new).toList();
    }

    private double watts(long from, long to) {
        return history.wh(from, to) * 3600.0 / (to - from);
    }
}
