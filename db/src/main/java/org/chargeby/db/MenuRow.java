package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** A menu as it was shown, with the table behind it. */
@Entity
@Table(name = "menus")
public class MenuRow {
    @Id
    public UUID id;

    public long sessionId;
    public long energyWh;
    public Instant createdAt;
    public Instant expiresAt;
    public @Nullable Long earlyWh;
    public @Nullable Instant earlyBy;
    public @Nullable String bundleAt;

    @ColumnTransformer(write = "?::jsonb")
    public String options;

    @ColumnTransformer(write = "?::jsonb")
    public String priceTable;

    @ColumnTransformer(write = "?::jsonb")
    public @Nullable String priceBounds;
}
