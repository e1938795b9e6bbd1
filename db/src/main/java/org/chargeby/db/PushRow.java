package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A notice on its way to a phone. */
@Entity
@Table(name = "pushes")
public class PushRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public long phoneId;
    public @Nullable Long eventId;
    public @Nullable String notice;
    public Instant usefulUntil;
    public int attempts;
    public Instant dueAt;
}
