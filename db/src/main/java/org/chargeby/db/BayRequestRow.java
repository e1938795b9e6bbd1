package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A driver who waits for a free bay. */
@Entity
@Table(name = "bay_requests")
public class BayRequestRow {
    @Id
    public long cardId;

    public String siteId;
    public Instant askedAt;
    public @Nullable Instant toldAt;
}
