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

    /** By the sessions of a card and of its driver's other cards that began in that time, but for one. */
    public BigDecimal allowanceUsed(CardRow card, String currency, Instant from, Instant before, long exceptSession) {
        return sql.list(BigDecimal.class, """
                select coalesce(sum(allowance_used), 0) from sessions
                where card_id in (select id from cards where id = ?1 or driver_id = cast(?2 as text))
                  and started_at >= ?4 and started_at < ?5 and id <> ?6 and terms ->> 'currency' = ?3
                """, card.id, card.driverId, currency, from, before, exceptSession)
                .get(0);
    }
}
