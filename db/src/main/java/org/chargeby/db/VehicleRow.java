package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A vehicle of the fleet, which is known at a charger by its cards. */
@Entity
@Table(name = "vehicles")
public class VehicleRow {
    @Id
    public String id;

    public String name;
    public @Nullable BigDecimal batteryKwh;
    public @Nullable BigDecimal kwhPerHundred;
    public @Nullable String costCentre;
}
