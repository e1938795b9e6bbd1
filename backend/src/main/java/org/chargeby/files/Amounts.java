package org.chargeby.files;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Adds up series of powers, of energies or of a counter's readings, as the energy of each quarter hour. */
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
    /** In W or Wh. Less may be no more than what an inverter draws under snow. */
    private static final double LEAST_NEGATED = 200;

    private final List<Series> parts;
    private final boolean sun;
    private final Pass pass;
    private final long first;
    private final double[] wh;
    private final BitSet known = new BitSet();
    private final String kind;
    private final List<LocalTime> daylight;
    private double totalWh;
    private double oppositeWh;
    private double peakW;

    /** {@code sun} says whether a day's total came while it was light. */
    Amounts(List<Series> parts, boolean sun, Pass pass) {
        this.parts = parts;
        this.sun = sun;
        this.pass = pass;
        daylight = isDaily() ? daylight(pass.hints().daylight()) : List.of();
        long margin = 2 * DAY;
        first = Math.floorDiv(
                parts.stream().mapToLong(series -> series.time(0)).min().orElseThrow() - margin, QUARTER);
        long last = parts.stream()
                .mapToLong(series -> series.time(series.size() - 1))
                .max()
                .orElseThrow();
        wh = new double[(int) ((last + margin) / QUARTER - first + 1)];
        List<Series> energies = parts.stream()
                .filter(series -> series.track().isIn(Unit.Dimension.ENERGY))
                .toList();
        boolean counters = !energies.isEmpty() && areCounters(energies);
        kind = energies.isEmpty() ? "power" : counters ? "a counter" : "energy in each interval";
        for (Series series : parts) {
            if (counters && energies.contains(series)) {
                addCounter(series);
            } else {
                addIntervals(series);
            }
        }
        if (parts.size() > 1 && daylight.isEmpty()) {
            peakW = Math.max(peakW, Arrays.stream(wh).max().orElseThrow() * HOUR / QUARTER);
        }
    }

    /** What keeps it from giving the shape of a day. */
    @Nullable
    String obstacle() {
        if (isDaily()) {
            return !sun
                    ? "has only daily totals, which say nothing of the load's peaks: export it by the hour or finer"
                    : !daylight.isEmpty()
                            ? null
                            : "has only daily totals: export it by the hour or finer, or spread each over the day with --daylight 07:00-19:00";
        }
        return step() > HOUR + HOUR / 10
                ? "has a reading every %d minutes: one an hour or more is needed".formatted(step() / 60)
                : null;
    }

    String describe() {
        List<Track> tracks = parts.stream().map(Series::track).toList();
        return "%s, as %s in %s"
                .formatted(
                        Choice.name(tracks),
                        kind,
                        tracks.stream()
                                .map(track -> track.unit().orElseThrow().name())
                                .distinct()
                                .collect(Collectors.joining(" and ")));
    }

    /** Whether it goes the other way by more than an inverter draws at night. */
    boolean hasBothSigns() {
        return oppositeWh > totalWh / 10;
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

    private long step() {
        return parts.stream()
                .filter(series -> series.size() > 1)
                .mapToLong(Series::step)
                .min()
                .orElse(QUARTER);
    }

    private boolean isDaily() {
        return Math.abs(step() - DAY) <= HOUR;
    }

    private void addIntervals(Series series) {
        // A log of changes holds each value until the next. In an even series, a missing row is a gap.
        long longest = series.isEven() ? series.step() : Math.max(series.step(), HOUR);
        boolean power = series.track().isIn(Unit.Dimension.POWER);
        int sign = isNegated(series) ? -1 : 1;
        series.measured().forEach(n -> {
            long start = series.start(n, longest);
            long end = series.end(n, longest);
            double energy = sign * (power ? series.value(n) * (end - start) / HOUR : series.value(n));
            // An inverter draws a little at night, which is no production.
            oppositeWh += Math.max(0, -energy);
            add(start, end, Math.max(0, energy));
        });
    }

    /** Some count what leaves, or what is used, as negative. Only a name can say that it is that. */
    private boolean isNegated(Series series) {
        var values = series.measured().mapToDouble(series::value).summaryStatistics();
        boolean negated = List.of(Meaning.SUN, Meaning.FED_IN, Meaning.USE)
                        .contains(series.track().meaning())
                && values.getMin() < -LEAST_NEGATED
                && values.getMax() < -values.getMin() / 20
                && !hasOnlyPlaceholdersBelowZero(series);
        if (negated) {
            pass.note("%s is negative, and is read without its sign."
                    .formatted(Refusal.quote(series.track().name())));
        }
        return negated;
    }

    /** One value like -9999 among others that vary above zero. */
    private static boolean hasOnlyPlaceholdersBelowZero(Series series) {
        return series.measured()
                                .mapToDouble(series::value)
                                .filter(value -> value < 0)
                                .distinct()
                                .limit(2)
                                .count()
                        == 1
                && series.measured().mapToDouble(series::value).anyMatch(value -> value > LEAST_NEGATED);
    }

    /**
     * A counter that falls was reset or replaced, and counts on from there. But one that next stands where it was had
     * only dropped out, and what it gained is counted from there.
     */
    private void addCounter(Series series) {
        int before = -1;
        double fellFrom = Double.POSITIVE_INFINITY;
        for (int n = 0; n < series.size(); n++) {
            double value = series.value(n);
            if (Double.isNaN(value)) {
                continue;
            }
            if (before >= 0) {
                double last = series.value(before);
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

    /**
     * Energy per interval falls by degrees every afternoon. A counter falls seldom, or to nothing at once. Parts are
     * judged together, for the counter of one tariff stands still while the other's runs.
     */
    private boolean areCounters(List<Series> energies) {
        if (pass.hints().values() != null) {
            return pass.hints().values() == Hints.Values.COUNTER;
        }
        long rises = 0;
        long falls = 0;
        long slides = 0;
        long resets = 0;
        double firsts = 0;
        double lasts = 0;
        for (Series series : energies) {
            double[] values = series.measured().mapToDouble(series::value).toArray();
            for (int n = 1; n < values.length; n++) {
                rises += values[n] > values[n - 1] ? 1 : 0;
                falls += values[n] < values[n - 1] ? 1 : 0;
                slides += values[n] < values[n - 1] && values[n] > values[n - 1] / 10 ? 1 : 0;
            }
            // One that only dropped out to nothing comes back as high as it was.
            double[] shown = Arrays.stream(values).filter(value -> value != 0).toArray();
            resets = Math.max(
                    resets,
                    IntStream.range(1, shown.length)
                            .filter(n -> shown[n] < shown[n - 1] / 2)
                            .count());
            firsts += values.length == 0 ? 0 : values[0];
            lasts += values.length == 0 ? 0 : values[values.length - 1];
        }
        Series one = energies.get(0);
        if (COUNTER.matcher(one.track().words()).find() && slides * 4 <= rises) {
            return true;
        }
        long days = (one.time(one.size() - 1) - one.time(0)) / DAY + 1;
        if (rises == 0 || slides * 50 > rises || falls * 4 > rises || resets > days + 1) {
            return false;
        }
        // A morning's energies rise too, but from little and for hours only.
        if (firsts < lasts / 2 && one.time(one.size() - 1) - one.time(0) < Math.max(DAY * 3 / 4, 5 * one.step())) {
            throw pass.layout()
                    .file()
                    .invalid(
                            "has values in %s that only rise: say whether they are a counter or each interval's energy with --values counter or interval"
                                    .formatted(Refusal.quote(one.track().name())));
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
        } else if (end - start <= DAY + HOUR && !sun) {
            spread(start, end, share -> share * energy);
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
