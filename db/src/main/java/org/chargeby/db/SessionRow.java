package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** One transaction at a connector, from its start to its bill. */
@Entity
@Table(name = "sessions")
@DynamicUpdate
public class SessionRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String chargerId;
    public int connector;
    public @Nullable String bay;
    public int transactionId;
    public String idTag;
    public @Nullable Long cardId;
    public String cardStatus;

    @ColumnTransformer(write = "?::jsonb")
    public String terms;

    public Instant startedAt;
    public String reportedStart;
    public long meterStartWh;
    public @Nullable String sampleBase;

    public Instant choosingUntil;
    public @Nullable Long choosingWh;
    public boolean defaultTried;
    public @Nullable Instant firstChargeUntil;
    public @Nullable String firstChargeStage;
    public @Nullable Long carryOnFromWh;
    public boolean atRisk;
    public int linesDelivered;
    public @Nullable Integer wattsPerAmp;

    @Column(name = "car_power_w")
    public @Nullable Long carPowerW;

    @Column(name = "top_power_w")
    public long topPowerW;

    public int taperSeconds;

    @Column(name = "taper_expected_s")
    public int taperExpectedSeconds;

    public boolean carFull;
    public @Nullable Instant watchedAt;
    public @Nullable Long commissioningId;
    public @Nullable String shownCost;
    public @Nullable Instant stoppedAt;
    public @Nullable String stopReason;
    public @Nullable Long meterStopWh;

    @ColumnTransformer(write = "?::jsonb")
    public @Nullable String bill;

    public @Nullable BigDecimal cost;
    public @Nullable String warning;

    public @Nullable String state;
    public @Nullable Long continues;
    public @Nullable Instant awaitedUntil;
    public int restarts;
    public @Nullable Instant restartAt;
    public @Nullable Instant rebillAt;
    public boolean stopOrdered;
    public boolean unclaimed;
    public boolean onHold;
    public @Nullable String trouble;
    public @Nullable Instant unconfirmedSince;
    public @Nullable String carIdle;
    public int wakes;
    public @Nullable Instant wokenAt;
    public long registerShiftWh;
    public @Nullable Instant unwatchedFrom;
    public @Nullable Long unwatchedFromWh;
    public @Nullable Long wishWh;
    public @Nullable Instant wishBy;
    public @Nullable BigDecimal wishPriceCap;

    @ColumnTransformer(write = "?::jsonb")
    public @Nullable String driverTerms;

    public @Nullable BigDecimal allowanceUsed;
    public @Nullable BigDecimal scarcityTakings;
    public @Nullable Instant idleWarnedAt;
    public @Nullable Instant idleFeeFrom;
    public @Nullable Instant idleCountedAt;
    public int idleSeconds;
}
