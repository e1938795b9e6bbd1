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
                        .createNativeMutationQuery(
                                "insert into alerts (site_id, kind, subject, message, raised_at) values (:site, :kind, :subject, :message, :now)"
                                        + " on conflict do nothing")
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
