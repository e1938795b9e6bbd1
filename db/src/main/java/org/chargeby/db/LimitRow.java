package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A lower limit for a time, on a circuit or else on the whole site. */
@Entity
@Table(name = "external_limits")
public class LimitRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String name;
    public @Nullable Long circuitId;
    public Instant startsAt;
    public Instant endsAt;

    @Column(name = "max_w")
    public long maxW;
}
