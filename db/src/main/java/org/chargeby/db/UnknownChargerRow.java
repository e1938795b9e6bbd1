package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A charger that knocked and was refused. */
@Entity
@Table(name = "unknown_chargers")
public class UnknownChargerRow {
    @Id
    public String id;

    public String address;
    public Instant firstSeenAt;
    public Instant lastSeenAt;
}
