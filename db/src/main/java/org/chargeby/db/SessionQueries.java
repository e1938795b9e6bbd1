package org.chargeby.db;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hibernate.LockMode;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Sessions, with their meters, menus and bundles. */
public final class SessionQueries {
    /** Which sessions to list. Null leaves a condition out; {@code after} is the last session of the page before. */
    public record Filter(
            @Nullable String siteId,
            @Nullable String chargerId,
            @Nullable Long cardId,
            @Nullable SessionRow after) {}

    /** A charger's id may have been another site's before, whose sessions are none of its business. */
    private static final String AT_ITS_SITE = " and siteId = (select c.siteId from ChargerRow c where c.id = :charger)";

    private final Session hibernate;

    SessionQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public int nextTransactionId() {
        return hibernate
                .createNativeQuery("select cast(nextval('transaction_ids') as integer)", Integer.class)
                .getSingleResult();
    }

    /** Locks the site of a session, without loading the session before the lock is held. */
    public Optional<SiteRow> lockSiteOf(long sessionId) {
        return hibernate
                .createSelectionQuery("select siteId from SessionRow where id = :id", String.class)
                .setParameter("id", sessionId)
                .uniqueResultOptional()
                .flatMap(new FleetQueries(hibernate)::lock);
    }

    public List<SessionRow> running(String siteId) {
        return hibernate
                .createSelectionQuery(
                        "from SessionRow where siteId = :site and stoppedAt is null order by id", SessionRow.class)
                .setParameter("site", siteId)
                .list();
    }

    /** The ended sessions whose stay waits for its next transaction, or whose bill is to be drawn up again. */
    public List<SessionRow> unsettled(String siteId) {
        return new Sql(hibernate)
                .list(
                        SessionRow.class,
                        "select * from sessions where site_id = ?1 and (awaited_until is not null or rebill_at is not null) order by id",
                        siteId);
    }

    /** The ended sessions that ran at some time between two others. */
    public List<SessionRow> endedAcross(String siteId, Instant from, Instant before) {
        return new Sql(hibernate)
                .list(
                        SessionRow.class,
                        "select * from sessions where site_id = ?1 and stopped_at > ?2 and started_at < ?3 order by id",
                        siteId,
                        from,
                        before);
    }

    /** The session that began on the same connector next before this one. */
    public Optional<SessionRow> before(SessionRow session) {
        return neighbour(session, "<", "desc");
    }

    public Optional<SessionRow> after(SessionRow session) {
        return neighbour(session, ">", "asc");
    }

    /** Keeps a site's settings as they were until now, and forgets those that ended before {@code oldest}. */
    public void keepTerms(SiteRow site, Instant now, Instant oldest) {
        Sql sql = new Sql(hibernate);
        sql.change("delete from earlier_terms where site_id = ?1 and until < ?2", site.id, oldest);
        sql.change(
                "insert into earlier_terms values (default, ?1, ?2, cast(?3 as jsonb))", site.id, now, site.settings);
    }

    /** The site's settings at that time, if they have been changed since. */
    public Optional<String> termsAt(String siteId, Instant time) {
        return new Sql(hibernate)
                .first(
                        String.class,
                        "select cast(settings as text) from earlier_terms where site_id = ?1 and until > ?2 order by until, id limit 1",
                        siteId,
                        time);
    }

    public List<SessionRow> runningOn(String chargerId) {
        return hibernate
                .createSelectionQuery(
                        "from SessionRow where chargerId = :charger and stoppedAt is null", SessionRow.class)
                .setParameter("charger", chargerId)
                .list();
    }

    public Optional<SessionRow> runningOn(String chargerId, int connector) {
        return runningOn(chargerId).stream()
                .filter(session -> session.connector == connector)
                .findFirst();
    }

    public List<SessionRow> runningWith(long cardId) {
        return hibernate
                .createSelectionQuery("from SessionRow where cardId = :card and stoppedAt is null", SessionRow.class)
                .setParameter("card", cardId)
                .list();
    }

    public Optional<SessionRow> lastOn(String chargerId, int connector) {
        return hibernate
                .createSelectionQuery(
                        "from SessionRow where chargerId = :charger and connector = :connector" + AT_ITS_SITE
                                + " order by startedAt desc, id desc",
                        SessionRow.class)
                .setParameter("charger", chargerId)
                .setParameter("connector", connector)
                .setMaxResults(1)
                .uniqueResultOptional();
    }

    /** The newest, since ids come round again. */
    public Optional<SessionRow> byTransaction(String chargerId, int transactionId) {
        return hibernate
                .createSelectionQuery(
                        "from SessionRow where transactionId = :id and chargerId = :charger" + AT_ITS_SITE
                                + " order by id desc",
                        SessionRow.class)
                .setParameter("id", transactionId)
                .setParameter("charger", chargerId)
                .setMaxResults(1)
                .uniqueResultOptional();
    }

