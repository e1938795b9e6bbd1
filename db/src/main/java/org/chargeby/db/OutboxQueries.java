package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Events and their deliveries. Whatever is claimed here is passed over by every other server. */
public final class OutboxQueries {
    /** Stands for email where a webhook's id is asked for. No id is empty. */
    public static final String EMAIL = "";

    private static final String TO = "(webhook_id = ?1 or (webhook_id is null and ?1 = ''))";

    private final Sql sql;

    OutboxQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** {@code details} is a JSON object. */
    public void add(String kind, String siteId, @Nullable Long sessionId, String details, Instant now) {
        EventRow row = new EventRow();
        row.kind = kind;
        row.siteId = siteId;
        row.sessionId = sessionId;
        row.details = details;
        row.happenedAt = now;
        sql.hibernate().persist(row);
    }

    public Optional<EventRow> claimEvent(long afterId) {
        return sql.first(
                EventRow.class,
                "select * from events where not dispatched and id > ?1 order by id limit 1 for update skip locked",
                afterId);
    }

    /** Whether its session has had an earlier event of its kind. */
    public boolean hasHappenedBefore(EventRow event) {
        return sql.first(
                        Long.class,
                        "select id from events where session_id = ?1 and kind = ?2 and id < ?3 limit 1",
                        event.sessionId,
                        event.kind,
                        event.id)
                .isPresent();
    }

    /** The same, with the same {@code cause} among its details. */
    public boolean hasHadCauseBefore(EventRow event) {
        return sql.first(Long.class, """
                select id from events where session_id = ?1 and kind = ?2 and id < ?3
                and details ->> 'cause' is not distinct from cast(?4 as jsonb) ->> 'cause' limit 1""", event.sessionId, event.kind, event.id, event.details)
                .isPresent();
    }

    /** When the email of a session's event was handed to the mail server, if there has been one since that time. */
    public Optional<Instant> mailedAt(long sessionId, String kind, Instant since) {
        return sql.first(Instant.class, """
                select delivered_at from deliveries d join events e on e.id = d.event_id
                where session_id = ?1 and kind = ?2 and happened_at >= ?3 and webhook_id is null and delivered_at is not null
                order by 1 limit 1""", sessionId, kind, since);
    }

    public List<WebhookRow> webhooks() {
        return sql.list(WebhookRow.class, "select * from webhooks order by id");
    }

    /** The webhooks that something is due for, and {@link #EMAIL}. */
    public List<String> targetsDue(Instant now) {
        return sql.list(
                String.class, "select distinct coalesce(webhook_id, '') from deliveries where due_at <= ?1", now);
    }

    public Optional<DeliveryRow> claimDelivery(String target, Instant now) {
        return sql.first(
                DeliveryRow.class,
                "select * from deliveries where " + TO + " and due_at <= ?2 order by id limit 1 for update skip locked",
                target,
                now);
    }

    /** Newest first. */
    public List<DeliveryRow> deliveries(String target, long beforeId, int most) {
        return sql.list(
                DeliveryRow.class,
                "select * from deliveries where " + TO + " and id < ?2 order by id desc limit ?3",
                target,
                beforeId,
                most);
    }

    /** Gives what has been given up, or is waiting, another run of attempts from now. Returns how many there are. */
    public int retry(String target, Instant now) {
        return sql.change(
                "update deliveries set due_at = ?2, attempts = 0 where " + TO + " and delivered_at is null",
                target,
                now);
    }

    /** One that has yet to be booked or dispatched stays. */
    public void dropEventsBefore(Instant time) {
        sql.change(
                "delete from events where dispatched and (booked or kind <> 'SESSION_STOPPED') and happened_at < ?1",
                time);
    }
}
