package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A meter or an outside service of a site, and how asking it has gone. */
@Entity
@Table(name = "sources")
@DynamicUpdate
public class SourceRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String kind;
    public String name;

    @ColumnTransformer(write = "?::jsonb")
    public String settings;

    public Instant dueAt;
    public Instant setAt;
    public @Nullable Instant goodAt;

    @ColumnTransformer(write = "?::jsonb")
    public @Nullable String data;

    public @Nullable String problem;
    public int failures;
    public boolean stale;
}
