package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One line of a depot's timetable. */
@Entity
@Table(name = "departures")
public class DepartureRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String vehicleId;
    public Instant leavesAt;
    public long energyWh;
    public @Nullable Long weeklyId;
    public @Nullable Long sessionId;
    public boolean bought;
    public long receivedWh;
}
