package org.chargeby.db;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** What held for cards and sites before they were changed, so that a session is booked as of its own time. */
public final class HistoryQueries {
    /** Whom a card's energy is billed to. {@code holder} is the driver's name, or else the card's. */
    public record Payer(
            @Nullable Long cardId,
            @Nullable String driverId,
            @Nullable String holder,
            @Nullable String vehicleId,
            @Nullable String costCentre) {
        public static final Payer NOBODY = new Payer(null, null, null, null, null);
    }

    /** How a site's statements were made out until then. No session beyond the last was on record at that time. */
    public record PastTerms(
            Instant endedAt,
            Long lastSessionId,
            String siteName,
            String timeZone,
            BigDecimal taxPercent,
            @Nullable String issuer) {}

    private static final String LAST_SESSION = "(select coalesce(max(id), 0) from sessions)";
    private static final String EMPTY =
            "update past_payers set card_id = null, driver_id = null, holder = null, vehicle_id = null, cost_centre = null";

    private final Sql sql;

    HistoryQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /** The time of a change whose caller has no clock. */
    public Instant databaseTime() {
        return sql.list(Instant.class, "select clock_timestamp()").get(0);
    }

    public void addPayer(String idTag, Payer payer, Instant endedAt) {
        sql.change(
                "insert into past_payers values (default, md5(?1), ?2, " + LAST_SESSION + ", ?3, ?4, ?5, ?6, ?7)",
                FleetQueries.tagKey(idTag),
                endedAt,
                payer.cardId,
                payer.driverId,
                payer.holder,
                payer.vehicleId,
                payer.costCentre);
    }

    /** Empty if nothing about the card has changed since the session began. */
    public Optional<Payer> pastPayer(String idTag, SessionRow session) {
        return sql.first(Payer.class, """
                select card_id, driver_id, holder, vehicle_id, cost_centre from past_payers
                where tag_hash = md5(?1) and (ended_at > ?2 or last_session_id >= ?3) order by id limit 1
                """, FleetQueries.tagKey(idTag), session.startedAt, session.id);
    }

    /** When a card with this tag was last changed or removed. */
    public Optional<Instant> lastChange(String idTag) {
        return sql.first(
                Instant.class,
                "select ended_at from past_payers where tag_hash = md5(?1) order by id desc limit 1",
                FleetQueries.tagKey(idTag));
    }

    /** The ended sessions that wait to be booked, of any card that this driver has had. */
    public List<Long> unbookedSessions(String driverId) {
        return sql.list(Long.class, """
                select distinct s.id from events e join sessions s on s.id = e.session_id
                where e.kind = 'SESSION_STOPPED' and not e.booked
                  and md5(upper(s.id_tag)) in (select tag_hash from past_payers where driver_id = ?1) order by 1
                """, driverId);
    }

    public void forgetDriver(String driverId) {
        sql.change(EMPTY + " where driver_id = ?1", driverId);
    }

    /** Forgets who had a card while it named no driver. */
    public void forgetCard(long cardId) {
        sql.change(EMPTY + " where card_id = ?1 and driver_id is null", cardId);
    }

    public void addTerms(
            String siteId,
            Instant endedAt,
            String siteName,
            String timeZone,
            BigDecimal taxPercent,
            @Nullable String issuer) {
        sql.change(
                "insert into past_terms values (default, ?1, ?2, " + LAST_SESSION + ", ?3, ?4, ?5, ?6)",
                siteId,
                endedAt,
                siteName,
                timeZone,
                taxPercent,
                issuer);
    }

    /** Oldest first. */
    public List<PastTerms> terms(String siteId) {
        return sql.list(PastTerms.class, """
                select ended_at, last_session_id, site_name, time_zone, tax_percent, issuer from past_terms
                where site_id = ?1 order by id
                """, siteId);
    }
}
