package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One event on its way to a webhook, or as an email. */
@Entity
@Table(name = "deliveries")
public class DeliveryRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public long eventId;
    public @Nullable String webhookId;
    public String type;
    public @Nullable String body;
    public int attempts;
    public @Nullable Instant dueAt;
    public @Nullable Instant deliveredAt;
    public @Nullable String lastError;
}
