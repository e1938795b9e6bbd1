package org.chargeby.files;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chargeby.files.Choice.Chosen;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.jspecify.annotations.Nullable;

/** A file's values in the order of their times, in arrays of primitives so that millions of rows fit. */
final class Series {
    private static final Pattern SENSOR =
            Pattern.compile("^(entity|sensor|series|device|statistic|metric)( id| name)?$");
    private static final Pattern FRACTION = Pattern.compile(".*:\\d\\d[.,]\\d+.*");
    private static final Duration LONGEST = Duration.ofDays(30 * 366);
    /** A time and the number of its row are sorted together, as one long. */
    private static final int ROW_BITS = 22;

    private final Pass pass;
    private final Moment moment;
    private final long[] keys;
    private final List<double[]> values;
    private final long step;
    private final boolean even;

    /** Reads some columns, each in W, Wh or whole currency units per kWh. The first is the one that counts. */
    Series(Pass pass, Moment moment, List<Chosen> columns, @Nullable String sensor) {
        this.pass = pass;
        this.moment = moment;
        Collector collector = new Collector(columns, sensor);
        pass.run(columns.get(0).column(), Pass.MOST_ROWS, collector::add);
        values = collector.values.stream()
                .map(builder -> builder.build().toArray())
                .toList();
        UserFile file = pass.layout().file();
        if (Arrays.stream(values.get(0)).allMatch(Double::isNaN)) {
            throw file.invalid(
                    sensor != null
                            ? "has no column or sensor " + Refusal.quote(sensor)
                            : "has no value in its column "
                                    + columns.get(0).column().name());
        }
        long[] sorted = collector.keys.build().toArray();
        Arrays.sort(sorted);
        keys = withoutRepeats(sorted, collector.lines.build().toArray());
        if (time(size() - 1) - time(0) > LONGEST.toSeconds()) {
            throw file.invalid(
                    "spans more than 30 years, from %s to %s: is one of its dates wrong?".formatted(first(), last()));
        }
        int[] steps = IntStream.range(1, size())
                .map(n -> (int) (time(n) - time(n - 1)))
                .sorted()
                .toArray();
        step = steps.length == 0 ? Timeline.QUARTER.toSeconds() : steps[(steps.length - 1) / 2];
        even = 2 * Arrays.stream(steps).filter(each -> each == step).count() >= steps.length;
    }

    /** The column that names each row's sensor, in a file that may hold several. */
    static Optional<Column> sensors(Layout layout) {
        return layout.columns().stream().filter(column -> column.says(SENSOR)).findFirst();
    }

    int size() {
        return keys.length;
    }

    /** In seconds of the epoch. */
    long time(int n) {
        return keys[n] >> ROW_BITS;
    }

    /** NaN where nothing was measured. */
    double value(int column, int n) {
        return values.get(column)[row(keys[n])];
    }

    Instant first() {
        return Instant.ofEpochSecond(time(0));
    }

    Instant last() {
        return Instant.ofEpochSecond(time(size() - 1));
    }

    /** The usual seconds from one row to the next. */
    long step() {
        return step;
    }

    /** Whether most rows come at that step, rather than whenever the value changed. */
    boolean isEven() {
        return even;
    }

    /** Where the interval of a row starts, if it is at most so long. */
    long start(int n, long longest) {
        return endStamped() ? Math.max(time(n) - longest, n == 0 ? time(n) - step : time(n - 1)) : time(n);
    }

    long end(int n, long longest) {
        return endStamped() ? time(n) : Math.min(time(n) + longest, n + 1 == size() ? time(n) + step : time(n + 1));
    }

    private boolean endStamped() {
        Hints.Stamps hinted = pass.hints().stamps();
        return hinted != null ? hinted == Hints.Stamps.END : SessionFile.namesOnlyAnEnd(moment.column());
    }

