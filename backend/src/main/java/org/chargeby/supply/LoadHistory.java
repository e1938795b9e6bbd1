package org.chargeby.supply;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.db.LoadQueries;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.market.Timeline;
import org.chargeby.units.Power;

/**
 * The building's lasting load in the days that the forecast remembers.
 *
 * @param quarters oldest first, without those that are unknown or struck out
 * @param struck the times that are not believed, newest first
 */
public record LoadHistory(List<Quarter> quarters, List<LoadQueries.Struck> struck) {
    private static final int QUARTERS = 96;

    /** The load that lasted in the quarter hour from {@code from}. */
    public record Quarter(Instant from, long watts) {}

    public static LoadHistory of(Tx tx, String siteId, Instant now) {
        LocalDate first = firstDay(now);
        List<LoadQueries.Struck> struck = tx.loads().struck(siteId, Readings.startOf(first));
        List<Quarter> quarters = new ArrayList<>();
        for (LoadQueries.Day day :
                tx.loads().days(siteId, first, Readings.dayOf(now).plusDays(1))) {
            List<Integer> lasting = day.lastingW();
            for (int n = 0; n < QUARTERS; n++) {
                Instant from = startOf(day.day(), n);
                long watts = lasting == null ? day.peakW() : lasting.get(n);
                if (watts != LastingLoad.UNKNOWN && !touches(struck, from)) {
                    quarters.add(new Quarter(from, watts));
                }
            }
        }
        return new LoadHistory(quarters, struck);
    }

    /** The sites that hold peaks from before it mattered how long a load lasted. */
    public static List<String> sitesToRecount(Tx tx, Instant now) {
        return tx.loads().sitesToRecount(firstDay(now));
    }

    /** Works those peaks out anew from their readings. Hold the site's lock. */
    public static void recount(Tx tx, String siteId, Instant now) {
        tx.loads().days(siteId, firstDay(now), Readings.dayOf(now).plusDays(1)).stream()
                .filter(day -> day.lastingW() == null)
                .forEach(day -> sumUp(tx, siteId, day.day(), 0));
    }

    /** Sums up a stored day from one of its quarter hours on. */
    static void sumUp(Tx tx, String siteId, LocalDate day, int changedQuarter) {
        Optional<List<Integer>> before =
                tx.loads().days(siteId, day, day).stream().findFirst().map(LoadQueries.Day::lastingW);
        int first = before.isEmpty() ? 0 : changedQuarter;
        Instant from = startOf(day, first).minus(LastingLoad.OVERLAP);
        NavigableMap<Instant, Reading> readings = new TreeMap<>();
        Stream.concat(
                        tx.supply().lastReading(siteId, from.minus(LastingLoad.LONGEST_GAP), from).stream(),
                        tx.supply().readings(siteId, from, startOf(day, QUARTERS)).stream())
                .forEach(reading -> readings.put(reading.takenAt(), reading));
        tx.loads()
                .putLasting(
                        siteId,
                        day,
                        IntStream.range(0, QUARTERS)
                                .mapToObj(n -> n < first
                                        ? before.orElseThrow().get(n)
                                        : LastingLoad.in(startOf(day, n), readings))
                                .toList());
    }

    /** The latest of the highest. */
    public Optional<Quarter> highest() {
        return quarters.stream().max(Comparator.comparingLong(Quarter::watts).thenComparing(Quarter::from));
    }

    public Power peak() {
        return new Power(highest().map(Quarter::watts).orElse(0L));
    }

    /** Without the loads above {@code most}. */
    public LoadHistory upTo(Power most) {
        return new LoadHistory(
                quarters.stream()
                        .filter(quarter -> quarter.watts <= most.watts())
                        .toList(),
                struck);
    }

    public boolean isStruck(Instant time) {
        return struck.stream().anyMatch(each -> !time.isBefore(each.from()) && time.isBefore(each.to()));
    }

    private static boolean touches(List<LoadQueries.Struck> struck, Instant quarter) {
        return struck.stream()
                .anyMatch(each -> each.from().isBefore(quarter.plus(Timeline.QUARTER))
                        && each.to().isAfter(quarter.minus(LastingLoad.OVERLAP)));
    }

    private static LocalDate firstDay(Instant now) {
        return Readings.dayOf(now.minus(Forecast.MEMORY));
    }

    private static Instant startOf(LocalDate day, int quarter) {
        return Instant.ofEpochSecond(
                day.toEpochDay() * Duration.ofDays(1).toSeconds() + quarter * Timeline.QUARTER.toSeconds());
    }
}
