package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A certificate that lets a charger in. */
@Entity
@Table(name = "certificates")
public class CertificateRow {
    @Id
    public String fingerprint;

    public String chargerId;
    public Instant issuedAt;
    public Instant expiresAt;
}
