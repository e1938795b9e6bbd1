package org.chargeby.equipment;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.Database;
import org.chargeby.db.FrameQueries;
import org.chargeby.fleet.Known;
import org.chargeby.ocpp.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * The searchable log of what chargers and this server say to each other. It never holds a charger up: frames wait in
 * memory for the next tick, and when too many do, the routine ones are left out first.
 */
public final class FrameLog implements Traffic {
    static final int DAYS_KEPT = 14;

    private static final int LONGEST_FRAME = 16_000;
    private static final int LONGEST_ACTION = 50;
    private static final long MOST_WAITING_CHARS = 16_000_000;
    private static final long MOST_WAITING_FOR_ROUTINE = 300_000;
    private static final Set<String> ROUTINE = Set.of("MeterValues", "Heartbeat");

    public record Entry(String id, Instant time, boolean fromCharger, String action, String frame) {}

    /** Empty text leaves a condition out. {@code after} is the id of the last entry of the page before. */
    public record Search(
            String action,
            String text,
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Long after) {}

    private final Database database;
    private final Clock clock;
    private final Queue<FrameQueries.Frame> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicLong waitingChars = new AtomicLong();
    private final AtomicLong lastId = new AtomicLong();
    private long openDay = -1;

    FrameLog(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Override
    public void passed(String chargerId, boolean fromCharger, String action, String frame) {
        if (waitingChars.get() < (ROUTINE.contains(action) ? MOST_WAITING_FOR_ROUTINE : MOST_WAITING_CHARS)) {
            String text = storable(frame, LONGEST_FRAME);
            long id = lastId.accumulateAndGet(micros(clock.instant()), (last, now) -> Math.max(last + 1, now));
            waitingChars.addAndGet(text.length());
            waiting.add(new FrameQueries.Frame(id, chargerId, fromCharger, storable(action, LONGEST_ACTION), text));
        }
    }

    /** Newest first. */
    public List<Entry> search(String chargerId, Search search, int most) {
        flush();
        long before = Math.min(
                search.to == null ? Long.MAX_VALUE : micros(search.to),
                Objects.requireNonNullElse(search.after, Long.MAX_VALUE));
        FrameQueries.Filter filter = new FrameQueries.Filter(
                chargerId, search.action, search.text, search.from == null ? 0 : micros(search.from), before);
        return database
                .get(tx -> {
                    Known.charger(tx, chargerId);
                    return tx.frames().search(filter, most);
                })
                .stream()
                .map(row -> new Entry(
                        Long.toString(row.id()),
                        Instant.ofEpochMilli(row.id() / 1000),
                        row.fromCharger(),
                        row.action(),
                        row.text()))
                .toList();
    }

    synchronized void flush() {
        List<FrameQueries.Frame> frames =
                Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
        waitingChars.addAndGet(
                -frames.stream().mapToLong(frame -> frame.text().length()).sum());
        Map<Long, List<FrameQueries.Frame>> byDay = frames.stream()
                .collect(Collectors.groupingBy(
                        frame -> FrameQueries.dayOf(frame.id()), TreeMap::new, Collectors.toList()));
        byDay.forEach((day, ofDay) -> {
            if (day != openDay) {
                database.run(tx -> tx.frames().open(day, day - DAYS_KEPT));
                openDay = day;
            }
            database.run(tx -> tx.frames().append(ofDay));
        });
    }

    private static String storable(String text, int longest) {
        return (text.length() > longest ? text.substring(0, longest) + "…" : text).replace('\0', ' ');
    }

    private static long micros(Instant time) {
        return time.toEpochMilli() * 1000;
    }
}
