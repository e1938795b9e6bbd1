package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.Session;

/** What the servers on one database know of each other, and what they say. */
public final class NodeQueries {
    private static final String LIVE =
            "select cast(objid as integer) from pg_locks where locktype = 'advisory' and objsubid = 2 and classid = "
                    + Node.LOCKS + " and database = (select oid from pg_database where datname = current_database())";

    /** A charger that is on record as a node's. */
    public record Held(String chargerId, String siteId, boolean online) {}

    public record Count(String name, long count) {}

    private final Sql sql;

    NodeQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** Is heard by every node if the transaction commits. */
    public void announce(String message) {
        sql.list(Integer.class, "select 1 from pg_notify(?1, ?2)", Node.CHANNEL, message);
    }

    public List<String> sitesOf(List<String> chargerIds) {
        return sql.select("select distinct site_id from chargers where id = any(?)", row -> row.getString(1), (Object)
                chargerIds.toArray(String[]::new));
    }

    /** By kind. */
    public List<Count> openAlerts() {
        return sql.list(Count.class, "select kind, count(*) from alerts where dismissed_at is null group by kind");
    }

    public List<Count> fleet() {
        return sql.list(
                Count.class,
                "select 'chargers_online', count(*) from chargers where online union all select 'chargers_offline', count(*) from chargers where not online"
                        + " union all select 'sessions_running', count(*) from sessions where stopped_at is null");
    }

    /** The sites that have a charger on record as online on a node that has gone. */
    public List<String> sitesOfDeadNodes() {
        return sql.list(
                String.class, "select distinct site_id from chargers where online and node not in (" + LIVE + ")");
    }

    /** Marks those chargers of a locked site as offline. */
    public void bury(String siteId, Instant now) {
        sql.change(
                "update chargers set online = false, online_changed_at = ?2 where site_id = ?1 and online and node not in ("
                        + LIVE + ")",
                siteId,
                now);
    }

    public List<String> sitesDueBefore(Instant time) {
        return sql.list(String.class, "select id from sites where plan_at < ?1", time);
    }

    public List<Held> heldBy(int node) {
        return sql.list(Held.class, "select id, site_id, online from chargers where node = ?1", node);
    }

    /** Leaves a message for another node, which may be longer than a notification can be. */
    public void leave(UUID id, String message, Instant now) {
        sql.change("insert into relayed values (?1, ?2, ?3)", id, message, now);
    }

    public Optional<String> take(UUID id) {
        return sql.first(
                String.class,
                "with taken as (delete from relayed where id = ?1 returning message) select message from taken",
                id);
    }

    public void dropMessagesBefore(Instant time) {
        sql.change("delete from relayed where sent_at < ?1", time);
    }
}
