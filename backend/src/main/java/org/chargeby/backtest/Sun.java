package org.chargeby.backtest;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Table;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.SolarHistory;
import org.chargeby.units.Power;

/** A site's recorded solar surplus, as the mean power of each quarter hour. Where nothing is recorded there is none. */
public final class Sun {
    public static final Sun NONE = new Sun(Instant.EPOCH, new int[0]);

    private static final long QUARTER = Timeline.QUARTER.toSeconds();
    private static final long LONGEST_STEP = Duration.ofHours(1).toSeconds();
    private static final int MAX_KW = 1_000_000;

    /** The mean power in the quarter hour from {@code time}. */
    public record Sample(Instant time, Power power) {}

    private final Instant start;
    private final int[] watts;

    /** Takes consecutive quarter hours from {@code start}. */
    public Sun(Instant start, int[] watts) {
        this.start = start;
        this.watts = watts.clone();
    }

    /** Reads a file of readings. Each holds until the next, but for no longer than the file's usual step. */
    public static Sun read(UserFile file, Times spelling, Consumer<String> notes) {
        Table table = new Table(file, notes, "time", "power_kw");
        table.dropGaps("power_kw", notes);
        List<Instant> times = spelling.series(table.column("time"));
        List<Cell> cells = table.column("power_kw");
        List<BigDecimal> kw = new Numbers(-MAX_KW, MAX_KW, "kW").read(cells);
        NavigableMap<Long, Long> readings = new TreeMap<>();
        for (int n = 0; n < times.size(); n++) {
            // An inverter draws a little at night, which is no surplus.
            long watts = Math.max(0, Power.ofKw(kw.get(n)).watts());
            Long earlier = readings.put(times.get(n).getEpochSecond(), watts);
            if (earlier != null && earlier != watts) {
                throw cells.get(n).invalid("differs from an earlier row for the same time: keep one of them");
            }
        }
        long step = usualStep(readings);
        if (step > LONGEST_STEP) {
            throw file.invalid("has a reading every %d minutes: one an hour or more is needed".formatted(step / 60));
        }
        return resample(readings, step);
    }

    /** Every quarter hour of the record, oldest first. */
    public List<Sample> samples() {
        return IntStream.range(0, watts.length)
                .mapToObj(n -> new Sample(start.plusSeconds(n * QUARTER), new Power(watts[n])))
                .toList();
    }

    /** The mean power of the quarter hour that holds {@code time}. */
    public Power at(Instant time) {
        long quarter = quarterOf(time);
        return quarter >= 0 && quarter < watts.length ? new Power(watts[(int) quarter]) : Power.ZERO;
    }

    /** Whether the record reaches into the time between the two. */
    public boolean overlaps(Instant from, Instant to) {
        return quarterOf(from) < watts.length && quarterOf(to) > 0;
    }

    /** What a forecast may know at the start of a quarter hour. */
    SolarHistory before(Instant now) {
        long first = Math.max(0, quarterOf(now.minus(Forecast.MEMORY).minus(Duration.ofDays(1))));
        long end = Math.min(watts.length, quarterOf(now));
        return first >= end
                ? SolarHistory.NONE
                : new SolarHistory(
                        start.plusSeconds(first * QUARTER), Arrays.copyOfRange(watts, (int) first, (int) end));
    }

    private long quarterOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond() - start.getEpochSecond(), QUARTER);
    }

    private static long usualStep(NavigableMap<Long, Long> readings) {
        List<Long> times = List.copyOf(readings.keySet());
        long[] steps = IntStream.range(1, times.size())
                .mapToLong(n -> times.get(n) - times.get(n - 1))
                .sorted()
                .toArray();
        return steps.length == 0 ? QUARTER : steps[(steps.length - 1) / 2];
    }

    private static Sun resample(NavigableMap<Long, Long> readings, long step) {
        long start = Math.floorDiv(readings.firstKey(), QUARTER) * QUARTER;
        long[] joules = new long[(int) ((readings.lastKey() + step - 1 - start) / QUARTER + 1)];
        for (Map.Entry<Long, Long> reading : readings.entrySet()) {
            Long next = readings.higherKey(reading.getKey());
            long end = Math.min(reading.getKey() + step, next == null ? Long.MAX_VALUE : next);
            for (long time = reading.getKey(); time < end; ) {
                int quarter = (int) ((time - start) / QUARTER);
                long until = Math.min(end, start + (quarter + 1) * QUARTER);
                joules[quarter] += reading.getValue() * (until - time);
                time = until;
            }
        }
        return new Sun(
                Instant.ofEpochSecond(start),
                Arrays.stream(joules).mapToInt(sum -> (int) (sum / QUARTER)).toArray());
    }
}
