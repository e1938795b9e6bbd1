package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something written that is on its way to a person. */
@Entity
@Table(name = "messages")
public class MessageRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String channel;
    public String recipient;
    public String subject;
    public String text;
    public @Nullable Long cardId;
    public Instant queuedAt;
    public Instant usefulUntil;
    public int attempts;
    public @Nullable Instant dueAt;
    public @Nullable Instant deliveredAt;
    public @Nullable String lastError;
}
