package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A bill, or a correction of one. */
@Entity
@Table(name = "ledger")
public class LedgerRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public long sessionId;
    public String kind;
    public Instant bookedAt;
    public @Nullable Long cardId;
    public @Nullable String driverId;
    public @Nullable String holder;
    public @Nullable String reason;
    public @Nullable String vehicleId;
    public @Nullable String costCentre;
    public long energyWh;
    public BigDecimal amount;
    public BigDecimal tax;
    public BigDecimal taxPercent;
    public String currency;
    public long solarWh;
    public BigDecimal supplyCost;

    public BigDecimal scarcityTakings;
    public boolean handsBack;
}
