package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** Chats, and the messages about alerts that wait to be sent or were sent lately. */
public final class AlertPostQueries {
    private final Sql sql;

    AlertPostQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<ChatRow> chats() {
        return sql.list(ChatRow.class, "select * from chats order by id");
    }

    /** The chats that something is due for, and {@link OutboxQueries#EMAIL}. */
    public List<String> targetsDue(Instant now) {
        return sql.list(String.class, "select distinct coalesce(chat_id, '') from alert_posts where due_at <= ?1", now);
    }

    /** Every other server passes it over. */
    public Optional<AlertPostRow> claim(String target, Instant now) {
        return sql.first(AlertPostRow.class, """
                select * from alert_posts where coalesce(chat_id, '') = ?1 and due_at <= ?2
                order by id limit 1 for update skip locked""", target, now);
    }

    /** When a site has had a message, other than a test. */
    public List<Instant> timesSince(String siteId, Instant since) {
        return sql.list(Instant.class, """
                select distinct queued_at from alert_posts
                where site_id = ?1 and queued_at > ?2 and cardinality(raised) + cardinality(ended) > 0""", siteId, since);
    }

    /** The newest for each account and chat. */
    public List<AlertPostRow> latest(String siteId) {
        return sql.list(
                AlertPostRow.class,
                "select distinct on (account_id, chat_id) * from alert_posts where site_id = ?1 order by account_id, chat_id, id desc",
                siteId);
    }
}
