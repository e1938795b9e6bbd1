package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hash of a link, cookie or token. */
@Entity
@Table(name = "secrets")
public class SecretRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String hash;
    public String kind;
    public @Nullable Long accountId;
    public @Nullable Long cardId;
    public @Nullable String label;
    public @Nullable String role;
    public @Nullable List<String> sites;
    public Instant createdAt;
    public @Nullable Instant expiresAt;
}
