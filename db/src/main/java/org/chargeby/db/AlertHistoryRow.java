package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** An alert that stands or once stood, and how far people have been told of it. */
@Entity
@Table(name = "alert_history")
@DynamicUpdate
public class AlertHistoryRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public @Nullable Long alertId;
    public String siteId;
    public String kind;
    public String subject;
    public String message;
    public Instant raisedAt;
    public @Nullable Instant endedAt;
    public boolean told;
    public boolean settled;
    public @Nullable Instant lookAt;
}
