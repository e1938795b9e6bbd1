package org.chargeby.files;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Numbers;
import org.chargeby.input.Row;
import org.chargeby.input.UserFile;
import org.jspecify.annotations.Nullable;

/** Reads some tracks in one pass through a file. */
final class SeriesReader {
    private static final Pattern FRACTION = Pattern.compile(".*:\\d\\d[.,]0*[1-9].*");
    private static final Duration LONGEST = Duration.ofDays(30 * 366);
    /** A time and the number of its row are sorted together, as one long. */
    private static final int ROW_BITS = 22;
    /** So many values are held at once. */
    private static final int MOST_VALUES = 4 * Pass.MOST_ROWS;

    private final Pass pass;
    private final Moment moment;
    private final Map<Track, Series> series = new HashMap<>();
    private final Instant first;
    private final Instant last;
    private long held;

    /** {@code main} are those of the tracks that the file is about, and must have a value. */
    SeriesReader(Pass pass, Moment moment, Labels labels, List<Track> main, List<Track> tracks) {
        this.pass = pass;
        this.moment = moment;
        Map<String, Collector> collectors = new LinkedHashMap<>();
        Parts.grouped(tracks.stream().distinct().toList(), Track::label)
                .forEach(group -> collectors.put(group.get(0).label(), new Collector(group, main)));
        pass.run(main.get(0).column(), Pass.MOST_ROWS, row -> {
            Collector collector = collectors.get(labels.of(row));
            if (collector == null) {
                pass.skip(row.line(), "with other labels");
            } else {
                collector.add(row);
            }
        });
        collectors.values().forEach(Collector::finish);
        UserFile file = pass.layout().file();
        List<Series> own = of(main);
        if (own.stream().allMatch(each -> each.measured().findAny().isEmpty())) {
            throw file.invalid("has no value in its column " + Choice.name(main));
        }
        first = Collections.min(series.values().stream().map(Series::first).toList());
        last = Collections.max(series.values().stream().map(Series::last).toList());
        if (Duration.between(first, last).compareTo(LONGEST) > 0) {
            throw file.invalid(
                    "spans more than 30 years, from %s to %s: is one of its dates wrong?".formatted(first, last));
        }
    }

    /** Without those that have no row that could be read. */
    List<Series> of(List<Track> tracks) {
        return tracks.stream()
                .flatMap(track -> Stream.ofNullable(series.get(track)))
                .toList();
    }

    Overview overview(Map<String, String> columns, @Nullable String obstacle) {
        Map<String, String> all = new HashMap<>(columns);
        all.put(
                "time",
                moment.column().name().isEmpty()
                        ? "column " + (moment.column().index() + 1)
                        : moment.column().name());
        return pass.overview(first, last, all, obstacle);
    }

