package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A registered charger. */
@Entity
@Table(name = "chargers")
@DynamicUpdate
public class ChargerRow {
    @Id
    public String id;

    public String siteId;
    public String passwordHash;
    public @Nullable String vendor;
    public @Nullable String model;
    public @Nullable String serialNumber;
    public @Nullable String firmware;
    public boolean online;
    public @Nullable Instant onlineChangedAt;
    public @Nullable Integer maxPeriods;
    public int maxStackLevel;
    public boolean limitsInWatts;
    public boolean oldProfilesCleared;
}
