package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A site's certificate authority, in PEM. */
@Entity
@Table(name = "authorities")
public class AuthorityRow {
    @Id
    public String siteId;

    public String certificate;
    public String privateKey;
}
