package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One message about a site's alerts, on its way to an account or a chat. */
@Entity
@Table(name = "alert_posts")
public class AlertPostRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public @Nullable Long accountId;
    public @Nullable String chatId;
    public List<Long> raised;
    public List<Long> ended;
    public Instant queuedAt;
    public int attempts;
    public @Nullable Instant dueAt;
    public @Nullable Instant deliveredAt;
    public @Nullable String lastError;
}
