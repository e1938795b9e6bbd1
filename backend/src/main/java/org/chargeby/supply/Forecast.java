package org.chargeby.supply;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * Draws scenarios from a site's own history: the sun of the recent days that began most like this one, and the cars of
 * the same weekday in recent weeks. It reads nothing later than the timeline's start.
 *
 * @param present the surplus now, which is zero if unknown
 */
public record Forecast(SolarHistory solar, Power present, List<Visit> visits, ZoneId zone) {
    /** How far back the history is read. */
    public static final Duration MEMORY = Duration.ofDays(28);

    private static final long DAY = Duration.ofDays(1).toSeconds();
    private static final long COMPARED = Duration.ofMinutes(45).toSeconds();
    private static final int WEEKS = 4;
    /** Of the remembered days, the half that is most like today is kept, but no fewer than this. */
    private static final int KEPT_DAYS = 14;
    /** A shorter history is filled up with dark days: one sunny day is no reason for a full discount. */
    private static final int FEWEST_DAYS = 4;

    public List<Scenario> scenarios(Timeline timeline) {
        List<List<Energy>> days = solarDays(timeline);
        List<List<Car>> weeks = pastWeeks(timeline);
        // Without any sun every day is the same, and one scenario for each week says it all.
        int count = days.size() == 1 ? weeks.size() : Math.max(days.size(), weeks.size());
        return IntStream.range(0, count)
                .mapToObj(n -> new Scenario(days.get(n % days.size()), weeks.get(n % weeks.size())))
                .toList();
    }

    private List<List<Energy>> solarDays(Timeline timeline) {
        int known = (int) Math.min(MEMORY.toDays(), solar.daysBefore(timeline.bound(0)));
        List<List<Energy>> days = new ArrayList<>();
        for (int ago : mostLikeToday(timeline.bound(0), known)) {
            days.add(replay(timeline, ago, known));
        }
        while (days.size() < (known == 0 ? 1 : FEWEST_DAYS)) {
            days.add(replay(timeline, 0, 0));
        }
        return days;
    }

    /** Days ago. Those as alike as the last one kept are kept too, so that at night all days count. */
    private List<Integer> mostLikeToday(Instant now, int known) {
        long until = Timeline.quarterOf(now).getEpochSecond();
        long today = solar.wh(until - COMPARED, until);
        Function<Integer, Long> distance =
                ago -> Math.abs(solar.wh(until - ago * DAY - COMPARED, until - ago * DAY) - today);
        List<Integer> days = IntStream.rangeClosed(1, known)
                .boxed()
                .sorted(Comparator.comparing(distance))
                .toList();
        if (known <= KEPT_DAYS) {
            return days;
        }
        long furthest = distance.apply(days.get(KEPT_DAYS - 1));
        return days.stream().filter(ago -> distance.apply(ago) <= furthest).toList();
    }

    /**
     * The sun from this time of day, {@code ago} days back. A replay that reaches today goes on from the oldest day.
     */
    private List<Energy> replay(Timeline timeline, int ago, int known) {
        long now = timeline.bound(0).getEpochSecond();
        List<Energy> slots = new ArrayList<>(timeline.slots());
        slots.add(present.over(timeline.length(0)));
        for (int slot = 1; slot < timeline.slots(); slot++) {
            long from = timeline.bound(slot).getEpochSecond();
            long to = from + timeline.seconds(slot);
            long daysAhead = (to - 1 - now) / DAY;
            long back = known == 0 ? 0 : (daysAhead + 1 + Math.floorMod(ago - 1 - daysAhead, known)) * DAY;
            slots.add(known == 0 ? Energy.ZERO : new Energy(solar.wh(from - back, to - back)));
        }
        return slots;
    }

    /** The arrivals of each week on record, moved to this one by the local clock. */
    private List<List<Car>> pastWeeks(Timeline timeline) {
        Instant now = timeline.bound(0);
        Instant first = visits.stream()
                .map(Visit::arrival)
                .min(Comparator.naturalOrder())
                .orElse(now);
        long onRecord = Math.min(WEEKS, (Duration.between(first, now).toDays() + 1) / 7);
        List<List<Car>> weeks = new ArrayList<>();
        for (int ago = 1; ago <= onRecord; ago++) {
            weeks.add(arrivals(
                    timeline, Duration.between(now.atZone(zone).minusWeeks(ago).toInstant(), now)));
        }
        return weeks.isEmpty() ? List.of(List.of()) : weeks;
    }

    private List<Car> arrivals(Timeline timeline, Duration ago) {
        Instant from = timeline.bound(0).minus(ago);
        Instant to = timeline.bound(timeline.slots()).minus(ago);
        List<Car> cars = new ArrayList<>();
        for (Visit visit : visits) {
            if (!visit.arrival().isAfter(from) || !visit.arrival().isBefore(to)) {
                continue;
            }
            int arrival = timeline.boundAtOrAfter(visit.arrival().plus(ago));
            int deadline = timeline.boundAtOrBefore(visit.deadline().plus(ago));
            if (deadline > arrival) {
                // What a car could take after the timeline's end does not compete for anything on it.
                Duration beyond = visit.deadline().isAfter(to) ? Duration.between(to, visit.deadline()) : Duration.ZERO;
                Energy energy = visit.energy().minus(visit.power().over(beyond));
                if (energy.isPositive()) {
                    cars.add(new Car(arrival, visit.power(), List.of(new Due(deadline, energy))));
                }
            }
        }
        return cars;
    }
}