    private static int row(long key) {
        return (int) (key & ((1 << ROW_BITS) - 1));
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

    /** Gathers the rows of one label in the file's order. */
    private final class Collector {
        private final LongStream.Builder keys = LongStream.builder();
        private final IntStream.Builder lines = IntStream.builder();
        private final List<DoubleStream.Builder> values = new ArrayList<>();
        private final List<Track> tracks;
        private final int[] counting;
        private final Map<Unit, Numbers> numbers = new HashMap<>();
        private final Set<Instant> passedOnce = new HashSet<>();
        private long previous = Long.MIN_VALUE;
        private long rising;
        private int count;

        Collector(List<Track> tracks, List<Track> main) {
            this.tracks = tracks;
            tracks.forEach(track -> values.add(DoubleStream.builder()));
            List<Track> own = Choice.prefer(tracks, main::contains);
            counting = IntStream.range(0, tracks.size())
                    .filter(n -> own.contains(tracks.get(n)))
                    .toArray();
        }

        void add(Row row) {
            double[] read = new double[tracks.size()];
            Arrays.setAll(read, n -> value(row, tracks.get(n)));
            List<Instant> meanings = pass.meanings(moment, row);
            if (meanings.isEmpty()) {
                // Some portals give every day 24 hours, and fill the one that never was with nothing.
                if (Arrays.stream(counting).anyMatch(n -> Math.abs(read[n]) > 0)) {
                    throw pass.neverCame(moment.cell(pass.layout().file(), row));
                }
                pass.skip(row.line(), "in the hour that the clocks skipped");
                return;
            }
            if (Arrays.stream(counting).allMatch(n -> Double.isNaN(read[n]))) {
                pass.skip(row.line(), "without a value");
            }
            held += read.length;
            if (held > MOST_VALUES) {
                throw pass.doubt(pass.layout()
                        .file()
                        .tooLarge("has more than %d values to add up: cut it to the time that is needed"
                                .formatted(MOST_VALUES)));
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

        void finish() {
            if (count == 0) {
                return;
            }
            List<double[]> read =
                    values.stream().map(builder -> builder.build().toArray()).toList();
            values.clear();
            long[] sorted = keys.build().toArray();
            Arrays.sort(sorted);
            int kept = dropRepeats(sorted, read, lines.build().toArray());
            List<double[]> ordered = read.stream()
                    .map(own -> Arrays.stream(sorted, 0, kept)
                            .mapToDouble(key -> own[row(key)])
                            .toArray())
                    .toList();
            Arrays.setAll(sorted, n -> sorted[n] >> ROW_BITS);
            long[] times = kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept);
            Hints.Stamps hinted = pass.hints().stamps();
            boolean ends = hinted != null ? hinted == Hints.Stamps.END : moment.ends() || endsItsDays(times);
            for (int n = 0; n < tracks.size(); n++) {
                series.put(tracks.get(n), new Series(tracks.get(n), times, ordered.get(n), ends).atItsOwnStep());
            }
        }

        /** Whole days that run from 0:15 to 0:00. Whole hours that do so may be the days of another zone. */
        private boolean endsItsDays(long[] times) {
            long step = times.length < 2 ? 0 : times[1] - times[0];
            boolean ends = step > 0
                    && step < 3600
                    && secondOfDay(times[0]) == step
                    && secondOfDay(times[times.length - 1]) == 0
                    && !moment.column().says(Moment.START);
            if (ends) {
                pass.note("Its days end at midnight, so each time is read as the end of its interval.");
            }
            return ends;
        }

        private int secondOfDay(long time) {
            return LocalTime.ofInstant(Instant.ofEpochSecond(time), pass.zone()).toSecondOfDay();
        }

        private double value(Row row, Track track) {
            Unit unit = unit(row, track);
            return pass.number(row, track.column(), numbers.computeIfAbsent(unit, SeriesReader::bounds))
                    .map(number -> number.scaleByPowerOfTen(unit.power()).doubleValue())
                    .orElse(Double.NaN);
        }

        private Unit unit(Row row, Track track) {
            Unit usual = track.unit().orElseThrow();
            if (track.units() == null || Cell.isGap(row.cell(track.units().index()))) {
                return usual;
            }
            Cell own = pass.layout().cell(row, track.units());
            return Unit.stated(track.column(), own.text())
                    .filter(unit -> unit.dimension() == usual.dimension())
                    .orElseThrow(() -> own.invalid("is not a unit like the " + usual.name() + " of the other rows"));
        }

        /** Moves one key for each time to the front, and returns how many those are. */
        private int dropRepeats(long[] sorted, List<double[]> read, int[] lines) {
            // A log with fractions of a second may have two values within one.
            boolean fine = pass.layout().sample().stream()
                    .anyMatch(row -> FRACTION.matcher(moment.text().apply(row)).matches());
            int kept = 0;
            int clashes = 0;
            long[] firstClash = {};
            for (long key : sorted) {
                long earlier = kept == 0 ? -1 : sorted[kept - 1];
                if (kept == 0 || key >> ROW_BITS != earlier >> ROW_BITS) {
                    sorted[kept++] = key;
                } else if (Arrays.stream(counting).allMatch(n -> Double.isNaN(read.get(n)[row(earlier)]))) {
                    sorted[kept - 1] = key;
                } else if (Arrays.stream(counting).anyMatch(n -> !Double.isNaN(read.get(n)[row(key)]))) {
                    boolean differs = Arrays.stream(counting)
                            .anyMatch(n -> Double.compare(read.get(n)[row(earlier)], read.get(n)[row(key)]) != 0);
                    if (differs && !fine && clashes++ == 0) {
                        firstClash = new long[] {earlier, key};
                    }
                    pass.skip(lines[row(key)], "whose time came before");
                }
            }
            boolean few = Pass.areFew(clashes, count);
            if (clashes > 0 && !(few && pass.hints().skipBadRows())) {
                throw pass.layout()
                        .file()
                        .invalid(
                                lines[row(firstClash[1])],
                                "the value differs from an earlier row's for the same time, in line %d: %s"
                                        .formatted(lines[row(firstClash[0])], remedy(firstClash[0] >> ROW_BITS, few)));
            }
            return kept;
        }

        /** To keep the first is right only for a stray row, and would mix up two series or drop a real hour. */
        private String remedy(long time, boolean few) {
            LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochSecond(time), pass.zone());
            if (local.getHour() <= 3
                    && local.getDayOfWeek() == DayOfWeek.SUNDAY
                    && Set.of(3, 4, 10, 11).contains(local.getMonthValue())
                    && few) {
                return "if the clocks went back then, say where with --time-zone";
            }
            return few
                    ? "correct one, or keep the first with --skip-bad-rows"
                    : "so do many more, and no column tells them apart. Export one meter or zone at a time, with whole dates and times";
        }
    }
}
