package org.chargeby.access;

import java.time.Instant;
import java.util.Optional;
import org.chargeby.db.AlertRow;
import org.chargeby.db.Database;
import org.chargeby.db.SessionRow;

/** Tells which site a thing belongs to, since rights are given by site. */
public final class Owners {
    private final Database database;

    public Owners(Database database) {
        this.database = database;
    }

    public Optional<String> ofCharger(String id) {
        return database.get(tx -> tx.fleet().siteOf(id));
    }

    /** What was logged under a charger's id before this time may be another site's. */
    public Optional<Instant> arrivalOfCharger(String id) {
        return database.get(tx -> tx.door().arrivedAt(id));
    }

    public Optional<String> ofSession(long id) {
        return database.get(tx -> tx.find(SessionRow.class, id).map(row -> row.siteId));
    }

    public Optional<String> ofAlert(long id) {
        return database.get(tx -> tx.find(AlertRow.class, id).map(row -> row.siteId));
    }
}
