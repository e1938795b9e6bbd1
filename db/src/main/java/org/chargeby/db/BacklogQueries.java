package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** The events that one reader of the outbox has yet to deal with. */
public final class BacklogQueries {
    /** Each has columns of its own in the table of events. */
    public enum Reader {
        BOOKING("booked", "kind = 'SESSION_STOPPED' and not booked", "booking"),
        DISPATCH("dispatched", "not dispatched", "dispatch");

        private final String done;
        private final String waiting;
        private final String failures;
        private final String dueAt;

        Reader(String done, String waiting, String prefix) {
            this.done = done;
            this.waiting = waiting;
            failures = prefix + "_failures";
            dueAt = prefix + "_due_at";
        }
    }

    /** An event, and how often this reader has failed on it. */
    public record Waiting(Long eventId, Integer failures) {}

    private final Sql sql;
    private final Reader reader;

    BacklogQueries(Session hibernate, Reader reader) {
        sql = new Sql(hibernate);
        this.reader = reader;
    }

    /** An event that is set aside beyond {@code latest} is due too, for the clock has been set back since. */
    public List<String> sitesDue(Instant now, Instant latest) {
        return sql.list(String.class, "select distinct site_id from events where " + due(), now, latest);
    }

    /** A site's oldest event that is due, as in {@link #sitesDue}. */
    public Optional<Waiting> next(String siteId, Instant now, Instant latest) {
        return sql.first(
                Waiting.class,
                "select id, %s from events where %s and site_id = ?3 order by id limit 1"
                        .formatted(reader.failures, due()),
                now,
                latest,
                siteId);
    }

    /** Locks an event until the transaction ends, and says whether it was still waiting. */
    public boolean markDone(long eventId) {
        return sql.change(
                        "update events set %s = true where id = ?1 and %s".formatted(reader.done, reader.waiting),
                        eventId)
                > 0;
    }

    /** Says whether it was still waiting. */
    public boolean setAside(long eventId, int failures, Instant until) {
        return sql.change(
                        "update events set %s = ?2, %s = ?3 where id = ?1 and %s"
                                .formatted(reader.failures, reader.dueAt, reader.waiting),
                        eventId,
                        failures,
                        until)
                > 0;
    }

    /** Whether any event of this site and kind has failed, and is still waiting. */
    public boolean hasSetAside(String siteId, String kind) {
        return sql.first(
                        Long.class,
                        "select id from events where %s and %s > 0 and site_id = ?1 and kind = ?2 limit 1"
                                .formatted(reader.waiting, reader.failures),
                        siteId,
                        kind)
                .isPresent();
    }

    private String due() {
        return "%1$s and (%2$s is null or %2$s <= ?1 or %2$s > ?2)".formatted(reader.waiting, reader.dueAt);
    }
}
