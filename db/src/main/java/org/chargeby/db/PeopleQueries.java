package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** Drivers, vehicles and their cards. A search is part of a name or an id, in any case. */
public final class PeopleQueries {
    /** What a session's card reads as once it has been erased. */
    public static final String ERASED = "(erased)";

    /** A card that a charger was shown and that is not registered. */
    public record Tapped(String idTag, String charger, String site, Instant shownAt) {}

    private final Sql sql;

    PeopleQueries(Session hibernate) {
        sql = new Sql(hibernate);
    }

    public List<DriverRow> drivers(String search, String afterId, int most) {
        return named(DriverRow.class, "drivers", search, afterId, most);
    }

    public List<VehicleRow> vehicles(String search, String afterId, int most) {
        return named(VehicleRow.class, "vehicles", search, afterId, most);
    }

    public List<CardRow> cards(String search, String afterTag, int most) {
        return sql.list(CardRow.class, """
                select * from cards
                where tag_key > ?2 and strpos(lower(concat_ws(' ', id_tag, name, driver_id, vehicle_id)), lower(?1)) > 0
                order by tag_key limit ?3
                """, search, FleetQueries.tagKey(afterTag), most);
    }

    public List<CardRow> cardsOf(String driverId) {
        return sql.list(CardRow.class, "select * from cards where driver_id = ?1 order by tag_key", driverId);
    }

    /** The first card of each driver who has an email address, a card that is not blocked, and no paired phone. */
    public List<CardRow> withoutPhone() {
        return sql.list(CardRow.class, """
                select distinct on (c.driver_id) c.* from cards c join drivers d on d.id = c.driver_id
                where d.email is not null and not c.blocked and not exists (
                    select from cards own join secrets s on s.card_id = own.id where own.driver_id = d.id and s.kind = 'DRIVER_COOKIE')
                order by c.driver_id, c.id
                """);
    }

    public List<CardRow> cardsOfVehicle(String vehicleId) {
        return sql.list(CardRow.class, "select * from cards where vehicle_id = ?1 order by tag_key", vehicleId);
    }

    public boolean hasPhone(long cardId) {
        return sql.first(
                        Long.class,
                        "select id from secrets where card_id = ?1 and kind = 'DRIVER_COOKIE' limit 1",
                        cardId)
                .isPresent();
    }

    /** The latest first. */
    public List<Tapped> tapped(Instant since, int most) {
        return sql.list(Tapped.class, """
                select * from (
                    select distinct on (upper(details ->> 'idTag'))
                        details ->> 'idTag' as tag, details ->> 'charger' as charger, site_id, happened_at
                    from events where happened_at > ?1 and kind = 'UNKNOWN_CARD_SHOWN'
                    order by upper(details ->> 'idTag'), id desc) shown
                where not exists (select from cards where tag_key = upper(tag))
                order by happened_at desc limit ?2
                """, since, most);
    }

    /** A driver's sessions: those of the cards that they hold, and those that they were billed for. Oldest first. */
    public List<Long> sessionsOf(String driverId) {
        return sql.list(Long.class, """
                select s.id from sessions s join cards c on c.id = s.card_id where c.driver_id = ?1
                union select session_id from ledger where driver_id = ?1 order by 1
                """, driverId);
    }

    public List<Long> sessionsOf(long cardId) {
        return sql.list(Long.class, "select id from sessions where card_id = ?1 order by id", cardId);
    }

    /** The sessions that were billed to a card while it named no driver, which it may since have had. */
    public List<Long> billedWithoutDriver(long cardId) {
        return sql.list(
                Long.class,
                "select distinct session_id from ledger where card_id = ?1 and driver_id is null order by 1",
                cardId);
    }

    /** Takes a card's past sessions off it, so that its next holder does not see them. */
    public void detachSessions(long cardId) {
        sql.change("update sessions set card_id = null where card_id = ?1 and stopped_at is not null", cardId);
    }

    /** Removes whatever ties these sessions to a person. Their energy and money stay. */
    public void anonymise(List<Long> sessionIds) {
        long[] ids = sessionIds.stream().mapToLong(Long::longValue).toArray();
        sql.change("update sessions set card_id = null, id_tag = ?2 where id = any(?1)", ids, ERASED);
        sql.change(
                "update ledger set card_id = null, driver_id = null, holder = null, reason = null where session_id = any(?1)",
                ids);
        sql.change("delete from deliveries where event_id in (select id from events where session_id = any(?1))", ids);
    }

    /** Removes a card's tag from the messages and events that repeat it. */
    public void forgetTag(String idTag) {
        sql.change("update reservations set id_tag = ?2 where upper(id_tag) = upper(?1)", idTag, ERASED);
        sql.change(
                "delete from events where kind = 'UNKNOWN_CARD_SHOWN' and upper(details ->> 'idTag') = upper(?1)",
                idTag);
        sql.change(
                "update stray_messages set message = replace(message, ?1, '\"(erased ' || id || ')\"') where strpos(message, ?1) > 0",
                '"' + idTag + '"');
    }

    /** Takes the last part of a path, like /drivers/17, out of the audit log. */
    public void forgetInAudit(String path) {
        sql.change("""
                update audit_log set action = regexp_replace(action, '^(\\S+ /\\w+/)[^/]+', '\\1' || ?2)
                where strpos(lower(action) || '/', ' ' || lower(?1) || '/') > 0
                """, path, ERASED);
    }

    private <T> List<T> named(Class<T> type, String table, String search, String afterId, int most) {
        return sql.list(
                type,
                "select * from " + table + " where id > ?2"
                        + " and strpos(lower(concat_ws(' ', id, name, cost_centre)), lower(?1)) > 0 order by id limit ?3",
                search,
                afterId,
                most);
    }
}
