package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** The depots' timetables. */
public final class DepartureQueries {
    private final Sql sql;

    DepartureQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** Those after a time, soonest first. */
    public List<DepartureRow> after(String siteId, Instant time, long afterId, int most) {
        return sql.list(
                DepartureRow.class,
                "select * from departures where site_id = ?1 and (leaves_at, id) > (?2, ?3) order by leaves_at, id limit ?4",
                siteId,
                time,
                afterId,
                most);
    }

    public Optional<DepartureRow> next(String siteId, String vehicleId, Instant now) {
        return sql.first(
                DepartureRow.class,
                "select * from departures where site_id = ?1 and vehicle_id = ?2 and leaves_at > ?3 order by leaves_at limit 1",
                siteId,
                vehicleId,
                now);
    }

    /** Each vehicle's next departure from a site, if that is before a time. */
    public List<DepartureRow> nextOfEach(String siteId, Instant now, Instant before) {
        return sql.list(DepartureRow.class, """
                select distinct on (vehicle_id) * from departures
                where site_id = ?1 and leaves_at > ?2 and leaves_at < ?3 order by vehicle_id, leaves_at
                """, siteId, now, before);
    }

    /** The time of the latest departure that is past and that a session was charging for. */
    public Optional<Instant> lastServedBy(long sessionId, Instant now) {
        return sql.first(
                        DepartureRow.class,
                        "select * from departures where session_id = ?1 and leaves_at <= ?2 order by leaves_at desc limit 1",
                        sessionId,
                        now)
                .map(row -> row.leavesAt);
    }

    public List<DepartureRow> of(String vehicleId) {
        return sql.list(DepartureRow.class, "select * from departures where vehicle_id = ?1", vehicleId);
    }

    public List<String> sitesWithAny(Instant now, Instant before) {
        return sql.list(
                String.class,
                "select distinct site_id from departures where leaves_at > ?1 and leaves_at < ?2",
                now,
                before);
    }

    public List<WeeklyDepartureRow> weekly(String siteId) {
        return sql.list(
                WeeklyDepartureRow.class,
                "select * from weekly_departures where site_id = ?1 order by leaves_at, id",
                siteId);
    }

    /** Those whose weekly departures have not been written up to a time, or were written for another time zone. */
    public List<String> sitesBehind(Instant time) {
        return sql.list(String.class, """
                select distinct site_id from weekly_departures w join sites s on s.id = w.site_id
                where made_until < ?1 or made_zone <> s.settings ->> 'timeZone'
                """, time);
    }

    public List<DepartureRow> madeBy(long weeklyId, Instant after) {
        return sql.list(
                DepartureRow.class,
                "select * from departures where weekly_id = ?1 and leaves_at > ?2",
                weeklyId,
                after);
    }

    public Optional<DepartureRow> at(String siteId, String vehicleId, Instant time) {
        return sql.first(
                DepartureRow.class,
                "select * from departures where site_id = ?1 and vehicle_id = ?2 and leaves_at = ?3",
                siteId,
                vehicleId,
                time);
    }

    public void dropBefore(Instant time) {
        sql.change("delete from departures where leaves_at < ?1", time);
    }
}
