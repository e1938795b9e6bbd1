package org.chargeby.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.input.Cell;
import org.chargeby.input.Json;
import org.chargeby.input.Numbers;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** A file of past charging sessions. */
public final class SessionFile implements DataFile {
    private static final Pattern START =
            Pattern.compile("start|begin|arriv|ankunft|début|plug(ged)? ?in|(?<!dis)connect|\\b(from|von)\\b");
    private static final Pattern END = Pattern.compile(
            "\\bend|stop|depart|abfahrt|\\bfin\\b|finish|unplug|plug(ged)? ?out|disconnect|\\b(to|bis|until)\\b");
    private static final Pattern OTHER_TIME =
            Pattern.compile("request|stated|plan|wish|done|charg(e|ing) (end|stop)|created|updated|modified");
    private static final Pattern STAY = Pattern.compile("arriv|ankunft|plug|connect|session");
    /** The likeliest first. */
    private static final List<Pattern> STATION = Stream.of(
                    "station|ladepunkt|ladesäule|borne|laadpaal",
                    "charge ?(point|box)|charger|\\bcp\\b|\\bcpid\\b|evse|wallbox",
                    "connector|garage|space|socket")
            .map(Pattern::compile)
            .toList();

    private static final Pattern SPAN = Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d))?");
    private static final int MOST_SESSIONS = 500_000;
    private static final long MOST_WH = 999_000;
    private static final Duration LONGEST = Duration.ofDays(366);

    /**
     * One session. Those at one station may overlap, for some records name only the car park.
     *
     * @param row counts the file's data rows from 1
     */
    public record Entry(int row, String station, Instant arrival, Instant departure, Energy energy) {}

    /** A session ends at a time, or else after a duration. */
    record Columns(
            Moment start,
            @Nullable Moment end,
            @Nullable Column duration,
            @Nullable Column station) {
        static Optional<Columns> in(Layout layout, List<Moment> all) {
            List<Moment> moments = all.stream()
                    .sorted(Comparator.comparing(moment -> moment.column().says(OTHER_TIME)))
                    .toList();
            Moment start = moments.stream()
                    .filter(moment ->
                            moment.column().says(START) && !moment.column().says(END))
                    .findFirst()
                    .orElse(moments.get(0));
            List<Moment> others =
                    moments.stream().filter(moment -> !moment.equals(start)).toList();
            Moment end = others.stream()
                    .filter(moment -> moment.column().says(END))
                    .findFirst()
                    .or(() -> others.stream().findFirst())
                    .orElse(null);
            Column duration = layout.columns().stream()
                    .filter(column -> Moment.isDuration(column)
                            && column.mostly(text -> SPAN.matcher(text).matches()))
                    .findFirst()
                    .orElse(null);
            Column station = STATION.stream()
                    .flatMap(names -> layout.columns().stream()
                            .filter(column -> column.says(names)
                                    && Unit.of(column).isEmpty()
                                    && !column.mostly(Times::isSpeltOut)))
                    .findFirst()
                    .orElse(null);
            return end == null && duration == null
                    ? Optional.empty()
                    : Optional.of(new Columns(start, end, duration, station));
        }

        /** A series may have a start and an end too, but then each row ends where another starts. */
        boolean areSessions(Layout layout) {
            if (station != null || end == null || start.column().says(STAY)) {
                return true;
            }
            Set<String> starts = layout.sample().stream().map(start.text()).collect(Collectors.toSet());
            return end.column().says(END)
                    && 2
                                    * layout.sample().stream()
                                            .map(end.text())
                                            .filter(starts::contains)
                                            .count()
                            < layout.sample().size() - 1;
        }

        List<Moment> moments() {
            return end == null ? List.of(start) : List.of(start, end);
        }
    }

    private final Pass pass;
    private final Columns columns;
    private final Choice.Chosen energy;
    private final Numbers numbers;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> stations = new HashMap<>();
    private final Overview overview;
    private int rows;

    SessionFile(Pass pass, Columns columns, Choice choice) {
        this.pass = pass;
        this.columns = columns;
        energy = choice.energy();
        numbers = new Numbers(
                0,
                Math.max(1, (long) (MOST_WH / Math.pow(10, energy.unit().power()))),
                energy.unit().name());
        pass.run(energy.column(), MOST_SESSIONS, this::add);
        if (entries.isEmpty()) {
            throw pass.layout().file().invalid("has no session with a start, an end and an energy");
        }
        List<Instant> arrivals = entries.stream().map(Entry::arrival).toList();
        overview = pass.overview(
                Collections.min(arrivals),
                Collections.max(arrivals),
                Map.of(
                        "arrival",
                        columns.start.column().name(),
                        "departure",
                        (columns.end != null ? columns.end.column() : requireNonNull(columns.duration)).name(),
                        "energy",
                        energy.column().name() + ", in " + energy.unit().name(),
                        "station",
                        columns.station == null ? "none" : columns.station.name()),
                null);
    }

    static boolean namesOnlyAnEnd(Column column) {
        return column.says(END) && !column.says(START);
    }

    /** In the file's order. */
    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    @Override
    public Overview overview() {
        return overview;
    }

    @Override
    public ObjectNode figures() {
        return Json.object()
                .put("kind", "session")
                .put(
                        "totalKwh",
                        entries.stream()
                                .map(Entry::energy)
                                .reduce(Energy.ZERO, Energy::plus)
                                .kwh())
                .put("sessions", entries.size())
                .put("stations", stations.size());
    }

    private void add(Row row) {
        rows++;
        UserFile file = pass.layout().file();
        String station = columns.station == null
                ? ""
                : stations.computeIfAbsent(row.cell(columns.station.index()), name -> name);
        Cell end = columns.end != null
                ? columns.end.cell(file, row)
                : pass.layout().cell(row, requireNonNull(columns.duration));
        Optional<BigDecimal> amount = pass.number(row, energy.column(), numbers);
        if (Cell.isGap(end.text()) || amount.isEmpty()) {
            pass.skip(row.line(), "without an end or an energy");
            return;
        }
        Instant arrival = meanings(columns.start.cell(file, row)).get(0);
        Instant departure = departure(end, arrival);
        if (departure.isBefore(arrival) || departure.isAfter(arrival.plus(LONGEST))) {
            throw end.invalid("must be after the arrival, and within a year of it");
        }
        entries.add(new Entry(
                rows,
                station,
                arrival,
                departure,
                Energy.ofKwh(amount.get().scaleByPowerOfTen(energy.unit().power() - 3))));
    }

    private Instant departure(Cell end, Instant arrival) {
        if (columns.end == null) {
            Matcher span = SPAN.matcher(end.text());
            if (!span.matches()) {
                throw end.invalid("is not a duration like 8:30:00");
            }
            return arrival.plus(Duration.parse(
                    "PT%sH%sM%sS".formatted(span.group(1), span.group(2), requireNonNullElse(span.group(3), "0"))));
        }
        List<Instant> meanings = meanings(end);
        Instant departure = meanings.stream()
                .filter(time -> !time.isBefore(arrival))
                .findFirst()
                .orElse(meanings.get(0));
        // With one date for both times, an earlier time of day is the next morning's.
        boolean overnight = departure.isBefore(arrival) && columns.end.date().equals(columns.start.date());
        return overnight ? departure.atZone(pass.zone()).plusDays(1).toInstant() : departure;
    }

    private List<Instant> meanings(Cell cell) {
        Times.requireTimeOfDay(cell);
        List<Instant> meanings = pass.meanings(cell);
        if (meanings.isEmpty()) {
            throw pass.neverCame(cell);
        }
        if (meanings.size() > 1) {
            pass.note("Line %d has a time that came twice, as the clocks went back. The first that fits is taken."
                    .formatted(cell.line()));
        }
        return meanings;
    }
}
