package org.chargeby.equipment;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.Remote;
import org.chargeby.db.AuthorityRow;
import org.chargeby.db.CertificateRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;

/**
 * Chargers' certificates. Each is on record for the charger that it was issued to, and lets in no other, whatever its
 * subject says. Taking it off the record revokes it.
 */
public final class Certificates {
    /** A charger's older ones are dropped. */
    private static final int MOST_KEPT = 5;

    public record View(String fingerprint, Instant issuedAt, Instant expiresAt) {}

    private final Database database;
    private final Clock clock;
    private final Remote remote;

    Certificates(Database database, Clock clock, Remote remote) {
        this.database = database;
        this.clock = clock;
        this.remote = remote;
    }

    /** Issues a certificate, and returns it in PEM, followed by the authority's. */
    public String sign(String chargerId, String requestPem) {
        return database.get(tx -> {
            Authority authority = authority(tx, Known.charger(tx, chargerId).siteId);
            X509Certificate issued = authority.sign(requestPem, clock.instant());
            tx.chargers().certificates(chargerId).stream().skip(MOST_KEPT - 1).forEach(tx::remove);
            CertificateRow row = new CertificateRow();
            row.fingerprint = fingerprint(issued);
            row.chargerId = chargerId;
            row.issuedAt = clock.instant();
            row.expiresAt = issued.getNotAfter().toInstant();
            tx.add(row);
            return Pem.write(issued, authority.certificate());
        });
    }

    /** The site's own certificate in PEM. The authority is made when it is first needed. */
    public String authorityOf(String siteId) {
        return database.get(tx -> Pem.write(authority(tx, siteId).certificate()));
    }

    public List<X509Certificate> authorities() {
        return database.get(tx -> tx.chargers().authorityCertificates()).stream()
                .flatMap(pem -> Pem.certificates(pem).stream())
                .toList();
    }

    /** Newest first. */
    public List<View> of(String chargerId) {
        return database.get(tx -> tx.chargers().certificates(Known.charger(tx, chargerId).id)).stream()
                .map(row -> new View(row.fingerprint, row.issuedAt, row.expiresAt))
                .toList();
    }

    /** Also hangs up on the charger, which may have come in with it. */
    public void revoke(String chargerId, String fingerprint) {
        database.run(tx -> tx.remove(Known.found(find(tx, chargerId, fingerprint), "certificate", fingerprint)));
        remote.hangUp(database.get(tx -> Known.charger(tx, chargerId)));
    }

    boolean letsIn(Tx tx, String chargerId, X509Certificate shown) {
        return find(tx, chargerId, fingerprint(shown))
                .filter(row -> row.expiresAt.isAfter(clock.instant()))
                .isPresent();
    }

    private static Optional<CertificateRow> find(Tx tx, String chargerId, String fingerprint) {
        return tx.find(CertificateRow.class, fingerprint).filter(row -> row.chargerId.equals(chargerId));
    }

    private Authority authority(Tx tx, String siteId) {
        Known.site(tx, siteId);
        tx.fleet().lockName("authority " + siteId);
        AuthorityRow row = tx.find(AuthorityRow.class, siteId).orElseGet(() -> create(tx, siteId));
        return new Authority(
                Pem.certificates(row.certificate).get(0),
                Pem.privateKey(row.privateKey).orElseThrow());
    }

    private AuthorityRow create(Tx tx, String siteId) {
        Authority authority = Authority.create(siteId, clock.instant());
        AuthorityRow row = new AuthorityRow();
        row.siteId = siteId;
        row.certificate = Pem.write(authority.certificate());
        row.privateKey = Pem.write(authority.key());
        tx.add(row);
        return row;
    }

    private static String fingerprint(X509Certificate certificate) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
