package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** One line of a bundle. */
@Entity
@Table(name = "bundle_lines")
@DynamicUpdate
public class LineRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public long sessionId;
    public int number;
    public UUID menuId;
    public long energyWh;
    public Instant boughtAt;
    public long boughtAfterWh;
    public Instant boughtDeadline;
    public BigDecimal boughtPrice;
    public BigDecimal fastestPrice;
    public Instant deadline;
    public BigDecimal price;
    public @Nullable BigDecimal scarcityPrice;
    public @Nullable Long standardWatts;
    public @Nullable Long givenBackWh;
    public @Nullable Long earlyWh;
    public @Nullable Instant earlyBy;
    public @Nullable String outcome;
    public @Nullable Long shortWh;
}
