package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Who may charge at a site, and how its statements are made out. */
@Entity
@Table(name = "site_policies")
public class PolicyRow {
    @Id
    public String siteId;

    public boolean guests;
    public BigDecimal taxPercent;
    public @Nullable String issuer;
}
