package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The number of one payer's statement for a month. */
@Entity
@Table(name = "statement_numbers")
public class StatementNumberRow {
    @Id
    public long firstEntryId;

    public String siteId;
    public int number;
    public @Nullable Instant sentAt;
}
