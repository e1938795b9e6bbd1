package org.chargeby.db;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Meter samples. They are most of what is ever written, so any number of them are stored with one statement. */
public final class SampleQueries {
    /**
     * A charger's reading.
     *
     * @param energyWh since the session's start, or null if the register is absent or cannot be believed
     * @param load its currents, which are kept only while it is the latest
     */
    public record Sample(
            long sessionId,
            Instant takenAt,
            @Nullable Long registerWh,
            @Nullable Long energyWh,
            @Nullable Long powerW,
            @Nullable Load load) {}

    /** The current on the highest phase, and a bit for each phase that carries any. */
    public record Load(long milliamps, int phases) {}

    public record Signed(Instant takenAt, String data) {}

    /**
     * Only a sample that is new moves the meter, and never backwards. One without a register still shows the load. It
     * gives the sessions that have ended.
     */
    private static final String APPEND = """
            with given as (
                select *, timestamptz 'epoch' + millis * interval '1 millisecond' as taken_at
                from unnest(?, ?, ?, ?, ?, ?, ?) as sample (session_id, millis, register_wh, energy_wh, power_w, current_ma, phases)),
            stored as (
                insert into samples select session_id, taken_at, register_wh, energy_wh, power_w from given
                on conflict do nothing
                returning session_id),
            latest as (
                select distinct on (session_id) * from given
                where energy_wh is not null and session_id in (select session_id from stored)
                order by session_id, energy_wh desc, taken_at desc),
            moved as (
                update meters
                set previous_wh = meters.energy_wh, previous_at = read_at, read_at = ?, taken_at = latest.taken_at,
                    flowed_at = case when latest.energy_wh > meters.energy_wh then latest.taken_at else flowed_at end,
                    energy_wh = latest.energy_wh, power_w = latest.power_w, current_ma = latest.current_ma, phases = latest.phases
                from latest
                where meters.session_id = latest.session_id and not closed and latest.energy_wh >= meters.energy_wh
                returning meters.session_id),
            loaded as (
                update meters
                set load_at = ?, power_w = newest.power_w, current_ma = newest.current_ma, phases = newest.phases
                from (
                    select distinct on (session_id) * from given
                    where energy_wh is null and (power_w is not null or current_ma is not null)
                    and session_id in (select session_id from stored except select session_id from latest)
                    order by session_id, taken_at desc) newest
                where meters.session_id = newest.session_id and not closed
                and newest.taken_at >= coalesce(meters.taken_at, newest.taken_at))
            select session_id from meters
            where closed and session_id = any(array(select session_id from stored except select session_id from moved))
            """;

    private final Session hibernate;

    SampleQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public void append(List<Sample> samples, Instant now) {
        var unused = store(samples, now);
    }

    /** As {@link #append}, and returns the sessions that got new samples although they have ended. */
    public Set<Long> store(List<Sample> samples, Instant now) {
        return hibernate.doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(APPEND)) {
                List<Function<Sample, @Nullable Long>> columns = List.of(
                        Sample::sessionId,
                        sample -> sample.takenAt.toEpochMilli(),
                        Sample::registerWh,
                        Sample::energyWh,
                        Sample::powerW,
                        sample -> sample.load == null ? null : sample.load.milliamps,
                        sample -> sample.load == null ? null : (long) sample.load.phases);
                for (int n = 0; n < columns.size(); n++) {
                    statement.setArray(
                            n + 1,
                            connection.createArrayOf(
                                    "bigint",
                                    samples.stream().map(columns.get(n)).toArray(Long[]::new)));
                }
                statement.setObject(columns.size() + 1, now.atOffset(ZoneOffset.UTC));
                statement.setObject(columns.size() + 2, now.atOffset(ZoneOffset.UTC));
                Set<Long> ended = new HashSet<>();
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        ended.add(rows.getLong(1));
                    }
                }
                return ended;
            }
        });
    }

    /** Oldest first. */
    public List<Sample> of(long sessionId) {
        return hibernate
                .createNativeQuery(
                        "select taken_at, register_wh, energy_wh, power_w from samples where session_id = :id order by taken_at",
                        Object[].class)
                .setParameter("id", sessionId)
                .addScalar("taken_at", Instant.class)
                .addScalar("register_wh", Long.class)
                .addScalar("energy_wh", Long.class)
                .addScalar("power_w", Long.class)
                .list()
                .stream()
                .map(row -> new Sample(sessionId, (Instant) row[0], (Long) row[1], (Long) row[2], (Long) row[3], null))
                .toList();
    }

    /** Keeps a signed reading, unless it is a repeat. */
    public void keepSigned(long sessionId, Signed reading) {
        hibernate
                .createNativeMutationQuery(
                        "insert into signed_readings values (:id, :time, :data) on conflict do nothing")
                .setParameter("id", sessionId)
                .setParameter("time", reading.takenAt)
                .setParameter("data", reading.data)
                .executeUpdate();
    }

    /** Oldest first. */
    public List<Signed> signed(long sessionId) {
        return hibernate
                .createNativeQuery(
                        "select taken_at, data from signed_readings where session_id = :id order by taken_at",
                        Object[].class)
                .setParameter("id", sessionId)
                .addScalar("taken_at", Instant.class)
                .addScalar("data", String.class)
                .list()
                .stream()
                .map(row -> new Signed((Instant) row[0], (String) row[1]))
                .toList();
    }
}
