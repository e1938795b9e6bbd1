package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The profile that a connector should have, and the ones that it may have. */
@Entity
@Table(name = "profiles")
public class ProfileRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public long connectorId;
    public @Nullable Long sessionId;
    public String booked;
    public @Nullable String desired;
    public @Nullable String confirmed;
    public @Nullable String unconfirmed;
    public @Nullable String history;
    public int presentAmps;
    public int sendings;
    public @Nullable Instant switchedAt;
    public int failures;
    public @Nullable String lastFailure;
    public @Nullable Instant notBefore;
    public @Nullable Instant judgedAt;
    public @Nullable Integer carPhases;
    public int strikes;
    public int proofs;
    public @Nullable Instant withheldAt;

    public @Nullable Integer sentWattsPerAmp;
    public @Nullable Integer sentPhases;
    public @Nullable Boolean sentInWatts;
    public boolean inDoubt;
    public @Nullable Instant pausedUntil;
    public @Nullable String leftover;
    public @Nullable Instant leftoverSince;
    public @Nullable Instant leftoverAskedAt;
    public @Nullable String held;
}