    /** The session that the very same start has already opened. */
    public Optional<SessionRow> byStart(String chargerId, int connector, String idTag, String reportedStart) {
        return hibernate
                .createSelectionQuery(
                        "from SessionRow where chargerId = :charger and connector = :connector and upper(idTag) = upper(:tag)"
                                + " and reportedStart = :start" + AT_ITS_SITE,
                        SessionRow.class)
                .setParameter("charger", chargerId)
                .setParameter("connector", connector)
                .setParameter("tag", idTag)
                .setParameter("start", reportedStart)
                .setMaxResults(1)
                .uniqueResultOptional();
    }

    /** Newest first. */
    public List<SessionRow> list(Filter filter, int most) {
        Map<String, Object> values = new HashMap<>();
        StringBuilder where = new StringBuilder("from SessionRow where true");
        if (filter.siteId != null) {
            where.append(" and siteId = :site");
            values.put("site", filter.siteId);
        }
        if (filter.chargerId != null) {
            where.append(" and chargerId = :charger");
            values.put("charger", filter.chargerId);
        }
        if (filter.cardId != null) {
            where.append(" and cardId = :card");
            values.put("card", filter.cardId);
        }
        if (filter.after != null) {
            where.append(" and (startedAt, id) < (:time, :id)");
            values.put("time", filter.after.startedAt);
            values.put("id", filter.after.id);
        }
        return hibernate
                .createSelectionQuery(where + " order by startedAt desc, id desc", SessionRow.class)
                .setProperties(values)
                .setMaxResults(most)
                .list();
    }

    public Map<Long, MeterRow> meters(List<SessionRow> sessions) {
        return ofSessions("select * from meters where session_id = any(:ids)", MeterRow.class, sessions).stream()
                .collect(Collectors.toMap(meter -> meter.sessionId, meter -> meter));
    }

    /** Each session's lines in order of purchase; a session without any is absent. */
    public Map<Long, List<LineRow>> lines(List<SessionRow> sessions) {
        return ofSessions(
                        "select * from bundle_lines where session_id = any(:ids) order by number",
                        LineRow.class,
                        sessions)
                .stream()
                .collect(Collectors.groupingBy(line -> line.sessionId));
    }

    /** Loads the sessions' cards at once, so that looking each up costs no query. */
    public void loadCards(List<SessionRow> sessions) {
        var unused = ofSessions(
                "select * from cards where id in (select card_id from sessions where id = any(:ids))",
                CardRow.class,
                sessions);
    }

    public List<LineRow> lines(SessionRow session) {
        return lines(List.of(session)).getOrDefault(session.id, List.of());
    }

    /** Locks a session's meter against samples that arrive at the same moment. */
    public MeterRow lockMeter(long sessionId) {
        return hibernate.find(MeterRow.class, sessionId, LockMode.PESSIMISTIC_WRITE);
    }

    public long menusSince(long sessionId, Instant since) {
        return hibernate
                .createSelectionQuery(
                        "select count(*) from MenuRow where sessionId = :session and createdAt > :since", Long.class)
                .setParameter("session", sessionId)
                .setParameter("since", since)
                .getSingleResult();
    }

    /** Drops the menus that nothing was bought from and that expired before the given time. */
    public void dropUnsoldMenus(long sessionId, Instant expiredBefore) {
        hibernate
                .createMutationQuery("delete from MenuRow m where m.sessionId = :session and m.expiresAt < :time"
                        + " and not exists (from LineRow l where l.menuId = m.id)")
                .setParameter("session", sessionId)
                .setParameter("time", expiredBefore)
                .executeUpdate();
    }

    private Optional<SessionRow> neighbour(SessionRow session, String side, String order) {
        return new Sql(hibernate)
                .first(
                        SessionRow.class,
                        "select * from sessions where charger_id = ?1 and connector = ?2 and site_id = ?5 and (started_at, id) %s (?3, ?4) order by started_at %s, id %s limit 1"
                                .formatted(side, order, order),
                        session.chargerId,
                        session.connector,
                        session.startedAt,
                        session.id,
                        session.siteId);
    }

    private <T> List<T> ofSessions(String sql, Class<T> type, List<SessionRow> sessions) {
        if (sessions.isEmpty()) {
            return List.of();
        }
        // One array rather than a list of parameters, so that the statement is prepared once.
        long[] ids = sessions.stream().mapToLong(session -> session.id).toArray();
        return hibernate.createNativeQuery(sql, type).setParameter("ids", ids).list();
    }
}
