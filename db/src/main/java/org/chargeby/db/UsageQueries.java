package org.chargeby.db;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** Who took how much at a site, and when. */
public final class UsageQueries {
    /** A session that ran for longer before the time in question is not looked for, so that history costs nothing. */
    private static final Duration LONGEST_STAY = Duration.ofDays(31);

    public record Mark(Long sessionId, Instant takenAt, Long energyWh) {}

    private final Sql sql;

    UsageQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<SessionRow> sessionsDuring(String siteId, Instant from, Instant to) {
        return sql.list(SessionRow.class, """
                select * from sessions where site_id = ?1 and started_at between ?4 and ?3 and stopped_at >= ?2
                union all
                select * from sessions where site_id = ?1 and started_at <= ?3 and stopped_at is null
                """, siteId, from, to, from.minus(LONGEST_STAY));
    }

    /** Each session's last reading in each quarter hour. */
    public List<Mark> marks(List<SessionRow> sessions, Instant from, Instant to) {
        long[] ids = sessions.stream().mapToLong(session -> session.id).toArray();
        return sql.list(Mark.class, """
                select session_id, max(taken_at), max(energy_wh) from samples
                where session_id = any(?1) and taken_at between ?2 and ?3 and energy_wh is not null
                group by session_id, date_bin('15 minutes', taken_at, timestamptz 'epoch')
                """, ids, from, to);
    }
}
