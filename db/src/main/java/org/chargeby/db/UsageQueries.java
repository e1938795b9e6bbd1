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

    /** A session's time and energy, up to its last reading if it is still running. */
    public record Span(Long sessionId, Instant startedAt, Instant endedAt, Long energyWh) {}

    private static final String DURING = """
            select * from sessions where site_id = ?1 and started_at between ?4 and ?3 and stopped_at >= ?2
            union all
            select * from sessions where site_id = ?1 and started_at <= ?3 and stopped_at is null
            """;

    private final Sql sql;

    UsageQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<SessionRow> sessionsDuring(String siteId, Instant from, Instant to) {
        return sql.list(SessionRow.class, DURING, siteId, from, to, from.minus(LONGEST_STAY));
    }

    /** The same sessions, at a fraction of the cost of their rows. */
    public List<Span> spansDuring(String siteId, Instant from, Instant to) {
        return sql.list(
                Span.class,
                "select s.id, s.started_at, coalesce(s.stopped_at, m.read_at), m.energy_wh from (" + DURING
                        + ") s join meters m on m.session_id = s.id",
                siteId,
                from,
                to,
                from.minus(LONGEST_STAY));
    }

    /** Each session's last reading in each quarter hour. */
    public List<Mark> marks(List<SessionRow> sessions, Instant from, Instant to) {
        return marks(sessions.stream().mapToLong(session -> session.id).toArray(), from, to);
    }

    /** The same, by the sessions' ids. */
    public List<Mark> marks(long[] ids, Instant from, Instant to) {
        return sql.list(Mark.class, """
                select session_id, max(taken_at), max(energy_wh) from samples
                where session_id = any(?1) and taken_at between ?2 and ?3 and energy_wh is not null
                group by session_id, date_bin('15 minutes', taken_at, timestamptz 'epoch')
                """, ids, from, to);
    }
}
