package org.chargeby.db;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** Meters and outside services, their quotas, and the prices that they have brought. */
public final class SourceQueries {
    /** The price of the quarter hour that starts then. */
    public record QuarterPrice(Instant startsAt, BigDecimal price) {}

    private final Sql sql;

    SourceQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<SourceRow> at(String siteId, String kind) {
        return sql.list(
                SourceRow.class, "select * from sources where site_id = ?1 and kind = ?2 order by name", siteId, kind);
    }

    /** Locks the source that has been due the longest. Of those that wait for one quota, the oldest data goes first. */
    public Optional<SourceRow> claim(Instant now) {
        return sql.first(SourceRow.class, """
                select * from sources where due_at <= ?1 order by due_at, failures, good_at nulls first
                limit 1 for update skip locked
                """, now);
    }

    public void bringForward(Duration lead) {
        sql.change("update sources set due_at = due_at - ?1 * interval '1 second'", lead.toSeconds());
    }

    public Optional<Instant> nextDue() {
        return sql.first(Instant.class, "select due_at from sources order by due_at limit 1");
    }

    /** Takes a quota's turn and closes it until {@code next}, or else says when it opens. */
    public Optional<Instant> waitForTurn(String quota, Instant now, Instant next) {
        int taken = sql.change("""
                insert into service_turns values (?1, ?3)
                on conflict (quota) do update set next_at = ?3 where service_turns.next_at <= ?2
                """, quota, now, next);
        return taken > 0
                ? Optional.empty()
                : sql.first(Instant.class, "select next_at from service_turns where quota = ?1", quota);
    }

    /**
     * Opens a quota by {@code time}, unless something else than the last turn has closed it beyond {@code turnEnds}.
     */
    public void giveBackTurn(String quota, Instant time, Instant turnEnds) {
        sql.change(
                "update service_turns set next_at = least(next_at, ?2) where quota = ?1 and next_at <= ?3",
                quota,
                time,
                turnEnds);
    }

    public void closeQuota(String quota, Instant until) {
        sql.change("update service_turns set next_at = greatest(next_at, ?2) where quota = ?1", quota, until);
    }

    /** Stores prices, each in place of any for the same quarter hour. */
    public void putPrices(String siteId, List<QuarterPrice> prices) {
        sql.change(
                """
                insert into market_prices
                select ?1, to_timestamp(starts), cast(price as numeric) from unnest(?2, ?3) as given (starts, price)
                on conflict (site_id, starts_at) do update set price = excluded.price
                """,
                siteId,
                prices.stream()
                        .mapToLong(each -> each.startsAt.getEpochSecond())
                        .toArray(),
                prices.stream().map(each -> each.price.toPlainString()).toArray(String[]::new));
    }

    public void dropPrices(String siteId) {
        sql.change("delete from market_prices where site_id = ?1", siteId);
    }

    /** The latest prices that start before a time, newest first. */
    public List<QuarterPrice> latestPrices(String siteId, Instant before, int most) {
        return sql.list(QuarterPrice.class, """
                select starts_at, price from market_prices where site_id = ?1 and starts_at < ?2
                order by starts_at desc limit ?3
                """, siteId, before, most);
    }

    /** Oldest first. */
    public List<QuarterPrice> prices(String siteId, Instant from, Instant before) {
        return sql.list(QuarterPrice.class, """
                select starts_at, price from market_prices where site_id = ?1 and starts_at >= ?2 and starts_at < ?3
                order by starts_at""", siteId, from, before);
    }
}
