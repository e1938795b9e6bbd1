package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** Something that has happened, for those who are to be told of it. */
@Entity
@Table(name = "events")
public class EventRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String kind;
    public String siteId;
    public Instant happenedAt;
    public @Nullable Long sessionId;

    @ColumnTransformer(write = "cast(? as jsonb)")
    public String details;

    public boolean dispatched;
}
