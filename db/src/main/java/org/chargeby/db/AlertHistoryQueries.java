package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/**
 * The alerts that there have been. A site's round withdraws alerts in an order of its own, so whatever changes these
 * rows passes over those that are locked rather than risk a deadlock with it.
 */
public final class AlertHistoryQueries {
    private final Sql sql;

    AlertHistoryQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** Adds what earlier releases have raised. Nobody is to be told of what is older than {@code newsSince}. */
    public void adopt(Instant newsSince) {
        sql.change("""
                with found as (
                    update alerts set in_history = true
                    where id in (select id from alerts where not in_history for update skip locked) returning *)
                insert into alert_history (alert_id, site_id, kind, subject, message, raised_at, settled, look_at)
                select id, site_id, kind, subject, message, raised_at, raised_at < ?1, case when raised_at >= ?1 then raised_at end
                from found order by raised_at, id""", newsSince);
    }

    /** Those that have been withdrawn, and have no time of their end yet. */
    public List<AlertHistoryRow> claimWithdrawn() {
        return sql.list(
                AlertHistoryRow.class,
                "select * from alert_history where alert_id is null and ended_at is null for no key update skip locked");
    }

    /** A time after {@code implausible} was set before the clock was put back, and is due as well. */
    public List<String> sitesDue(Instant now, Instant implausible) {
        return sql.list(
                String.class,
                "select distinct site_id from alert_history where look_at <= ?1 or look_at > ?2",
                now,
                implausible);
    }

    /** Those that wait for a look come first. */
    public List<AlertHistoryRow> claimUnsettled(String siteId, int most) {
        return sql.list(AlertHistoryRow.class, """
                select * from alert_history where site_id = ?1 and not settled
                order by look_at is null, id desc limit ?2 for no key update skip locked""", siteId, most);
    }

    /** Newest first. */
    public List<AlertHistoryRow> at(String siteId, long beforeId, int most) {
        return sql.list(
                AlertHistoryRow.class,
                "select * from alert_history where site_id = ?1 and id < ?2 order by id desc limit ?3",
                siteId,
                beforeId,
                most);
    }

    /** Newest first. */
    public List<AlertHistoryRow> about(String siteId, String kind, String subjectStart, int most) {
        return sql.list(AlertHistoryRow.class, """
                select * from alert_history where site_id = ?1 and kind = ?2
                and (starts_with(subject, ?3 || ' ') or starts_with(subject, ?3 || ',')) order by id desc limit ?4""", siteId, kind, subjectStart, most);
    }

    public List<AlertHistoryRow> withIds(List<Long> ids) {
        return sql.hibernate()
                .createSelectionQuery("from AlertHistoryRow where id in :ids", AlertHistoryRow.class)
                .setParameterList("ids", ids)
                .list();
    }
}
