package org.chargeby.alerts;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.AlertHistoryRow;
import org.chargeby.db.AlertRow;
import org.chargeby.db.Tx;
import org.jspecify.annotations.Nullable;

/**
 * An alert, open or past.
 *
 * @param alertId what dismisses it; null once it has been withdrawn
 */
record Raised(
        @Nullable Long alertId,
        String kind,
        String subject,
        String message,
        Instant raisedAt,
        @Nullable Instant endedAt,
        boolean dismissed) {
    static Raised of(AlertRow row) {
        return new Raised(row.id, row.kind, row.subject, row.message, row.raisedAt, null, row.dismissedAt != null);
    }

    /** In the order of the rows. */
    static List<Raised> of(Tx tx, String siteId, List<AlertHistoryRow> rows, Instant now) {
        List<Long> standing =
                rows.stream().flatMap(row -> Stream.ofNullable(row.alertId)).toList();
        Set<Long> dismissed = tx.alerts().withIds(siteId, standing).stream()
                .filter(alert -> alert.dismissedAt != null)
                .map(alert -> alert.id)
                .collect(Collectors.toSet());
        return rows.stream()
                .map(row -> new Raised(
                        row.alertId,
                        row.kind,
                        row.subject,
                        row.message,
                        row.raisedAt,
                        row.alertId == null ? requireNonNullElse(row.endedAt, now) : null,
                        dismissed.contains(row.alertId)))
                .toList();
    }

    boolean stands() {
        return endedAt == null;
    }

    /** Whether someone may be left without the energy that they count on. */
    boolean isUrgent() {
        return kind.startsWith("DEADLINE_") || kind.startsWith("DEPARTURE_");
    }

    boolean overlaps(Raised other) {
        return (endedAt == null || !other.raisedAt.isAfter(endedAt))
                && (other.endedAt == null || !raisedAt.isAfter(other.endedAt));
    }
}
