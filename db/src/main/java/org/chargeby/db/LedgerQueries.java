package org.chargeby.db;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** The ledger's entries, in the order in which they were booked. */
public final class LedgerQueries {
    /** The sums of one month in one currency. A deadline is a line of a bundle that has a verdict. */
    public record Month(
            Integer number,
            String currency,
            Long sessions,
            Long energyWh,
            Long solarWh,
            BigDecimal amount,
            BigDecimal tax,
            BigDecimal supplyCost,
            Long deadlines,
            Long missed) {}

    public record Visit(Long sessionId, String bay, Instant startedAt, Instant stoppedAt) {}

    private final Sql sql;

    LedgerQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<LedgerRow> ofSession(long sessionId) {
        return sql.list(LedgerRow.class, "select * from ledger where session_id = ?1 order by id", sessionId);
    }

    /** What operators have added to a session's bill, in all. */
    public BigDecimal corrections(long sessionId) {
        return sql.list(
                        BigDecimal.class,
                        "select coalesce(sum(amount), 0) from ledger where session_id = ?1 and kind = 'CORRECTION'",
                        sessionId)
                .get(0);
    }

    public List<LedgerRow> between(String siteId, Instant from, Instant before, long afterId, int most) {
        // In one step, PostgreSQL would walk the primary key from the first entry ever, to save itself the sorting.
        return sql.list(LedgerRow.class, """
                with booked as materialized (select * from ledger where site_id = ?1 and booked_at >= ?2 and booked_at < ?3)
                select * from booked where id > ?4 order by id limit ?5""", siteId, from, before, afterId, most);
    }

    public int lastStatementNumber(String siteId) {
        return sql.list(
                        Integer.class,
                        "select coalesce(max(number), 0) from statement_numbers where site_id = ?1",
                        siteId)
                .get(0);
    }

    /** Where and when these sessions charged. */
    public List<Visit> visits(List<Long> sessionIds) {
        return sql.list(
                Visit.class,
                "select id, coalesce(bay, charger_id), started_at, coalesce(stopped_at, started_at) from sessions where id = any(?1)",
                (Object) sessionIds.stream().mapToLong(Long::longValue).toArray());
    }

    /** Whether any of what was booked in that time is to be handed back. */
    public boolean handsBack(String siteId, Instant from, Instant before) {
        return sql.first(Long.class, """
                select id from ledger
                where site_id = ?1 and booked_at >= ?2 and booked_at < ?3 and hands_back and scarcity_takings > 0 limit 1""", siteId, from, before).isPresent();
    }

    /** What the price on scarce capacity took in. */
    public BigDecimal scarcityTakings(String siteId, String currency, Instant from, Instant before) {
        return sql.list(BigDecimal.class, """
                select coalesce(sum(scarcity_takings), 0) from ledger
                where site_id = ?1 and currency = ?2 and booked_at >= ?3 and booked_at < ?4""", siteId, currency, from, before).get(0);
    }

    /** {@code starts} are the first moments of consecutive months, which come back numbered from 1, newest first. */
    public List<Month> months(String siteId, List<Instant> starts) {
        long[] seconds = starts.stream().mapToLong(Instant::getEpochSecond).toArray();
        return sql.list(Month.class, """
                select width_bucket(cast(floor(extract(epoch from booked_at)) as bigint), cast(?2 as bigint[])) as month,
                    currency, count(*) filter (where kind = 'SESSION') as sessions,
                    cast(sum(energy_wh) as bigint) as energy, cast(sum(solar_wh) as bigint) as solar,
                    sum(amount) as amount, sum(tax) as tax, sum(supply_cost) as supply,
                    cast(sum(lines) as bigint) as lines, cast(sum(missed) as bigint) as missed
                from ledger e, lateral (
                    select count(outcome) as lines, count(*) filter (where outcome not in ('KEPT', 'CAR_FULL')) as missed
                    from bundle_lines where session_id = e.session_id and e.kind = 'SESSION') l
                where site_id = ?1 and booked_at >= ?3
                group by 1, 2 order by 1 desc, 2
                """, siteId, seconds, starts.get(0));
    }
}
