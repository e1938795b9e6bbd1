package org.chargeby.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.chargeby.input.Cell;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** A file of past charging sessions. */
public final class SessionFile implements DataFile {
    /** How programs write that there is no time yet. */
    private static final Pattern NEVER = Pattern.compile("000[01]-0[01]-0[01].*|1970-01-01.*|0");

    private static final int MOST_SESSIONS = 500_000;
    private static final Duration LONGEST = Duration.ofDays(366);

    /**
     * One session. Those at one station may overlap, for some records name only the car park.
     *
     * @param row counts the file's data rows from 1
     */
    public record Entry(
            int row,
            String station,
            Instant arrival,
            Instant departure,
            Energy energy,
            @Nullable Instant statedDeparture) {
        public Entry(int row, String station, Instant arrival, Instant departure, Energy energy) {
            this(row, station, arrival, departure, energy, null);
        }
    }

    private final Pass pass;
    private final Stays columns;
    private final Charged energy;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> stations = new HashMap<>();
    private final Overview overview;
    private int rows;

    SessionFile(Pass pass, Stays columns, Choice choice) {
        this.pass = pass;
        this.columns = columns;
        energy = new Charged(pass, choice);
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
                        columns.start().column().name(),
                        "departure",
                        (columns.end() != null ? columns.end().column() : requireNonNull(columns.duration())).name(),
                        "energy",
                        energy.describe(),
                        "station",
                        columns.station() == null ? "none" : columns.station().name()),
                null);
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
        String station = columns.station() == null
                ? ""
                : stations.computeIfAbsent(row.cell(columns.station().index()), name -> name);
        Cell end = columns.end() != null
                ? columns.end().cell(file, row)
                : pass.layout().cell(row, requireNonNull(columns.duration()));
        Optional<Energy> amount = Cell.isGap(end.text())
                        || (columns.end() != null && NEVER.matcher(end.text()).matches())
                ? Optional.empty()
                : energy.of(row);
        if (amount.isEmpty()) {
            pass.skip(row.line(), "without an end or an energy");
            return;
        }
        Instant arrival = meanings(columns.start().cell(file, row)).get(0);
        Instant departure = departure(end, arrival);
        if (departure.isBefore(arrival) || departure.isAfter(arrival.plus(LONGEST))) {
            throw end.invalid("must be after the arrival, and within a year of it");
        }
        entries.add(new Entry(rows, station, arrival, departure, amount.get(), statedDeparture(row, arrival)));
    }

    /** Nothing but a backtest of such drivers needs it, so a file is not refused for it. */
    private @Nullable Instant statedDeparture(Row row, Instant arrival) {
        if (columns.stated() == null) {
            return null;
        }
        Cell cell = columns.stated().cell(pass.layout().file(), row);
        try {
            return Cell.isGap(cell.text())
                    ? null
                    : meanings(cell).stream()
                            .filter(arrival::isBefore)
                            .findFirst()
                            .orElse(null);
        } catch (Refusal unreadable) {
            return null;
        }
    }

    private Instant departure(Cell end, Instant arrival) {
        if (columns.end() == null) {
            return arrival.plus(Stays.span(end.text(), requireNonNull(columns.duration()))
                    .orElseThrow(() -> end.invalid("is not a duration like 8:30:00")));
        }
        List<Instant> meanings = meanings(end);
        Instant departure = meanings.stream()
                .filter(time -> !time.isBefore(arrival))
                .findFirst()
                .orElse(meanings.get(0));
        // With one date for both times, an earlier time of day is the next morning's.
        boolean overnight = departure.isBefore(arrival)
                && columns.end().date().equals(columns.start().date());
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
