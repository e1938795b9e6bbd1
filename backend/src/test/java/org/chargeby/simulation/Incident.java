package org.chargeby.simulation;

import java.time.Instant;

/** A mishap that has happened. {@code space} is null for one of the whole site. */
record Incident(Mishap kind, Space space, Instant from, Instant until) {
    boolean overlaps(Instant start, Instant end) {
        return !from.isAfter(end) && !until.isBefore(start);
    }

    @Override
    public String toString() {
        return "%s%s %s-%s"
                .formatted(kind, space == null ? "" : " of " + space, Journal.time(from), Journal.time(until));
    }
}
