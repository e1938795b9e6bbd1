package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.ColumnTransformer;

/** One group of the whole server's settings. */
@Entity
@Table(name = "settings")
public class SettingRow {
    @Id
    public String name;

    @ColumnTransformer(write = "cast(? as jsonb)")
    public String value;
}
