package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** The messages that wait to be sent, or were sent lately. */
public final class MessageQueries {
    private final Sql sql;

    MessageQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<String> channelsDue(Instant now) {
        return sql.list(String.class, "select distinct channel from messages where due_at <= ?1", now);
    }

    /** Every other server passes it over. */
    public Optional<MessageRow> claim(String channel, Instant now) {
        return sql.first(
                MessageRow.class,
                "select * from messages where channel = ?1 and due_at <= ?2 order by id limit 1 for update skip locked",
                channel,
                now);
    }

    public void dropBefore(Instant time) {
        sql.change("delete from messages where queued_at < ?1", time);
    }

    /** Those of one batch that have not gone out, whether they still wait or have been given up. */
    public List<MessageRow> undelivered(Instant queuedAt) {
        return sql.list(
                MessageRow.class, "select * from messages where queued_at = ?1 and delivered_at is null", queuedAt);
    }
}
