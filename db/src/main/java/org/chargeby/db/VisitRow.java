package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A past stay, from which arrivals are expected. */
@Entity
@Table(name = "visits")
public class VisitRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public Instant arrivedAt;
    public Instant deadline;
    public long energyWh;

    @Column(name = "power_w")
    public long powerW;
}
