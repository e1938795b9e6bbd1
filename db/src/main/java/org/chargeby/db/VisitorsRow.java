package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;

/** Whom a site's drivers call, and how its guests pay. */
@Entity
@Table(name = "site_visitors")
public class VisitorsRow {
    @Id
    public String siteId;

    @ColumnTransformer(write = "cast(? as jsonb)")
    public String settings;
}
