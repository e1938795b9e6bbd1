package org.chargeby.db;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** What is remembered of a site's building and of the meters that measure it. */
public final class LoadQueries {
    /**
     * A UTC day.
     *
     * @param lastingW for each quarter hour, or null if a release that did not keep them summed the day up
     */
    public record Day(LocalDate day, @Nullable List<Integer> lastingW, long peakW) {}

    /** A time whose load is not believed. */
    public record Struck(Long id, Instant from, Instant to, String reason) {}

    /** The room that the building needed at one reading. */
    public record Need(Instant takenAt, Long watts) {}

    private final Sql sql;

    LoadQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** Oldest first, with both ends included, and without the days that say nothing of the building. */
    public List<Day> days(String siteId, LocalDate first, LocalDate last) {
        return sql.select(
                """
                select day, lasting_w, building_peak_w from solar_days
                where site_id = ? and day between ? and ? and (lasting_w is not null or building_peak_w > 0) order by day""",
                row -> new Day(
                        row.getObject(1, LocalDate.class),
                        row.getArray(2) == null
                                ? null
                                : List.of((Integer[]) row.getArray(2).getArray()),
                        row.getLong(3)),
                siteId,
                first,
                last);
    }

    /** Sets a stored day's quarter hours, and its peak to the highest of them. */
    public void putLasting(String siteId, LocalDate day, List<Integer> watts) {
        sql.change(
                "update solar_days set lasting_w = ?3, building_peak_w = ?4 where site_id = ?1 and day = ?2",
                siteId,
                day,
                watts.toArray(Integer[]::new),
                Math.max(0, Collections.max(watts)));
    }

    /** The sites with a day from {@code since} on that has a peak but no quarter hours. */
    public List<String> sitesToRecount(LocalDate since) {
        return sql.list(
                String.class,
                "select distinct site_id from solar_days where day >= ?1 and lasting_w is null and building_peak_w > 0",
                since);
    }

    public Optional<Need> lastNeed(String siteId, Instant from, Instant before) {
        return sql.first(Need.class, """
                select taken_at, reserve_w from readings
                where site_id = ?1 and taken_at >= ?2 and taken_at < ?3 and reserve_w is not null
                order by taken_at desc limit 1""", siteId, from, before);
    }

    /** Newest first. */
    public List<Struck> struck(String siteId, Instant endingAfter) {
        return sql.list(
                Struck.class,
                "select id, starts_at, ends_at, reason from struck_loads where site_id = ?1 and ends_at > ?2 order by id desc",
                siteId,
                endingAfter);
    }

    public void strike(String siteId, Instant from, Instant to, String reason) {
        sql.change(
                "insert into struck_loads (site_id, starts_at, ends_at, reason) values (?1, ?2, ?3, ?4)",
                siteId,
                from,
                to,
                reason);
    }

    /** Returns whether there was one. */
    public boolean unstrike(String siteId, long id) {
        return sql.change("delete from struck_loads where site_id = ?1 and id = ?2", siteId, id) > 0;
    }

    public void dropStruck(Instant endedBefore) {
        sql.change("delete from struck_loads where ends_at < ?1", endedBefore);
    }

    /** As JSON. */
    public Optional<String> checkMemory(String siteId) {
        return sql.first(String.class, "select cast(memory as text) from meter_checks where site_id = ?1", siteId);
    }

    public void putCheckMemory(String siteId, String json) {
        sql.change(
                "insert into meter_checks values (?1, cast(?2 as jsonb)) on conflict (site_id) do update set memory = excluded.memory",
                siteId,
                json);
    }
}
