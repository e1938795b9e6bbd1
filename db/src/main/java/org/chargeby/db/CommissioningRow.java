package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** A test of what a charger obeys. */
@Entity
@Table(name = "commissionings")
public class CommissioningRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public long connectorId;
    public long sessionId;
    public Instant startedAt;
    public Instant movedAt;

    @ColumnTransformer(write = "?::jsonb")
    public String findings;

    public @Nullable Instant endedAt;
    public @Nullable String verdict;

    public @Nullable Long fromWh;
}
