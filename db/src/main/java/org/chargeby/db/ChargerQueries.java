package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** What is kept about a charger beside its sessions: reservations, reports, certificates and tests. */
public final class ChargerQueries {
    /** A longer tag cannot be sent to a charger, and a guest's is never shown to one. */
    private static final String SENDABLE = "length(id_tag) <= 20 and not guest";

    private final Session hibernate;

    ChargerQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public int nextRequestId() {
        return hibernate
                .createNativeQuery("select cast(nextval('request_ids') as integer)", Integer.class)
                .getSingleResult();
    }

    /** Newest first. */
    public List<ReservationRow> reservations(String chargerId, long beforeId, int most) {
        return newest(ReservationRow.class, chargerId, (int) Math.min(Integer.MAX_VALUE, beforeId), most);
    }

    /** Newest first. */
    public List<ReportRow> reports(String chargerId, long beforeId, int most) {
        return newest(ReportRow.class, chargerId, beforeId, most);
    }

    /** Keeps only a charger's newest reports. */
    public void trimReports(String chargerId, int most) {
        hibernate
                .createNativeMutationQuery(
                        "delete from charger_reports where id in (select id from charger_reports where charger_id = :charger order by id desc offset :most)")
                .setParameter("charger", chargerId)
                .setParameter("most", most)
                .executeUpdate();
    }

    /** Newest first. */
    public List<CertificateRow> certificates(String chargerId) {
        return hibernate
                .createSelectionQuery(
                        "from CertificateRow where chargerId = :charger order by issuedAt desc", CertificateRow.class)
                .setParameter("charger", chargerId)
                .list();
    }

    public List<String> authorityCertificates() {
        return hibernate
                .createSelectionQuery("select certificate from AuthorityRow", String.class)
                .list();
    }

    public Optional<CommissioningRow> lastCommissioning(long connectorId) {
        return hibernate
                .createSelectionQuery(
                        "from CommissioningRow where connectorId = :connector order by id desc", CommissioningRow.class)
                .setParameter("connector", connectorId)
                .setMaxResults(1)
                .uniqueResultOptional();
    }

    /** Changes whenever any list of {@link #cardsFor} would have to. */
    public String cardDigest() {
        return hibernate.createNativeQuery("""
                        select md5(concat(
                          string_agg(concat_ws(' ', id_tag, blocked, extract(epoch from expires_at), price_group_id), ',' order by id),
                          (select string_agg(concat(id, settings -> 'sites', settings -> 'chargers'), ',' order by id) from price_groups),
                          (select string_agg(site_id || (settings ->> 'priceGroup'), ',' order by site_id) from site_fees)))
                        from cards where\s""" + SENDABLE, String.class).getSingleResult();
    }

    /** The cards for a charger's own list. If not all fit, those that were last used at its site come first. */
    public List<CardRow> cardsFor(String siteId, int most) {
        return hibernate
                .createNativeQuery(
                        "select * from cards c where " + SENDABLE
                                + " order by (select max(started_at) from sessions s where s.card_id = c.id and s.site_id = :site) desc nulls last, id desc limit :most",
                        CardRow.class)
                .setParameter("site", siteId)
                .setParameter("most", most)
                .list();
    }

    /** The chargers that are online and hold a list of cards other than the one with this digest. */
    public List<String> withStaleCards(String digest) {
        return hibernate
                .createSelectionQuery(
                        "select id from ChargerRow where online and maxCards > 0 and (cardListDigest is distinct from :digest or not cardListVerified)",
                        String.class)
                .setParameter("digest", digest)
                .list();
    }

    public List<String> withDisplays() {
        return hibernate
                .createSelectionQuery("select id from ChargerRow where online and showsPrices", String.class)
                .list();
    }

    /** The chargers that are online, and whose last certificate ends before the given time. */
    public List<String> withEndingCertificates(Instant time) {
        return hibernate
                .createSelectionQuery(
                        "select c.id from ChargerRow c join CertificateRow k on k.chargerId = c.id where c.online group by c.id having max(k.expiresAt) < :time",
                        String.class)
                .setParameter("time", time)
                .list();
    }

    /** The chargers that went offline within that stretch of time, and are still away. */
    public List<ChargerRow> goneBetween(Instant from, Instant to) {
        return hibernate
                .createSelectionQuery(
                        "from ChargerRow where not online and onlineChangedAt > :from and onlineChangedAt <= :to",
                        ChargerRow.class)
                .setParameter("from", from)
                .setParameter("to", to)
                .list();
    }

    private <T> List<T> newest(Class<T> type, String chargerId, Object beforeId, int most) {
        return hibernate
                .createSelectionQuery(
                        "from " + type.getSimpleName()
                                + " where chargerId = :charger and id < :before order by id desc",
                        type)
                .setParameter("charger", chargerId)
                .setParameter("before", beforeId)
                .setMaxResults(most)
                .list();
    }
}
