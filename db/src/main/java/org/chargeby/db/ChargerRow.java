package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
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
    public @Nullable String name;
    public @Nullable Long circuitId;

    @Column(name = "supply_current_a")
    public @Nullable Integer supplyCurrentA;

    public @Nullable String timeZone;
    public int dailyWrites;
    public int securityProfile;
    public @Nullable String passwordHash;
    public @Nullable String nextPasswordHash;
    public @Nullable String vendor;
    public @Nullable String model;
    public @Nullable String serialNumber;
    public @Nullable String firmware;
    public boolean online;
    public @Nullable Integer node;
    public @Nullable Instant onlineChangedAt;
    public @Nullable Instant clockDoubtUntil;
    public @Nullable Integer maxPeriods;
    public int maxStackLevel;
    public boolean limitsInWatts;
    public String features;
    public int maxCards;
    public int maxCardsAtOnce;
    public boolean showsPrices;
    public String defaultRung;
    public String sessionRung;
    public int periodsTaken;
    public boolean namesTransactions;
    public boolean obeys;
    public boolean suspect;
    public int overshoots;
    public boolean uncontrolledTold;
    public boolean oldProfilesCleared;
    public @Nullable LocalDate writesDay;
    public int writes;
    public int cardListVersion;
    public boolean cardListVerified;
    public @Nullable String cardListDigest;
    public @Nullable String cardListProblem;
    public @Nullable String shownPrice;

    public @Nullable String fault;
    public @Nullable Instant faultAt;
    public @Nullable Instant bootedAt;
    public boolean settingsChecked = true;

    @Column(name = "clock_ahead_s")
    public long clockAheadSeconds;

    public boolean mute;
    public int drops;
    public @Nullable Instant droppedAt;
    public int powerFactor = 1;
    public boolean losesLimits;
    public int stopsAtZero;
    public @Nullable Boolean canPause;
    public @Nullable String openTag;
    public boolean keepOut;
    public @Nullable Instant keptOutUntil;
}
