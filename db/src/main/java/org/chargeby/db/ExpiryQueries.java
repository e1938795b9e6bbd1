package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** Finds and drops what has been kept for long enough. */
public final class ExpiryQueries {
    private final Sql sql;

    ExpiryQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public void dropStrayMessages(Instant before) {
        sql.change("delete from stray_messages where received_at < ?1", before);
    }

    /** Their history goes first, or they would seem to have just ended. */
    public void dropAlerts(Instant dismissedBefore, Instant raisedBefore) {
        sql.change(
                "delete from alert_history where raised_at < ?2 or alert_id in (select id from alerts where dismissed_at < ?1)",
                dismissedBefore,
                raisedBefore);
        sql.change("delete from alerts where dismissed_at < ?1 or raised_at < ?2", dismissedBefore, raisedBefore);
    }

    public void dropAlertPosts(Instant before) {
        sql.change("delete from alert_posts where queued_at < ?1", before);
    }

    public void dropAudit(Instant before) {
        sql.change("delete from audit_log where happened_at < ?1", before);
    }

    public void dropPastPayers(Instant before) {
        sql.change("delete from past_payers where ended_at < ?1", before);
    }

    public void dropRefusedLogins(Instant before) {
        sql.change("delete from refused_logins where refused_at < ?1", before);
    }

    /** The tags of the guests who have neither started nor charged since then. */
    public List<String> guestsGone(Instant since, int most) {
        return sql.list(String.class, """
                select id_tag from cards c
                where guest and driver_id is null and (expires_at is null or expires_at < ?1)
                  and not exists (select from sessions where card_id = c.id and (stopped_at is null or stopped_at >= ?1))
                order by id limit ?2
                """, since, most);
    }
}
