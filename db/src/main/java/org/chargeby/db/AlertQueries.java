package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** What is kept for the operator's attention. */
public final class AlertQueries {
    private final Session hibernate;

    AlertQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public void withdraw(String siteId, String kind, String subject) {
        hibernate
                .createMutationQuery(
                        "delete from AlertRow where siteId = :site and kind = :kind and subject = :subject")
                .setParameter("site", siteId)
                .setParameter("kind", kind)
                .setParameter("subject", subject)
                .executeUpdate();
    }

    /** Raises an alert, unless there has been one of this kind on this subject, and says whether it did. */
    public boolean raise(String siteId, String kind, String subject, String message, Instant now) {
        return 0
                < hibernate
                        .createNativeMutationQuery("""
                                with raised as (
                                    insert into alerts (site_id, kind, subject, message, raised_at, in_history)
                                    values (:site, :kind, :subject, :message, :now, true) on conflict do nothing returning *)
                                insert into alert_history (alert_id, site_id, kind, subject, message, raised_at, look_at)
                                select id, site_id, kind, subject, message, raised_at, raised_at from raised""")
                        .setParameter("site", siteId)
                        .setParameter("kind", kind)
                        .setParameter("subject", subject)
                        .setParameter("message", message)
                        .setParameter("now", now)
                        .executeUpdate();
    }

    /** Newest first. */
    public List<AlertRow> open(String siteId, int most) {
        return hibernate
                .createSelectionQuery(
                        "from AlertRow where siteId = :site and dismissedAt is null order by raisedAt desc, id desc",
                        AlertRow.class)
                .setParameter("site", siteId)
                .setMaxResults(most)
                .list();
    }

    /** How many are open at each site that has any. */
    public List<NodeQueries.Count> openBySite() {
        return new Sql(hibernate)
                .list(
                        NodeQueries.Count.class,
                        "select site_id, count(*) from alerts where dismissed_at is null group by site_id");
    }

    public List<AlertRow> withIds(String siteId, List<Long> ids) {
        return hibernate
                .createSelectionQuery("from AlertRow where siteId = :site and id in :ids", AlertRow.class)
                .setParameter("site", siteId)
                .setParameterList("ids", ids)
                .list();
    }

    /** The dismissed ones too. */
    public List<AlertRow> ofKinds(String siteId, List<String> kinds) {
        return hibernate
                .createSelectionQuery("from AlertRow where siteId = :site and kind in :kinds", AlertRow.class)
                .setParameter("site", siteId)
                .setParameter("kinds", kinds)
                .list();
    }

    /** Keeps a message, unless it is a repeat. */
    public void keepStray(String chargerId, String reason, String message, Instant now) {
        hibernate
                .createNativeMutationQuery(
                        "insert into stray_messages (charger_id, received_at, reason, message) values (:charger, :now, :reason, :message)"
                                + " on conflict do nothing")
                .setParameter("charger", chargerId)
                .setParameter("now", now)
                .setParameter("reason", reason)
                .setParameter("message", message)
                .executeUpdate();
    }

    /** Newest first. */
    public List<StrayMessageRow> strays(String chargerId, long beforeId, int most) {
        return hibernate
                .createSelectionQuery(
                        "from StrayMessageRow where chargerId = :charger and id < :before order by id desc",
                        StrayMessageRow.class)
                .setParameter("charger", chargerId)
                .setParameter("before", beforeId)
                .setMaxResults(most)
                .list();
    }
}
