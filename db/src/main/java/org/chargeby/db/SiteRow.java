package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A site, and the lock on it. */
@Entity
@Table(name = "sites")
@DynamicUpdate
public class SiteRow {
    @Id
    public String id;

    @ColumnTransformer(write = "?::jsonb")
    public String settings;

    public @Nullable Instant planAt;
}
