package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.SupplyQueries.Mean;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Curves;
import org.jspecify.annotations.Nullable;

/**
 * Turns a service's forecast of the panels' output into courses of the surplus, by the site's own record.
 *
 * <p>The forecast is scaled by what the site measured over what the service had said, which takes in shade, dirt, snow
 * and a wrong rating. A forecast with one course is given the errors of the past days as its spread. Then the
 * building's usual load at that time is taken off.
 */
final class Correction {
    static final Duration MEMORY = Duration.ofDays(14);

    /** Until a week of errors is known. They lean to the dark side. */
    private static final List<Double> USUAL_ERRORS = List.of(0.4, 0.6, 0.75, 0.9, 1.0, 1.1, 1.2);

    private static final int FEWEST_DAYS = 7;
    /** A day with fewer quarter hours of measured and forecast sun says little. */
    private static final int FEWEST_QUARTERS = 12;

    private static final double MOST_FACTOR = 3;
    /** Every course is a scenario, and the menu's time grows with their number. */
    private static final int MOST_MEMBERS = 20;

    /** The sums of one day's quarter hours. */
    private record Day(double measured, double said, int quarters) {
        Day plus(Day other) {
            return new Day(measured + other.measured, said + other.said, quarters + other.quarters);
        }
    }

    private record Moment(boolean weekend, LocalTime time) {}

    private final List<Mean> measured;
    private final SiteSettings site;

    Correction(List<Mean> measured, SiteSettings site) {
        this.measured = measured;
        this.site = site;
    }

    /** What was said of the past, followed by the new forecast's mean. A forecast made afterwards would flatter. */
    static Curves continued(@Nullable Curves earlier, Curves output, Instant now) {
        Instant present = Timeline.quarterOf(now);
        Instant from = earlier == null ? present : Collections.max(List.of(earlier.from(), present.minus(MEMORY)));
        return new Curves(
                from,
                List.of(Stream.iterate(from, output.until()::isAfter, time -> time.plus(Timeline.QUARTER))
                        .map(time -> meanAt(earlier != null && time.isBefore(present) ? earlier : output, time))
                        .toList()));
    }

    Curves surplus(Curves output, Curves said) {
        List<Day> days = days(said);
        double gain = gain(days);
        List<Double> factors = output.members().size() > 1
                ? List.of(gain)
                : days.size() < FEWEST_DAYS
                        ? USUAL_ERRORS.stream().map(error -> error * gain).toList()
                        : days.stream()
                                .map(day -> Math.min(MOST_FACTOR, day.measured / day.said))
                                .toList();
        double[] building = building(output);
        // No error of the past takes the panels beyond the best that they or the forecast have shown.
        double most = Math.max(
                measured.stream().mapToDouble(Mean::solarW).max().orElse(0),
                gain
                        * output.members().stream()
                                .flatMap(List::stream)
                                .mapToInt(Integer::intValue)
                                .max()
                                .orElse(0));
        return new Curves(
                output.from(),
                thinned(output.members()).stream()
                        .flatMap(member -> factors.stream()
                                .map(factor -> IntStream.range(0, member.size())
                                        .mapToObj(n ->
                                                (int) Math.max(0, Math.min(most, factor * member.get(n)) - building[n]))
                                        .toList()))
                        .toList());
    }

    /** One imagined day on which the service was right keeps a first odd day from counting in full. */
    private static double gain(List<Day> days) {
        return days.stream()
                .reduce(Day::plus)
                .map(all -> Math.min(MOST_FACTOR, (days.size() * all.measured / all.said + 1) / (days.size() + 1)))
                .orElse(1.0);
    }

    private List<Day> days(Curves said) {
        Map<LocalDate, Day> days = new TreeMap<>();
        for (Mean mean : measured) {
            int watts = meanAt(said, mean.from());
            if (watts > 0) {
                days.merge(
                        LocalDate.ofInstant(mean.from(), site.zone()),
                        new Day((double) mean.solarW(), watts, 1),
                        Day::plus);
            }
        }
        return days.values().stream()
                .filter(day -> day.quarters >= FEWEST_QUARTERS)
                .toList();
    }

    /** Where it was never measured, the building counts at the peak that the operator has stated. */
    private double[] building(Curves output) {
        Map<Moment, Double> usual = measured.stream()
                .filter(mean -> mean.buildingW() != null)
                .collect(Collectors.groupingBy(
                        mean -> moment(mean.from()),
                        Collectors.averagingLong(mean -> requireNonNull(mean.buildingW()))));
        double otherwise = usual.values().stream()
                .max(Comparator.naturalOrder())
                .orElse((double) site.buildingPeak().watts());
        return IntStream.range(0, output.quarters())
                .mapToDouble(n -> usual.getOrDefault(moment(output.start(n)), otherwise))
                .toArray();
    }

    private Moment moment(Instant time) {
        ZonedDateTime local = time.atZone(site.zone());
        return new Moment(local.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0, local.toLocalTime());
    }

    /** Members at even ranks of their total. */
    private static List<List<Integer>> thinned(List<List<Integer>> members) {
        List<List<Integer>> ranked = members.stream()
                .sorted(Comparator.comparingLong(
                        member -> member.stream().mapToLong(Integer::longValue).sum()))
                .toList();
        int kept = Math.min(MOST_MEMBERS, ranked.size());
        return IntStream.range(0, kept)
                .mapToObj(n -> ranked.get((2 * n + 1) * ranked.size() / (2 * kept)))
                .toList();
    }

    private static int meanAt(Curves curves, Instant time) {
        return time.isBefore(curves.from()) || !time.isBefore(curves.until())
                ? 0
                : curves.mean((int) Duration.between(curves.from(), time).dividedBy(Timeline.QUARTER));
    }
}
