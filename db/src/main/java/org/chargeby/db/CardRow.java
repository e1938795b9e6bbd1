package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A card that may charge. */
@Entity
@Table(name = "cards")
@DynamicUpdate
public class CardRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String idTag;
    public String tagKey;
    public String name;
    public @Nullable String driverId;
    public @Nullable String vehicleId;
    public @Nullable String priceGroupId;
    public boolean guest;
    /** When it last changed hands, if it has. A session that began before then is not its holder's. */
    public @Nullable Instant heldSince;

    @ColumnTransformer(write = "cast(? as jsonb)")
    public @Nullable String preferences;

    public boolean blocked;
    public @Nullable Instant expiresAt;

    @Column(name = "one_at_a_time")
    public boolean oneAtATime;

    @Column(name = "car_power_w")
    public @Nullable Long carPowerW;

    public @Nullable Integer carPhases;
    public @Nullable Integer carTaperSeconds;
    public @Nullable Boolean carCanPause;
    public @Nullable Long defaultEnergyWh;
    public @Nullable String defaultReadyBy;
}
