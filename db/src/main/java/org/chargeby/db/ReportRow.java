package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a charger has said of its firmware, an upload or its security. */
@Entity
@Table(name = "charger_reports")
public class ReportRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String chargerId;
    public Instant receivedAt;
    public String topic;
    public String status;
    public @Nullable String details;
}
