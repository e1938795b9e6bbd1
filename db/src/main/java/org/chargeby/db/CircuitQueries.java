package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;

/** A site's circuits, and the limits that others have put on it. */
public final class CircuitQueries {
    private final Session hibernate;

    CircuitQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public List<CircuitRow> at(String siteId) {
        return hibernate
                .createSelectionQuery("from CircuitRow where siteId = :site order by name", CircuitRow.class)
                .setParameter("site", siteId)
                .list();
    }

    public Optional<CircuitRow> named(String siteId, String name) {
        return at(siteId).stream().filter(circuit -> circuit.name.equals(name)).findFirst();
    }

    /** Those that have not ended by then, the earliest first. */
    public List<LimitRow> limits(String siteId, Instant time) {
        return hibernate
                .createSelectionQuery(
                        "from LimitRow where siteId = :site and endsAt > :time order by startsAt, name", LimitRow.class)
                .setParameter("site", siteId)
                .setParameter("time", time)
                .list();
    }

    public Optional<LimitRow> limit(String siteId, String name) {
        return hibernate
                .createSelectionQuery("from LimitRow where siteId = :site and name = :name", LimitRow.class)
                .setParameter("site", siteId)
                .setParameter("name", name)
                .uniqueResultOptional();
    }
}
