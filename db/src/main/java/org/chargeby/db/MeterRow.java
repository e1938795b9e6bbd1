package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A session's latest reading. */
@Entity
@Table(name = "meters")
@DynamicUpdate
public class MeterRow {
    @Id
    public long sessionId;

    public long energyWh;
    public Instant readAt;

    @Column(name = "power_w")
    public @Nullable Long powerW;

    public @Nullable Long currentMa;
    public @Nullable Integer phases;
    public long previousWh;
    public Instant previousAt;
    public boolean closed;

    public @Nullable Instant takenAt;
    public @Nullable Instant flowedAt;
    public @Nullable Instant loadAt;
}
