package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;

/** A departure that repeats. */
@Entity
@Table(name = "weekly_departures")
public class WeeklyDepartureRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String vehicleId;
    public List<String> days;
    public String leavesAt;
    public long energyWh;
    public Instant madeUntil;
    public String madeZone;
}
