package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** Reaching a card's holder on their phone. */
public final class PhoneQueries {
    private final Sql sql;

    PhoneQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    /**
     * The cards whose holder has that address, on record or of their own setting. No guest's, and none that is blocked.
     */
    public List<CardRow> cardsAt(String email, int most) {
        return sql.list(CardRow.class, """
        select c.* from cards c left join drivers d on d.id = c.driver_id
        where not c.guest and not c.blocked and lower(?1) in (lower(d.email), lower(c.preferences ->> 'email'))
        order by c.id limit ?2""", email, most);
    }

    /**
     * At most how many links that pair a phone a card's holder has been sent since then, and not used. A notice makes a
     * link at each attempt to send it, so links count only as far as there are messages for them.
     */
    public long unusedLinksSince(long cardId, Instant time) {
        return sql.list(Long.class, """
                        select least(
                            (select count(*) from secrets where card_id = ?1 and kind = 'PAIRING_LINK' and created_at > ?2),
                            (select count(*) from messages where card_id = ?1 and queued_at > ?2))""", cardId, time).get(0);
    }

    /** The phone that was paired last comes first. */
    public List<PushSubscriptionRow> subscriptions(long cardId) {
        return sql.list(
                PushSubscriptionRow.class,
                "select * from push_subscriptions where card_id = ?1 order by phone_id desc",
                cardId);
    }

    /** A browser that is paired anew keeps its endpoint. */
    public void releaseEndpoint(String endpoint, long forPhone) {
        sql.change("delete from push_subscriptions where endpoint = ?1 and phone_id <> ?2", endpoint, forPhone);
    }

    public List<String> pushServicesDue(Instant now) {
        return sql.list(
                String.class,
                "select distinct service from pushes join push_subscriptions using (phone_id) where due_at <= ?1",
                now);
    }

    /** Every other server passes it over. */
    public Optional<PushRow> claimPush(String service, Instant now) {
        return sql.first(PushRow.class, """
        select p.* from pushes p join push_subscriptions s using (phone_id)
        where service = ?1 and due_at <= ?2 order by id limit 1 for update of p skip locked""", service, now);
    }
}
