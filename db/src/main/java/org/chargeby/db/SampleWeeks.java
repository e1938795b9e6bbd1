package org.chargeby.db;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.hibernate.Session;

/** Makes and drops the weekly partitions of the samples. */
public final class SampleWeeks {
    private static final long WEEK_SECONDS = Duration.ofDays(7).toSeconds();
    private static final String PREFIX = "samples_week_";

    private final Session hibernate;
    private final Sql sql;

    SampleWeeks(Session hibernate) {
        this.hibernate = hibernate;
        sql = new Sql(hibernate);
    }

    /** Sees that this week and the next have a partition, and drops the weeks that ended before {@code oldest}. */
    public void turn(Instant now, Instant oldest) {
        new FleetQueries(hibernate).lockName("samples");
        // Samples would queue up behind a change that waited for a long reader, such as a backup.
        sql.change("set local lock_timeout = '2s'");
        List<Long> weeks = sql.partitionsOf("samples").stream()
                .filter(name -> name.startsWith(PREFIX))
                .map(name -> Long.valueOf(name.substring(PREFIX.length())))
                .toList();
        long present = Math.floorDiv(now.getEpochSecond(), WEEK_SECONDS);
        LongStream.of(present, present + 1)
                .filter(week -> !weeks.contains(week))
                .forEach(this::create);
        weeks.stream()
                .filter(week -> !start(week + 1).isAfter(oldest))
                .forEach(week -> sql.change("drop table " + PREFIX + week));
        sql.change("delete from samples_other where taken_at < ?1", oldest);
    }

    /** After a restore, or a step of the clock, the week's samples are in the default partition already. */
    private void create(long week) {
        String name = PREFIX + week;
        sql.change("lock table samples in access exclusive mode");
        sql.change("create table " + name + " (like samples)");
        sql.change(
                "with moved as (delete from samples_other where taken_at >= ?1 and taken_at < ?2 returning *) insert into "
                        + name + " select * from moved",
                start(week),
                start(week + 1));
        sql.change("alter table samples attach partition %s for values from ('%s') to ('%s')"
                .formatted(name, start(week), start(week + 1)));
    }

    private static Instant start(long week) {
        return Instant.ofEpochSecond(week * WEEK_SECONDS);
    }
}
