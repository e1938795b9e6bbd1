package org.chargeby.db;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** A site's readings, their daily summaries, and its past visits. */
public final class SupplyQueries {
    /**
     * A site's power at one time.
     *
     * @param reserveW the room that the building needed, which is more than its load if its phases are uneven. Without
     *     {@code buildingW} it is in doubt: it takes room while it holds, but is not remembered.
     */
    public record Reading(
            Instant takenAt,
            long solarW,
            @Nullable Long buildingW,
            @Nullable Long gridW,
            @Nullable Long reserveW) {
        public Reading(Instant takenAt, long solarW, @Nullable Long buildingW) {
            this(takenAt, solarW, buildingW, null, buildingW);
        }
    }

    /** The means of the readings that were taken in the quarter hour from {@code from}. */
    public record Mean(
            Instant from,
            long solarW,
            @Nullable Long buildingW,
            @Nullable Long gridW) {}

    /** A UTC day: when its first reading was taken, and the mean surplus of each of its 96 quarter hours. */
    public record SolarDay(LocalDate day, Instant firstAt, List<Integer> surplusW, long buildingPeakW) {}

    private static final String READINGS =
            "select taken_at, solar_w, building_w, grid_w, reserve_w from readings where site_id = ? and taken_at >= ? and taken_at < ?";

    private final Session hibernate;
    private final Sql sql;

    SupplyQueries(Session hibernate) {
        this.hibernate = hibernate;
        sql = new Sql(hibernate);
    }

    /** Stores readings, each in place of any with the same time. */
    public void put(String siteId, Collection<Reading> readings) {
        String upsert = "insert into readings values (?, ?, ?, ?, ?, ?) on conflict (site_id, taken_at)"
                + " do update set solar_w = excluded.solar_w, building_w = excluded.building_w,"
                + " grid_w = excluded.grid_w, reserve_w = excluded.reserve_w";
        hibernate.doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(upsert)) {
                for (Reading reading : readings) {
                    statement.setString(1, siteId);
                    statement.setObject(2, utc(reading.takenAt));
                    statement.setLong(3, reading.solarW);
                    statement.setObject(4, reading.buildingW, java.sql.Types.BIGINT);
                    statement.setObject(5, reading.gridW, java.sql.Types.BIGINT);
                    statement.setObject(6, reading.reserveW, java.sql.Types.BIGINT);
                    statement.addBatch();
                }
                statement.executeBatch();
            }
        });
    }

    /** Oldest first. */
    public List<Reading> readings(String siteId, Instant from, Instant before) {
        return sql.select(READINGS + " order by taken_at", SupplyQueries::reading, siteId, utc(from), utc(before));
    }

    public Optional<Reading> lastReading(String siteId, Instant from, Instant before) {
        return sql
                .select(
                        READINGS + " order by taken_at desc limit 1",
                        SupplyQueries::reading,
                        siteId,
                        utc(from),
                        utc(before))
                .stream()
                .findFirst();
    }

    /** Oldest first, without the quarter hours that have no reading. */
    public List<Mean> means(String siteId, Instant from, Instant before) {
        return sql.select(
                """
                select date_bin('15 minutes', taken_at, timestamptz 'epoch'),
                    avg(solar_w)::bigint, avg(building_w)::bigint, avg(grid_w)::bigint
                from readings where site_id = ? and taken_at >= ? and taken_at < ? group by 1 order by 1
                """,
                row -> new Mean(
                        row.getObject(1, OffsetDateTime.class).toInstant(),
                        row.getLong(2),
                        row.getObject(3, Long.class),
                        row.getObject(4, Long.class)),
                siteId,
                utc(from),
                utc(before));
    }

    /** The quarter hours with a reading at another time than their start. */
    public List<Instant> meteredQuarters(String siteId, Instant from, Instant before) {
        return sql.select(
                """
                select distinct date_bin('15 minutes', taken_at, timestamptz 'epoch') from readings
                where site_id = ? and taken_at >= ? and taken_at < ?
                    and taken_at <> date_bin('15 minutes', taken_at, timestamptz 'epoch')
                """, row -> row.getObject(1, OffsetDateTime.class).toInstant(), siteId, utc(from), utc(before));
    }

    /** Keeps only the first reading of each quarter hour between two times. The daily summaries stay as they are. */
    public void thin(String siteId, Instant from, Instant before) {
        sql.change("""
                delete from readings where site_id = ?1 and taken_at >= ?2 and taken_at < ?3 and taken_at not in (
                    select min(taken_at) from readings where site_id = ?1 and taken_at >= ?2 and taken_at < ?3
                    group by date_bin('15 minutes', taken_at, timestamptz 'epoch'))
                """, siteId, from, before);
    }

    public void putDay(String siteId, SolarDay day) {
        String upsert = "insert into solar_days values (?, ?, ?, ?, ?) on conflict (site_id, day) do update"
                + " set first_at = excluded.first_at, surplus_w = excluded.surplus_w, building_peak_w = excluded.building_peak_w";
        hibernate.doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(upsert)) {
                statement.setString(1, siteId);
                statement.setObject(2, day.day);
                statement.setObject(3, utc(day.firstAt));
                statement.setArray(4, connection.createArrayOf("integer", day.surplusW.toArray()));
                statement.setLong(5, day.buildingPeakW);
                statement.executeUpdate();
            }
        });
    }

    /** Oldest first, with both ends included. */
    public List<SolarDay> days(String siteId, LocalDate first, LocalDate last) {
        return sql.select(
                "select day, first_at, surplus_w, building_peak_w from solar_days where site_id = ? and day between ? and ? order by day",
                row -> new SolarDay(
                        row.getObject(1, LocalDate.class),
                        row.getObject(2, OffsetDateTime.class).toInstant(),
                        List.of((Integer[]) row.getArray(3).getArray()),
                        row.getLong(4)),
                siteId,
                first,
                last);
    }

    public long buildingPeakW(String siteId, LocalDate since) {
        return sql.select(
                        "select coalesce(max(building_peak_w), 0) from solar_days where site_id = ? and day >= ?",
                        row -> row.getLong(1),
                        siteId,
                        since)
                .get(0);
    }

    public long highestBuildingW(String siteId, Instant from, Instant before) {
        return sql.select(
                        "select coalesce(max(reserve_w), 0) from readings where site_id = ? and taken_at >= ? and taken_at < ?",
                        row -> row.getLong(1),
                        siteId,
                        utc(from),
                        utc(before))
                .get(0);
    }

    public List<VisitRow> visits(String siteId, Instant since) {
        return hibernate
                .createSelectionQuery(
                        "from VisitRow where siteId = :site and arrivedAt >= :since order by arrivedAt", VisitRow.class)
                .setParameter("site", siteId)
                .setParameter("since", since)
                .setReadOnly(true)
                .list();
    }

    private static Reading reading(ResultSet row) throws SQLException {
        return new Reading(
                row.getObject(1, OffsetDateTime.class).toInstant(),
                row.getLong(2),
                row.getObject(3, Long.class),
                row.getObject(4, Long.class),
                row.getObject(5, Long.class));
    }

    private static OffsetDateTime utc(Instant time) {
        return time.atOffset(ZoneOffset.UTC);
    }
}
