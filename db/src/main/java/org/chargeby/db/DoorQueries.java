package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** When each charger came to its site, and why it was last turned away. */
public final class DoorQueries {
    /** The latest of {@code times} refusals in a row. */
    public record RefusedLogin(String chargerId, Instant refusedAt, String address, String cause, Long times) {}

    private final Sql sql;

    DoorQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** Notes that a charger is new at its site, and drops what only made sense at the last one. */
    public void arrive(String chargerId, Instant now) {
        sql.change(
                "insert into charger_arrivals values (?1, ?2) on conflict (charger_id) do update set arrived_at = ?2",
                chargerId,
                now);
        sql.change("delete from reservations where charger_id = ?1", chargerId);
        sql.change(
                "delete from commissionings where connector_id in (select id from connectors where charger_id = ?1)",
                chargerId);
        forgetRefusal(chargerId);
    }

    public Optional<Instant> arrivedAt(String chargerId) {
        return sql.first(Instant.class, "select arrived_at from charger_arrivals where charger_id = ?1", chargerId);
    }

    public void refuse(String chargerId, Instant now, String address, String cause) {
        sql.change("""
                insert into refused_logins values (?1, ?2, ?3, ?4, 1) on conflict (charger_id)
                do update set refused_at = ?2, address = ?3, cause = ?4, times = refused_logins.times + 1
                """, chargerId, now, address, cause);
    }

    public void forgetRefusal(String chargerId) {
        sql.change("delete from refused_logins where charger_id = ?1", chargerId);
    }

    public Optional<RefusedLogin> refusalOf(String chargerId) {
        return sql.first(RefusedLogin.class, "select * from refused_logins where charger_id = ?1", chargerId);
    }

    public List<RefusedLogin> refusalsAt(String siteId) {
        return sql.list(
                RefusedLogin.class,
                "select r.* from refused_logins r join chargers c on c.id = r.charger_id where c.site_id = ?1",
                siteId);
    }
}
