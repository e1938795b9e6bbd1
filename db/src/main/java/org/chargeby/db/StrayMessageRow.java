package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A transaction message that could not be matched or read. */
@Entity
@Table(name = "stray_messages")
public class StrayMessageRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String chargerId;
    public Instant receivedAt;
    public String reason;
    public String message;
}
