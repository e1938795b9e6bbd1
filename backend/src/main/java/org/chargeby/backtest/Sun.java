package org.chargeby.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.chargeby.db.SupplyQueries;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.SolarFile;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.Readings;
import org.chargeby.supply.SolarHistory;
import org.chargeby.units.Power;

/** A site's recorded solar surplus, as the mean power of each quarter hour. Where nothing is recorded there is none. */
public final class Sun {
    public static final Sun NONE = new Sun(Instant.EPOCH, new int[0]);

    private static final long QUARTER = Timeline.QUARTER.toSeconds();

    /** The mean power in the quarter hour from {@code time}. */
    public record Sample(Instant time, Power power) {}

    private final Instant start;
    private final int[] watts;

    /** Takes consecutive quarter hours from {@code start}. */
    public Sun(Instant start, int[] watts) {
        this.start = start;
        this.watts = watts.clone();
    }

    /** Reads a solar file. If it has the building's use too, that is taken off. */
    public static Sun read(UserFile file, Hints hints, Consumer<String> notes) {
        SolarFile solar = (SolarFile) DataFile.read(file, hints.of(Hints.FileKind.SOLAR));
        solar.overview().requireUsable(notes);
        List<SupplyQueries.Reading> readings = solar.readings();
        if (readings.isEmpty()) {
            return NONE;
        }
        Instant start = readings.get(0).takenAt();
        ToIntFunction<SupplyQueries.Reading> quarter =
                reading -> (int) Duration.between(start, reading.takenAt()).dividedBy(Timeline.QUARTER);
        int[] watts = new int[quarter.applyAsInt(readings.get(readings.size() - 1)) + 1];
        readings.forEach(reading ->
                watts[quarter.applyAsInt(reading)] = (int) Math.min(Integer.MAX_VALUE, Readings.surplus(reading)));
        return new Sun(start, watts);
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
}
