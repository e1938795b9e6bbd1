package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A person who holds cards. */
@Entity
@Table(name = "drivers")
public class DriverRow {
    @Id
    public String id;

    public String name;
    public @Nullable String email;
    public @Nullable String language;
    public @Nullable String costCentre;
}
