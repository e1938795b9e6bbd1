package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** The drivers who wait for a free bay. */
public final class BayQueries {
    private final Sql sql;

    BayQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<String> sitesWithRequests() {
        return sql.list(String.class, "select distinct site_id from bay_requests");
    }

    /** First come, first. */
    public List<BayRequestRow> lockRequests(String siteId) {
        return sql.list(
                BayRequestRow.class,
                "select * from bay_requests where site_id = ?1 order by asked_at, card_id for update",
                siteId);
    }

    /** Drops those that are older, and those of drivers who have plugged in since. */
    public void dropRequests(Instant askedBefore) {
        sql.change("""
                delete from bay_requests r where asked_at < ?1
                  or exists (select from sessions s where s.card_id = r.card_id and s.started_at >= r.asked_at)
                """, askedBefore);
    }
}
