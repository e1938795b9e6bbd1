package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** One outlet of a charger. */
@Entity
@Table(name = "connectors")
@DynamicUpdate
public class ConnectorRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String chargerId;
    public int number;
    public @Nullable String bay;

    @Column(name = "max_current_a")
    public int maxCurrentA;

    @Column(name = "min_current_a")
    public int minCurrentA;

    public int phases;
    public @Nullable String gridPhases;

    @Column(name = "dc_power_w")
    public @Nullable Long dcPowerW;

    public @Nullable String manualLimit;
    public @Nullable String status;
    public @Nullable String errorCode;
    public @Nullable Instant statusAt;

    public @Nullable String faultWords;

    @Column(name = "top_power_w")
    public @Nullable Long topPowerW;

    @Column(name = "overdraw_a")
    public @Nullable Integer overdrawA;
}
