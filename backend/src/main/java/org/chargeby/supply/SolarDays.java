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
 * sky, and that difference fades. Four weeks are too few to hold all that can happen, so the days are then spread a
 * little further from their mean, as weather ensembles are.
 */
final class SolarDays {
    private static final long DAY = Duration.ofDays(1).toSeconds();
    private static final long QUARTER = Timeline.QUARTER.toSeconds();
    /** This much of the past counts beside the present reading, which may be of one passing cloud. */
    private static final long RECENT = Duration.ofMinutes(45).toSeconds();

    private static final double OF_THE_PRESENT = 0.65;
    /**
     * The hours in which the difference falls by a factor of e. Weather mostly stays, but on one day in three it turns.
     */
    private static final List<Double> FADING_HOURS = List.of(12.0, 12.0, 1.5);

    private static final double WIDER = 1.2;

    /** Light below this share of the site's peak, as at dawn, says little about the day. */
    static final double TWILIGHT = 0.03;
    /** A shorter history is filled up with dark days: one sunny day is no reason for a full discount. */
    static final int FEWEST_DAYS = 4;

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

        double[] brighter = todayAgainstEachDay();

        double[] moved = new double[known];
        for (int slot = 1; slot < clearSky.length && known > 0; slot++) {
            long ahead = timeline.bound(slot).getEpochSecond() - now;
            double sum = 0;
            for (int n = 0; n < known; n++) {
                moved[n] = days.get(n)[slot] + brighter[n] * lasting(n, ahead) * clearSky[slot];
                sum += moved[n];
            }
            double mean = sum / known;
            for (int n = 0; n < known; n++) {
                days.get(n)[slot] =
                        Math.round(Math.max(0, Math.min((double) clearSky[slot], mean + WIDER * (moved[n] - mean))));
            }
        }
        List<List<Energy>> bent =
                new ArrayList<>(days.stream().map(this::fromThePresent).toList());
        while (bent.size() < (known == 0 ? 1 : FEWEST_DAYS)) {
            bent.add(fromThePresent(new long[timeline.slots()]));
        }
        return bent;
    }

    /** The share of a difference from what was expected that is left in one scenario after some seconds. */
    static double lasting(int scenario, long seconds) {
        return Math.exp(-seconds / 3600.0 / FADING_HOURS.get(scenario % FADING_HOURS.size()));
    }

    /** How much brighter it is now than at this time on each day, as a share of the brightest. */
    private double[] todayAgainstEachDay() {
        long quarter = Timeline.quarterOf(Instant.ofEpochSecond(now)).getEpochSecond();
        double[] then = new double[known];
        Arrays.setAll(then, n -> {
            long ago = (n + 1) * DAY;
            // At dawn the light doubles within the hour, so the present is held against the same minutes of that day.
            return blend(
                    watts(quarter - ago - RECENT, quarter - ago),
                    watts(now - ago - QUARTER / 2, now - ago + QUARTER / 2));
        });
        double today = blend(watts(quarter - RECENT, quarter), (double) present.watts());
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

    private static double blend(double recent, double present) {
        return (1 - OF_THE_PRESENT) * recent + OF_THE_PRESENT * present;
    }

    private double watts(long from, long to) {
        return history.wh(from, to) * 3600.0 / (to - from);
    }
}
