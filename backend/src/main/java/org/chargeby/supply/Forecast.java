package org.chargeby.supply;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * Draws scenarios from a site's own history: the sun of recent days, corrected by today's, and the cars of the same
 * weekday in recent weeks. It reads nothing later than the timeline's start.
 *
 * @param present the surplus now, which is zero if unknown
 * @param prospects each takes the place of the history, and of those before it, as far as it reaches
 */
public record Forecast(SolarHistory solar, Power present, List<Visit> visits, ZoneId zone, List<Prospect> prospects) {
    /** How far back the history is read. */
    public static final Duration MEMORY = Duration.ofDays(28);

    private static final int WEEKS = 4;

    public Forecast(SolarHistory solar, Power present, List<Visit> visits, ZoneId zone) {
        this(solar, present, visits, zone, List.of());
    }

    public List<Scenario> scenarios(Timeline timeline) {
        List<List<Energy>> days = days(timeline);
        List<List<Car>> weeks = pastWeeks(timeline);
        // Without any sun every day is the same, and one scenario for each week says it all.
        int count = days.size() == 1 ? weeks.size() : Math.max(days.size(), weeks.size());
        return IntStream.range(0, count)
                .mapToObj(n -> new Scenario(days.get(n % days.size()), weeks.get(n % weeks.size())))
                .toList();
    }

    private List<List<Energy>> days(Timeline timeline) {
        List<List<Energy>> days = new SolarDays(solar, present, timeline).days();
        for (Prospect prospect : prospects) {
            days = prospect.over(days, present, timeline);
        }
        return days;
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
