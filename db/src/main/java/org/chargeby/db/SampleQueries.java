package org.chargeby.db;

import java.sql.PreparedStatement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Meter samples. They are most of what is ever written, so any number of them are stored with one statement. */
public final class SampleQueries {
    /**
     * A charger's reading.
     *
     * @param energyWh since the session's start, or null if the register is absent or cannot be believed
     */
    public record Sample(
            long sessionId,
            Instant takenAt,
            @Nullable Long registerWh,
            @Nullable Long energyWh,
            @Nullable Long powerW) {}

    /** Only a sample that is new moves the meter, and never backwards. */
    private static final String APPEND = """
            with stored as (
                insert into samples
                select session_id, timestamptz 'epoch' + millis * interval '1 millisecond', register_wh, energy_wh, power_w
                from unnest(?, ?, ?, ?, ?) as given (session_id, millis, register_wh, energy_wh, power_w)
                on conflict do nothing
                returning *),
            latest as (
                select distinct on (session_id) * from stored
                where energy_wh is not null
                order by session_id, energy_wh desc, taken_at desc)
            update meters
            set previous_wh = meters.energy_wh, previous_at = read_at,
                energy_wh = latest.energy_wh, power_w = latest.power_w, read_at = ?
            from latest
            where meters.session_id = latest.session_id and not closed and latest.energy_wh >= meters.energy_wh
            """;

    private final Session hibernate;

    SampleQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public void append(List<Sample> samples, Instant now) {
        hibernate.doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(APPEND)) {
                List<Function<Sample, @Nullable Long>> columns = List.of(
                        Sample::sessionId,
                        sample -> sample.takenAt.toEpochMilli(),
                        Sample::registerWh,
                        Sample::energyWh,
                        Sample::powerW);
                for (int n = 0; n < columns.size(); n++) {
                    statement.setArray(
                            n + 1,
                            connection.createArrayOf(
                                    "bigint",
                                    samples.stream().map(columns.get(n)).toArray(Long[]::new)));
                }
                statement.setObject(columns.size() + 1, now.atOffset(ZoneOffset.UTC));
                statement.executeUpdate();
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
                .map(row -> new Sample(sessionId, (Instant) row[0], (Long) row[1], (Long) row[2], (Long) row[3]))
                .toList();
    }
}
