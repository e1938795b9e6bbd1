package org.chargeby.supply;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.SupplyQueries.SolarDay;
import org.chargeby.db.Tx;
import org.chargeby.input.Field;
import org.chargeby.market.Timeline;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A site's solar and building power. A reading holds until the next, for 15 minutes at most, and only surplus counts as
 * sun.
 */
public final class Readings {
    public static final Duration HOLDS = Duration.ofMinutes(15);
    public static final int MOST_AT_ONCE = 50_000;

    /** A meter's clock may be this far ahead of ours. */
    private static final Duration EARLY = Duration.ofMinutes(5);

    private static final double MAX_KW = 1_000_000;
    /** Inverters draw a little at night, and report it as negative power. */
    private static final double STANDBY_KW = -10;

    private static final int QUARTERS = 96;
    private static final long QUARTER_MILLIS = Timeline.QUARTER.toMillis();

    /** The reading that holds now. {@code shortfall} is what the building takes from the grid. */
    public record Present(Instant takenAt, Power surplus, Power shortfall) {}

    private Readings() {}

    /** Reads the API's form. Of two with the same time, the later in the list counts. */
    public static Collection<Measured> read(JsonNode json, Instant now) {
        Map<Instant, Measured> readings = new TreeMap<>();
        for (Field entry : Field.root(json).list(0, MOST_AT_ONCE)) {
            Instant time = entry.only(
                            "time", "solarKw", "buildingKw", "gridKw", "batteryKw", "buildingPhasesKw", "gridPhasesKw")
                    .get("time")
                    .time();
            if (time.isAfter(now.plus(EARLY))) {
                throw entry.get("time").invalid("is in the future: it is now " + now.truncatedTo(ChronoUnit.SECONDS));
            }
            Measured.Flow grid = flow(entry, "grid", -MAX_KW);
            Field solar = entry.get("solarKw");
            Long solarW = grid != null && solar.optional().isEmpty() ? null : watts(solar, STANDBY_KW);
            long batteryW = entry.get("batteryKw")
                    .optional()
                    .map(kw -> watts(kw, -MAX_KW))
                    .orElse(0L);
            readings.put(time, new Measured(time, solarW, flow(entry, "building", 0), grid, batteryW));
        }
        return readings.values();
    }

    private static Measured.@Nullable Flow flow(Field entry, String name, double leastKw) {
        List<Long> phases = entry.get(name + "PhasesKw").optional().stream()
                .flatMap(list -> list.list(1, 3).stream())
                .map(phase -> watts(phase, leastKw))
                .toList();
        return entry.get(name + "Kw")
                .optional()
                .map(total -> new Measured.Flow(watts(total, leastKw), phases))
                .orElse(phases.isEmpty() ? null : Measured.Flow.ofPhases(phases));
    }

    private static long watts(Field kw, double leastKw) {
        return Power.ofKw(kw.decimal(leastKw, MAX_KW)).watts();
    }

    /** Stores readings and sums up the days that they touch. Hold the site's lock. */
    public static void store(Tx tx, String siteId, Collection<Reading> readings) {
        tx.supply().put(siteId, readings);
        Map<LocalDate, Instant> firstChange = new TreeMap<>();
        for (Reading reading : readings) {
            for (Instant time : List.of(reading.takenAt(), reading.takenAt().plus(HOLDS))) {
                firstChange.merge(dayOf(time), reading.takenAt(), (a, b) -> a.isBefore(b) ? a : b);
            }
        }
        firstChange.forEach((day, from) -> sumUp(tx, siteId, day, from));
    }

    public static Optional<Present> present(Tx tx, String siteId, Instant now) {
        // The clock that plans runs in whole seconds, and must still see a reading from later in this one.
        return tx.supply()
                .lastReading(siteId, now.minus(HOLDS).plusMillis(1), now.plusSeconds(1))
                .map(reading -> new Present(
                        reading.takenAt(),
                        new Power(surplus(reading)),
                        new Power(Math.max(0, requireNonNullElse(reading.buildingW(), 0L) - reading.solarW()))));
    }

