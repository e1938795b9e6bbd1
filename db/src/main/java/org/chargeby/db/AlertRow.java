package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that happened and that the operator should know. */
@Entity
@Table(name = "alerts")
public class AlertRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String kind;
    public String subject;
    public String message;
    public Instant raisedAt;
    public @Nullable Instant dismissedAt;
}
