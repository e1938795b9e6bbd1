package org.chargeby.files;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Turns a column of powers, of energies or of a counter's readings into the energy of each quarter hour. */
final class Amounts {
    private static final long QUARTER = Timeline.QUARTER.toSeconds();
    private static final long HOUR = 3600;
    private static final long DAY = 24 * HOUR;
    private static final Pattern COUNTER =
            Pattern.compile("counter|cumul|kumul|z[äa]e?hler|register|lifetime|meter ?(reading|stand)|\\bindex\\b");
    private static final Pattern DAYLIGHT =
            Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)-([01]?\\d|2[0-3]):([0-5]\\d)");
    /** What a counter gained over a longer silence is in the total, but nobody knows when it came. */
    private static final long LONGEST_SILENCE = 3 * HOUR;

    private final Series series;
    private final int column;
    private final Pass pass;
    private final long first;
    private final double[] wh;
    private final BitSet known = new BitSet();
    private final String kind;
    private final List<LocalTime> daylight;
    private double totalWh;
    private double peakW;

    Amounts(Series series, int column, Choice.Chosen chosen, Pass pass) {
        this.series = series;
        this.column = column;
        this.pass = pass;
        daylight = isDaily(series) ? daylight(pass.hints().daylight()) : List.of();
        long margin = Math.min(series.step(), DAY) + DAY;
        first = Math.floorDiv(series.time(0) - margin, QUARTER);
        wh = new double[(int) ((series.time(series.size() - 1) + margin) / QUARTER - first + 1)];
        if (chosen.unit().dimension() == Unit.Dimension.POWER) {
            kind = "power";
            addIntervals(true);
        } else if (isCounter(chosen.column())) {
            kind = "a counter";
            addCounter();
        } else {
            kind = "energy in each interval";
            addIntervals(false);
        }
    }

    /** What keeps the series from giving the shape of a day. */
    static @Nullable String obstacle(Series series, Hints hints) {
        if (isDaily(series)) {
            return hints.daylight() != null
                    ? null
                    : "has only daily totals: export it by the hour or finer, or spread each over the day with --daylight 07:00-19:00";
        }
        return series.step() > HOUR + HOUR / 10
                ? "has a reading every %d minutes: one an hour or more is needed".formatted(series.step() / 60)
                : null;
    }

    String kind() {
        return kind;
    }

    BigDecimal totalKwh() {
        return BigDecimal.valueOf(Math.round(totalWh), 3);
    }

    Power peak() {
        return new Power(Math.round(peakW));
    }

    /** The quarter hours that the file says something of, oldest first. */
    Stream<Instant> quarters() {
        return known.stream().mapToObj(n -> Instant.ofEpochSecond((first + n) * QUARTER));
    }

    Optional<Power> at(Instant quarter) {
        int n = (int) (quarter.getEpochSecond() / QUARTER - first);
        return known.get(n) ? Optional.of(new Power(Math.round(wh[n] * HOUR / QUARTER))) : Optional.empty();
    }

    private static boolean isDaily(Series series) {
        return Math.abs(series.step() - DAY) <= HOUR;
    }

    private void addIntervals(boolean power) {
        // A log of changes holds each value until the next. In an even series, a missing row is a gap.
        long longest = series.isEven() ? series.step() : Math.max(series.step(), HOUR);
        for (int n = 0; n < series.size(); n++) {
            // An inverter draws a little at night, which is no production.
            double value = Math.max(0, series.value(column, n));
            long start = series.start(n, longest);
            long end = series.end(n, longest);
            if (!Double.isNaN(value)) {
                add(start, end, power ? value * (end - start) / HOUR : value);
            }
        }
    }

    /**
     * A counter that falls was reset or replaced, and counts on from there. But one that next stands where it was had
     * only dropped out, and what it gained is counted from there.
     */
    private void addCounter() {
        int before = -1;
        double fellFrom = Double.POSITIVE_INFINITY;
        for (int n = 0; n < series.size(); n++) {
            double value = series.value(column, n);
            if (Double.isNaN(value)) {
                continue;
            }
            if (before >= 0) {
                double last = series.value(column, before);
                double gain = value >= fellFrom ? value - fellFrom : Math.max(0, value - last);
                fellFrom = value < last ? last : value == last ? fellFrom : Double.POSITIVE_INFINITY;
                if (value < last) {
                    pass.note("Its counter falls at times, which is read as a reset.");
                }
                add(series.time(before), series.time(n), gain);
            }
            before = n;
        }
    }

    /** Energy per interval falls by degrees every afternoon. A counter falls seldom, or to nothing at once. */
    private boolean isCounter(Column named) {
        if (pass.hints().values() != null) {
            return pass.hints().values() == Hints.Values.COUNTER;
        }
        double[] values = IntStream.range(0, series.size())
                .mapToDouble(n -> series.value(column, n))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        long rises = IntStream.range(1, values.length)
                .filter(n -> values[n] > values[n - 1])
                .count();
        long falls = IntStream.range(1, values.length)
                .filter(n -> values[n] < values[n - 1])
                .count();
        long slides = IntStream.range(1, values.length)
                .filter(n -> values[n] < values[n - 1] && values[n] > values[n - 1] / 10)
                .count();
        if (named.says(COUNTER) && slides * 4 <= rises) {
            return true;
        }
        if (rises == 0 || slides * 50 > rises || falls * 4 > rises) {
            return false;
        }
        // A morning's energies rise too, but from little and for hours only.
        boolean fromLittle = values[0] < values[values.length - 1] / 2;
        if (fromLittle && series.time(series.size() - 1) - series.time(0) < Math.max(DAY * 3 / 4, 5 * series.step())) {
            throw pass.layout()
                    .file()
                    .invalid(
                            "has values in %s that only rise: say whether they are a counter or each interval's energy with --values counter or interval"
                                    .formatted(Refusal.quote(named.name())));
        }
        return true;
    }

    private void add(long start, long end, double energy) {
        totalWh += energy;
        peakW = Math.max(peakW, energy * HOUR / (end - start));
        if (daylight.isEmpty()) {
            if (end - start <= LONGEST_SILENCE) {
                spread(start, end, share -> share * energy);
            }
        } else if (end - start <= DAY + HOUR) {
            LocalDate day = LocalDate.ofInstant(Instant.ofEpochSecond((start + end) / 2), pass.zone());
            spread(start, end, share -> 0);
            // The integral of half a sine wave.
            spread(
                    day.atTime(daylight.get(0)).atZone(pass.zone()).toEpochSecond(),
                    day.atTime(daylight.get(1)).atZone(pass.zone()).toEpochSecond(),
                    share -> energy * (1 - Math.cos(Math.PI * share)) / 2);
        }
    }

    /** {@code upTo} gives the energy up to a share of the time. */
    private void spread(long start, long end, java.util.function.DoubleUnaryOperator upTo) {
        for (long time = start; time < end; ) {
            int quarter = (int) (time / QUARTER - first);
            long until = Math.min(end, (time / QUARTER + 1) * QUARTER);
            wh[quarter] += upTo.applyAsDouble((until - start) / (double) (end - start))
                    - upTo.applyAsDouble((time - start) / (double) (end - start));
            known.set(quarter);
            time = until;
        }
    }

    private static List<LocalTime> daylight(@Nullable String text) {
        if (text == null) {
            return List.of();
        }
        Matcher parts = DAYLIGHT.matcher(text);
        List<LocalTime> ends = !parts.matches()
                ? List.of()
                : Stream.of(1, 3)
                        .map(n -> LocalTime.of(Integer.parseInt(parts.group(n)), Integer.parseInt(parts.group(n + 1))))
                        .toList();
        if (ends.isEmpty() || !ends.get(0).isBefore(ends.get(1))) {
            throw Refusal.invalid("--daylight", "must be two times of one day, like 07:00-19:00");
        }
        return ends;
    }
}
