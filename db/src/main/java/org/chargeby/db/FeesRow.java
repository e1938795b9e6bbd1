package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;

/** What a site adds to its prices, and gives back. */
@Entity
@Table(name = "site_fees")
public class FeesRow {
    @Id
    public String siteId;

    @ColumnTransformer(write = "cast(? as jsonb)")
    public String settings;
}
