package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hibernate.LockMode;
import org.hibernate.Session;

/** Sites, chargers, their profiles, and cards. */
public final class FleetQueries {
    private final Session hibernate;

    FleetQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    /** Takes the site's lock until the transaction ends. Rows loaded before it may be out of date. */
    public Optional<SiteRow> lock(String siteId) {
        return Optional.ofNullable(hibernate.find(SiteRow.class, siteId, LockMode.PESSIMISTIC_WRITE));
    }

    public Optional<String> siteOf(String chargerId) {
        return hibernate
                .createSelectionQuery("select siteId from ChargerRow where id = :id", String.class)
                .setParameter("id", chargerId)
                .uniqueResultOptional();
    }

    /** Locks the site that a charger belongs to. */
    public Optional<SiteRow> lockSiteOf(String chargerId) {
        return hibernate
                .createSelectionQuery(
                        "from SiteRow where id = (select c.siteId from ChargerRow c where c.id = :id)", SiteRow.class)
                .setParameter("id", chargerId)
                .setHibernateLockMode(LockMode.PESSIMISTIC_WRITE)
                .uniqueResultOptional();
    }

    /** Makes those wait who would create a row of the same name, for which there is no row to lock yet. */
    public void lockName(String name) {
        hibernate
                .createNativeQuery("select 1 from pg_advisory_xact_lock(hashtextextended(:name, 0))", Integer.class)
                .setParameter("name", name)
                .getSingleResult();
    }

    public List<SiteRow> sites() {
        return hibernate
                .createSelectionQuery("from SiteRow order by id", SiteRow.class)
                .list();
    }

    public List<ChargerRow> chargers(String siteId) {
        return hibernate
                .createSelectionQuery("from ChargerRow where siteId = :site order by id", ChargerRow.class)
                .setParameter("site", siteId)
                .list();
    }

    public List<ConnectorRow> connectorsAt(String siteId) {
        return hibernate
                .createSelectionQuery(
                        "select k from ConnectorRow k join ChargerRow c on c.id = k.chargerId where c.siteId = :site order by k.chargerId, k.number",
                        ConnectorRow.class)
                .setParameter("site", siteId)
                .list();
    }

    public List<ConnectorRow> connectorsOf(String chargerId) {
        return hibernate
                .createSelectionQuery(
                        "from ConnectorRow where chargerId = :charger order by number", ConnectorRow.class)
                .setParameter("charger", chargerId)
                .list();
    }

    public Optional<ConnectorRow> connector(String chargerId, int number) {
        return connectorsOf(chargerId).stream()
                .filter(connector -> connector.number == number)
                .findFirst();
    }

    public List<ProfileRow> profilesAt(String siteId) {
        return hibernate
                .createSelectionQuery(
                        "select p from ProfileRow p join ConnectorRow k on k.id = p.connectorId join ChargerRow c on c.id = k.chargerId"
                                + " where c.siteId = :site",
                        ProfileRow.class)
                .setParameter("site", siteId)
                .list();
    }

    public List<ProfileRow> profilesOf(String chargerId) {
        return hibernate
                .createSelectionQuery(
                        "select p from ProfileRow p join ConnectorRow k on k.id = p.connectorId where k.chargerId = :charger",
                        ProfileRow.class)
                .setParameter("charger", chargerId)
                .list();
    }

    public Optional<ProfileRow> profileOfSession(long sessionId) {
        return hibernate
                .createSelectionQuery("from ProfileRow where sessionId = :session", ProfileRow.class)
                .setParameter("session", sessionId)
                .uniqueResultOptional();
    }

    /** Lists a charger that was refused, and keeps only the {@code most} that knocked last. */
    public void noteUnknown(String id, String address, Instant now, int most) {
        hibernate
                .createNativeMutationQuery("insert into unknown_chargers values (:id, :address, :now, :now)"
                        + " on conflict (id) do update set address = :address, last_seen_at = :now")
                .setParameter("id", id)
                .setParameter("address", address)
                .setParameter("now", now)
                .executeUpdate();
        hibernate
                .createNativeMutationQuery(
                        "delete from unknown_chargers where id in (select id from unknown_chargers order by last_seen_at desc offset :most)")
                .setParameter("most", most)
                .executeUpdate();
    }

    public List<UnknownChargerRow> unknownChargers() {
        return hibernate
                .createSelectionQuery("from UnknownChargerRow order by lastSeenAt desc, id", UnknownChargerRow.class)
                .list();
    }

    /** Finds a card whatever the case of its tag. */
    public Optional<CardRow> card(String idTag) {
        return hibernate
                .createSelectionQuery("from CardRow where tagKey = :key", CardRow.class)
                .setParameter("key", tagKey(idTag))
                .uniqueResultOptional();
    }

    public List<CardRow> cards(String afterTag, int most) {
        return hibernate
                .createSelectionQuery("from CardRow where tagKey > :after order by tagKey", CardRow.class)
                .setParameter("after", tagKey(afterTag))
                .setMaxResults(most)
                .list();
    }

    public static String tagKey(String idTag) {
        return idTag.toUpperCase(Locale.ROOT);
    }
}
