package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;

/** What some cards pay, and where they may charge. */
@Entity
@Table(name = "price_groups")
public class PriceGroupRow {
    @Id
    public String id;

    @ColumnTransformer(write = "cast(? as jsonb)")
    public String settings;
}
