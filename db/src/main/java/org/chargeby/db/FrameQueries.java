package org.chargeby.db;

import java.sql.PreparedStatement;
import java.util.List;
import org.hibernate.Session;

/** The log of chargers' frames. A day's are dropped all at once, with their partition. */
public final class FrameQueries {
    private static final long DAY_MICROS = 86_400_000_000L;
    private static final String PARTITION = "frames_";

    /** {@code id} is its time, in microseconds of the epoch. */
    public record Frame(long id, String chargerId, boolean fromCharger, String action, String text) {}

    /** Empty text leaves a condition out. {@code text} is looked for anywhere in a frame, in any case. */
    public record Filter(String chargerId, String action, String text, long fromId, long beforeId) {}

    private final Session hibernate;

    FrameQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public static long dayOf(long id) {
        return Math.floorDiv(id, DAY_MICROS);
    }

    /** Makes the partition for a day of the epoch, and drops those before {@code oldestDay}. */
    public void open(long day, long oldestDay) {
        new FleetQueries(hibernate).lockName("frames");
        Sql sql = new Sql(hibernate);
        sql.change("set local lock_timeout = '2s'");
        sql.change("create unlogged table if not exists %s%d partition of frames for values from (%d) to (%d)"
                .formatted(PARTITION, day, day * DAY_MICROS, (day + 1) * DAY_MICROS));
        sql.partitionsOf("frames").stream()
                .filter(name -> Long.parseLong(name.substring(PARTITION.length())) < oldestDay)
                .forEach(name -> sql.change("drop table " + name));
    }

    public void append(List<Frame> frames) {
        hibernate.doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(
                    "insert into frames select * from unnest(?::bigint[], ?::text[], ?::boolean[], ?::text[], ?::text[])")) {
                statement.setObject(1, frames.stream().mapToLong(Frame::id).toArray());
                statement.setObject(2, frames.stream().map(Frame::chargerId).toArray(String[]::new));
                statement.setObject(3, frames.stream().map(Frame::fromCharger).toArray(Boolean[]::new));
                statement.setObject(4, frames.stream().map(Frame::action).toArray(String[]::new));
                statement.setObject(5, frames.stream().map(Frame::text).toArray(String[]::new));
                statement.executeUpdate();
            }
        });
    }

    /** Newest first. */
    public List<Frame> search(Filter filter, int most) {
        return hibernate
                .createNativeQuery("""
                        select id, charger_id, from_charger, action, frame from frames
                        where charger_id = :charger and id >= :from and id < :before
                          and (:action = '' or lower(action) = lower(:action)) and strpos(lower(frame), lower(:text)) > 0
                        order by id desc limit :most""", Object[].class)
                .setParameter("charger", filter.chargerId)
                .setParameter("from", filter.fromId)
                .setParameter("before", filter.beforeId)
                .setParameter("action", filter.action)
                .setParameter("text", filter.text)
                .setParameter("most", most)
                .list()
                .stream()
                .map(row ->
                        new Frame((Long) row[0], (String) row[1], (Boolean) row[2], (String) row[3], (String) row[4]))
                .toList();
    }
}