    /** The building's highest load that has lasted, in the days that the forecast remembers. */
    public static Power buildingPeak(Tx tx, String siteId, Instant now) {
        return LoadHistory.of(tx, siteId, now).peak();
    }

    public static SolarHistory history(Tx tx, String siteId, Instant now) {
        List<SolarDay> days =
                tx.supply().days(siteId, dayOf(now.minus(Forecast.MEMORY)).minusDays(1), dayOf(now));
        if (days.isEmpty()) {
            return SolarHistory.NONE;
        }
        LocalDate first = days.get(0).day();
        int[] watts = new int[(int) (ChronoUnit.DAYS.between(first, dayOf(now)) + 1) * QUARTERS];
        for (SolarDay day : days) {
            int offset = (int) ChronoUnit.DAYS.between(first, day.day()) * QUARTERS;
            for (int quarter = 0; quarter < QUARTERS; quarter++) {
                watts[offset + quarter] = day.surplusW().get(quarter);
            }
        }
        int skipped = Math.max(0, quarterOfDay(first, days.get(0).firstAt()));
        return new SolarHistory(
                startOf(first).plusMillis(skipped * QUARTER_MILLIS), Arrays.copyOfRange(watts, skipped, watts.length));
    }

    /** Sums up a day from the quarter hour of {@code changedAt} on, so that a live meter's reading costs little. */
    private static void sumUp(Tx tx, String siteId, LocalDate day, Instant changedAt) {
        Optional<SolarDay> before = tx.supply().days(siteId, day, day).stream().findFirst();
        int firstQuarter = before.isEmpty() ? 0 : Math.max(0, quarterOfDay(day, changedAt));
        long dayStart = startOf(day).toEpochMilli();
        long from = dayStart + firstQuarter * QUARTER_MILLIS;
        long to = dayStart + QUARTERS * QUARTER_MILLIS;
        List<Reading> readings =
                tx.supply().readings(siteId, Instant.ofEpochMilli(from).minus(HOLDS), Instant.ofEpochMilli(to));

        long[] wattMillis = new long[QUARTERS];
        for (int n = 0; n < readings.size(); n++) {
            long taken = readings.get(n).takenAt().toEpochMilli();
            long next = n + 1 < readings.size() ? readings.get(n + 1).takenAt().toEpochMilli() : to;
            long end = Math.min(next, taken + HOLDS.toMillis());
            for (long time = Math.max(taken, from); time < end; ) {
                int quarter = (int) ((time - dayStart) / QUARTER_MILLIS);
                long until = Math.min(end, dayStart + (quarter + 1) * QUARTER_MILLIS);
                wattMillis[quarter] += surplus(readings.get(n)) * (until - time);
                time = until;
            }
        }
        List<Integer> surplus = IntStream.range(0, QUARTERS)
                .mapToObj(quarter -> quarter < firstQuarter
                        ? before.orElseThrow().surplusW().get(quarter)
                        : (int) (wattMillis[quarter] / QUARTER_MILLIS))
                .toList();
        Instant firstAt =
                before.map(SolarDay::firstAt).filter(changedAt::isAfter).orElse(changedAt);
        long peakW = before.map(SolarDay::buildingPeakW).orElse(0L);
        tx.supply().putDay(siteId, new SolarDay(day, firstAt, surplus, peakW));
        if (peakW > 0 || readings.stream().anyMatch(reading -> reading.reserveW() != null)) {
            LoadHistory.sumUp(tx, siteId, day, firstQuarter);
        }
    }

    public static long surplus(Reading reading) {
        return Math.max(0, reading.solarW() - requireNonNullElse(reading.buildingW(), 0L));
    }

    private static int quarterOfDay(LocalDate day, Instant time) {
        return (int) Math.floorDiv(time.toEpochMilli() - startOf(day).toEpochMilli(), QUARTER_MILLIS);
    }

    static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    static Instant startOf(LocalDate day) {
        return day.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