    private long[] withoutRepeats(long[] sorted, int[] lines) {
        // A log with fractions of a second may have two values within one.
        boolean fine = pass.layout().sample().stream()
                .anyMatch(row -> FRACTION.matcher(moment.text().apply(row)).matches());
        int kept = 0;
        for (long key : sorted) {
            if (kept == 0 || key >> ROW_BITS != sorted[kept - 1] >> ROW_BITS) {
                sorted[kept++] = key;
                continue;
            }
            double earlier = values.get(0)[row(sorted[kept - 1])];
            double later = values.get(0)[row(key)];
            if (Double.isNaN(earlier)) {
                sorted[kept - 1] = key;
            } else if (earlier == later || fine || pass.hints().skipBadRows()) {
                pass.skip(lines[row(key)], "whose time came before");
            } else if (!Double.isNaN(later)) {
                throw pass.layout()
                        .file()
                        .invalid(
                                lines[row(key)],
                                "the value differs from an earlier row's for the same time, in line %d: if the clocks went back then, say where with --time-zone, or else keep the first with --skip-bad-rows"
                                        .formatted(lines[row(sorted[kept - 1])]));
            }
        }
        return kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept);
    }

    private static int row(long key) {
        return (int) (key & ((1 << ROW_BITS) - 1));
    }

    /** Gathers the rows in the file's order. */
    private final class Collector {
        final LongStream.Builder keys = LongStream.builder();
        final IntStream.Builder lines = IntStream.builder();
        final List<DoubleStream.Builder> values;

        private final List<Chosen> columns;
        private final List<Numbers> numbers;
        private final Optional<Column> sensors = sensors(pass.layout());
        private final boolean chosen;
        private final Set<Instant> passedOnce = new HashSet<>();
        private @Nullable String sensor;
        private long previous = Long.MIN_VALUE;
        private long rising;
        private int count;

        Collector(List<Chosen> columns, @Nullable String sensor) {
            this.columns = columns;
            this.sensor = sensor;
            chosen = sensor != null;
            values = columns.stream().map(column -> DoubleStream.builder()).toList();
            numbers = columns.stream().map(column -> bounds(column.unit())).toList();
        }

        void add(Row row) {
            if (isOtherSensor(row)) {
                pass.skip(row.line(), "of other sensors");
                return;
            }
            double[] read = new double[columns.size()];
            Arrays.setAll(
                    read,
                    n -> pass.number(row, columns.get(n).column(), numbers.get(n))
                            .map(number -> number.scaleByPowerOfTen(
                                            columns.get(n).unit().power())
                                    .doubleValue())
                            .orElse(Double.NaN));
            Cell cell = moment.cell(pass.layout().file(), row);
            List<Instant> meanings = pass.meanings(cell);
            if (meanings.isEmpty()) {
                // Some portals give every day 24 hours, and fill the one that never was with nothing.
                if (Math.abs(read[0]) > 0) {
                    throw pass.neverCame(cell);
                }
                pass.skip(row.line(), "in the hour that the clocks skipped");
                return;
            }
            if (Double.isNaN(read[0])) {
                pass.skip(row.line(), "without a value");
            }
            // The order of the rows tells apart the two passes of the hour when the clocks go back.
            boolean later = meanings.size() > 1 && passedOnce.add(meanings.get(0)) == (rising < 0);
            long time = meanings.get(later ? 1 : 0).getEpochSecond();
            rising += count == 0 || meanings.size() > 1 ? 0 : Long.compare(time, previous);
            previous = time;
            keys.add((time << ROW_BITS) | count++);
            lines.add((int) row.line());
            IntStream.range(0, read.length).forEach(n -> values.get(n).add(read[n]));
        }

        private boolean isOtherSensor(Row row) {
            String name = sensors.map(column -> row.cell(column.index())).orElse("");
            sensor = requireNonNullElse(sensor, name);
            if (!chosen && !name.equals(sensor)) {
                throw pass.doubt(pass.layout()
                        .file()
                        .invalid("holds several sensors, such as %s and %s: choose one with --column"
                                .formatted(Refusal.quote(sensor), Refusal.quote(name))));
            }
            return !name.equals(sensor);
        }
    }

    /** Up to a gigawatt, a terawatt hour, or 100,000 a kWh. */
    private static Numbers bounds(Unit unit) {
        int digits = switch (unit.dimension()) {
            case POWER -> 9;
            case ENERGY -> 12;
            case PRICE -> 5;
        };
        long most = (long) Math.pow(10, digits - unit.power());
        return new Numbers(-most, most, unit.name());
    }
}
