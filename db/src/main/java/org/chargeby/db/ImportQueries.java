package org.chargeby.db;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.chargeby.db.SourceQueries.QuarterPrice;
import org.chargeby.db.SupplyQueries.Reading;
import org.hibernate.Session;

/**
 * The files that sites have imported, and what each replaced. An undo puts back only what still stands as the import
 * wrote it, so that nothing newer is lost.
 */
public final class ImportQueries {
    /** {@code firstAt} and {@code lastAt} are of what it added or changed. */
    public record Import(
            Long id, String name, String kind, Instant importedAt, Instant firstAt, Instant lastAt, Integer added) {}

    /** A past stay. */
    public record Stay(Instant arrivedAt, Instant deadline, long energyWh, long powerW) {}

    /** The room that a building with uneven phases needed at a reading. */
    public record Reserve(Instant takenAt, Long reserveW) {}

    private static final String IMPORTS =
            "select id, name, kind, imported_at, first_at, last_at, added from imports where site_id = ?1";
    private static final String UNCHANGED_READING =
            " was.import_id = ?2 and r.site_id = ?1 and r.taken_at = was.taken_at"
                    + " and r.solar_w = was.solar_w and r.building_w is not distinct from was.building_w";
    private static final String UNCHANGED_PRICE =
            " was.import_id = ?2 and p.site_id = ?1 and p.starts_at = was.starts_at and p.price = was.price";

    private final Sql sql;

    ImportQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** Returns its id. */
    public long add(String siteId, String name, String kind, Instant now, Instant first, Instant last, int added) {
        return sql.list(Long.class, """
                insert into imports (site_id, name, kind, imported_at, first_at, last_at, added)
                values (?1, ?2, ?3, ?4, ?5, ?6, ?7) returning id
                """, siteId, name, kind, now, first, last, added)
                .get(0);
    }

    /** Newest first. */
    public List<Import> before(String siteId, long id, int most) {
        return sql.list(Import.class, IMPORTS + " and id < ?2 order by id desc limit ?3", siteId, id, most);
    }

    public Optional<Import> find(String siteId, long id) {
        return sql.first(Import.class, IMPORTS + " and id = ?2", siteId, id);
    }

    /** The newest import that has written over a part of this one. */
    public Optional<Import> overwriting(String siteId, long id) {
        return sql.first(Import.class, IMPORTS + """
                 and id > ?2 and (
                    exists (select from imported_readings own join imported_readings later using (taken_at)
                        where own.import_id = ?2 and later.import_id = imports.id)
                    or exists (select from imported_prices own join imported_prices later using (starts_at)
                        where own.import_id = ?2 and later.import_id = imports.id))
                order by id desc limit 1
                """, siteId, id);
    }

    public void drop(long id) {
        sql.change("delete from imports where id = ?1", id);
    }

    /** What they stored stays. */
    public void dropBefore(Instant time) {
        sql.change("delete from imports where imported_at < ?1", time);
    }

    /** Of the readings at the start of a quarter hour whose room is other than their load. */
    public List<Reserve> unevenReserves(String siteId, Instant from, Instant before) {
        return sql.list(Reserve.class, """
                select taken_at, reserve_w from readings
                where site_id = ?1 and taken_at >= ?2 and taken_at < ?3 and reserve_w <> building_w
                    and taken_at = date_bin('15 minutes', taken_at, timestamptz 'epoch')
                """, siteId, from, before);
    }

    /** Call it before the readings are stored. */
    public void keepReadings(String siteId, long id, List<Reading> readings) {
        sql.change(
                """
                insert into imported_readings
                select ?2, to_timestamp(given.taken), given.solar_w, nullif(given.building_w, -1), r.solar_w, r.building_w, r.reserve_w
                from unnest(?3, ?4, ?5) as given (taken, solar_w, building_w)
                left join readings r on r.site_id = ?1 and r.taken_at = to_timestamp(given.taken)
                """,
                siteId,
                id,
                column(readings, each -> each.takenAt().getEpochSecond()),
                column(readings, Reading::solarW),
                column(readings, each -> requireNonNullElse(each.buildingW(), -1L)));
    }

    public void undoReadings(String siteId, long id) {
        sql.change(
                "delete from readings r using imported_readings was where was.was_solar_w is null and"
                        + UNCHANGED_READING,
                siteId,
                id);
        sql.change(
                "update readings r set solar_w = was.was_solar_w, building_w = was.was_building_w, reserve_w = was.was_reserve_w"
                        + " from imported_readings was where was.was_solar_w is not null and" + UNCHANGED_READING,
                siteId,
                id);
    }

    /** Drops the summaries of the UTC days that an import's readings reached into, and returns when each day began. */
    public List<Instant> dropDays(String siteId, long id) {
        return sql.list(Instant.class, """
                delete from solar_days where site_id = ?1 and day in (
                    select cast((taken_at + holds) at time zone 'UTC' as date)
                    from imported_readings, (values (interval '0'), (interval '15 minutes')) as ends (holds)
                    where import_id = ?2)
                returning cast(day as timestamp) at time zone 'UTC'
                """, siteId, id);
    }

    /** Call it before the prices are stored. */
    public void keepPrices(String siteId, long id, List<QuarterPrice> prices) {
        sql.change(
                """
                insert into imported_prices
                select ?2, to_timestamp(given.starts), cast(given.price as numeric), p.price
                from unnest(?3, ?4) as given (starts, price)
                left join market_prices p on p.site_id = ?1 and p.starts_at = to_timestamp(given.starts)
                """,
                siteId,
                id,
                column(prices, each -> each.startsAt().getEpochSecond()),
                prices.stream().map(each -> each.price().toPlainString()).toArray(String[]::new));
    }

    public void undoPrices(String siteId, long id) {
        sql.change(
                "delete from market_prices p using imported_prices was where was.was_price is null and"
                        + UNCHANGED_PRICE,
                siteId,
                id);
        sql.change(
                "update market_prices p set price = was.was_price from imported_prices was where was.was_price is not null and"
                        + UNCHANGED_PRICE,
                siteId,
                id);
    }

    public void addVisits(String siteId, long id, List<Stay> stays) {
        sql.change(
                """
                insert into visits (site_id, import_id, arrived_at, deadline, energy_wh, power_w)
                select ?1, ?2, to_timestamp(arrived), to_timestamp(deadline), energy_wh, power_w
                from unnest(?3, ?4, ?5, ?6) as given (arrived, deadline, energy_wh, power_w)
                """,
                siteId,
                id,
                column(stays, each -> each.arrivedAt.getEpochSecond()),
                column(stays, each -> each.deadline.getEpochSecond()),
                column(stays, Stay::energyWh),
                column(stays, Stay::powerW));
    }

    public void undoVisits(long id) {
        sql.change("delete from visits where import_id = ?1", id);
    }

    private static <T> long[] column(List<T> rows, ToLongFunction<T> value) {
        return rows.stream().mapToLong(value).toArray();
    }
}
