package org.chargeby.db;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that an operator did. It is never loaded to be changed, so it is no entity. */
public record AuditRow(
        Long id,
        Instant time,
        String actor,
        String address,
        String action,
        @Nullable String site,
        @Nullable String details) {}
