package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** Load that chargers report and that no steered session accounts for. */
public final class StrayLoadQueries {
    /** It counts from {@code since}. */
    public record Load(String chargerId, Integer connector, Integer amps, Instant since, Instant seenAt) {}

    private final Sql sql;

    StrayLoadQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<Load> at(String siteId) {
        return sql.list(Load.class, """
                select charger_id, connector, amps, since, seen_at
                from stray_loads join chargers on id = charger_id where site_id = ?1""", siteId);
    }

    /** Returns whether that is news. */
    public boolean put(Load load) {
        List<Integer> before = sql.list(
                Integer.class,
                "select amps from stray_loads where charger_id = ?1 and connector = ?2",
                load.chargerId,
                load.connector);
        sql.change("""
                insert into stray_loads values (?1, ?2, ?3, ?4, ?5) on conflict (charger_id, connector)
                do update set amps = ?3, since = least(stray_loads.since, ?4), seen_at = ?5""", load.chargerId, load.connector, load.amps, load.since, load.seenAt);
        return !before.contains(load.amps);
    }

    /** Returns whether there was one. */
    public boolean drop(String chargerId, int connector) {
        return sql.change("delete from stray_loads where charger_id = ?1 and connector = ?2", chargerId, connector) > 0;
    }
}
