package org.chargeby.db;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** Price groups, and what has been used of their allowances. */
public final class PriceQueries {
    private final Sql sql;

    PriceQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<PriceGroupRow> groups() {
        return sql.list(PriceGroupRow.class, "select * from price_groups order by id");
    }

    public long cardsIn(String groupId) {
        return sql.list(Long.class, "select count(*) from cards where price_group_id = ?1", groupId)
                .get(0);
    }

    public List<FeesRow> fees() {
        return sql.list(FeesRow.class, "select * from site_fees order by site_id");
    }

    /**
     * By the sessions of a card and of its driver that began in that time, but for one. Only the ledger knows those of
     * a card that the driver has given up.
     */
    public BigDecimal allowanceUsed(CardRow card, String currency, Instant from, Instant before, long exceptSession) {
        return sql.list(BigDecimal.class, """
                select coalesce(sum(allowance_used), 0) from sessions
                where id in (select s.id from sessions s join cards c on c.id = s.card_id
                             where (c.id = ?1 or c.driver_id = cast(?2 as text)) and s.started_at >= ?4
                             union
                             select session_id from ledger where driver_id = cast(?2 as text) and booked_at >= ?4)
                  and started_at >= ?4 and started_at < ?5 and id <> ?6 and terms ->> 'currency' = ?3
                """, card.id, card.driverId, currency, from, before, exceptSession)
                .get(0);
    }
}
