package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chargeby.db.SupplyQueries.SolarDay;
import org.chargeby.db.Tx;
import org.chargeby.db.UsageQueries.Mark;
import org.chargeby.db.UsageQueries.Span;
import org.chargeby.market.Meter;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** What a site's cars took and what its sun gave, in each quarter hour of some time that is past. */
public final class Usage {
    /** Readings this far outside the time say where each meter stood at its ends. */
    private static final Duration MARGIN = Duration.ofHours(1);

    /** {@code surplus} is all the sun that there was, used or not. */
    public record Quarter(Instant from, Energy load, Energy surplus) {
        /** The cars of one quarter hour share its sun in proportion to what they take. */
        public double solarShare() {
            return load.isPositive() ? Math.min(1, (double) surplus.wh() / load.wh()) : 0;
        }
    }

    private final Map<Long, Meter> meters = new HashMap<>();
    private final List<Quarter> quarters = new ArrayList<>();

    public Usage(Tx tx, String siteId, Instant from, Instant to) {
        Instant start = Timeline.quarterOf(from);
        List<Span> spans = tx.usage().spansDuring(siteId, start, to);
        long[] ids = spans.stream().mapToLong(Span::sessionId).toArray();
        Map<Long, List<Meter.Reading>> readings = tx.usage().marks(ids, start.minus(MARGIN), to.plus(MARGIN)).stream()
                .collect(Collectors.groupingBy(
                        Mark::sessionId,
                        Collectors.mapping(
                                mark -> new Meter.Reading(mark.takenAt(), new Energy(mark.energyWh())),
                                Collectors.toList())));
        long[] loadWh = new long[to.isBefore(start) ? 0 : Math.toIntExact(quartersBetween(start, to) + 1)];
        for (Span span : spans) {
            Meter meter = Meter.of(
                    span.startedAt(),
                    readings.getOrDefault(span.sessionId(), List.of()),
                    new Meter.Reading(span.endedAt(), new Energy(span.energyWh())));
            meters.put(span.sessionId(), meter);
            // Only its own quarter hours, or a year of them would be gone through for each session of that year.
            long end = quartersBetween(start, span.endedAt());
            int first = (int) Math.max(0, Math.min(quartersBetween(start, span.startedAt()), end - 1));
            for (int n = first; n <= end && n < loadWh.length; n++) {
                loadWh[n] += taken(meter, quarter(start, n)).wh();
            }
        }
        Map<LocalDate, List<Integer>> sun = tx.supply().days(siteId, dayOf(start), dayOf(to)).stream()
                .collect(Collectors.toMap(SolarDay::day, SolarDay::surplusW));
        for (int n = 0; n < loadWh.length; n++) {
            Instant time = quarter(start, n);
            List<Integer> day = sun.get(dayOf(time));
            int index =
                    time.atOffset(ZoneOffset.UTC).toLocalTime().toSecondOfDay() / (int) Timeline.QUARTER.toSeconds();
            Power surplus = new Power(day == null ? 0 : day.get(index));
            quarters.add(new Quarter(time, new Energy(loadWh[n]), surplus.over(Timeline.QUARTER)));
        }
    }

    public List<Quarter> quarters() {
        return List.copyOf(quarters);
    }

    /** What one session took in the quarter hour that begins then. */
    public Energy taken(long sessionId, Instant quarter) {
        Meter meter = meters.get(sessionId);
        return meter == null ? Energy.ZERO : taken(meter, quarter);
    }

    private static Energy taken(Meter meter, Instant quarter) {
        return at(meter, quarter.plus(Timeline.QUARTER)).minus(at(meter, quarter));
    }

    /** As {@link Meter#at}, which goes through the readings one by one, but by halving them. */
    private static Energy at(Meter meter, Instant time) {
        List<Meter.Reading> readings = meter.readings();
        int before = 0;
        int after = readings.size() - 1;
        while (after - before > 1) {
            int middle = (before + after) / 2;
            if (time.isBefore(readings.get(middle).time())) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return new Meter(readings.subList(before, after + 1)).at(time);
    }

    private static long quartersBetween(Instant start, Instant time) {
        return Math.floorDiv(time.getEpochSecond() - start.getEpochSecond(), Timeline.QUARTER.toSeconds());
    }

    private static Instant quarter(Instant start, int number) {
        return start.plusSeconds(number * Timeline.QUARTER.toSeconds());
    }

    private static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
