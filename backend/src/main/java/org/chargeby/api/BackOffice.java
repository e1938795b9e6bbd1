package org.chargeby.api;

import java.time.Clock;
import org.chargeby.access.Accounts;
import org.chargeby.access.Audit;
import org.chargeby.access.Owners;
import org.chargeby.charging.Charging;
import org.chargeby.db.Database;

/** The use cases around charging, which no charger waits for: people, their bills, and telling them what happens. */
public record BackOffice(Accounts accounts, Audit audit, Owners owners) {

    public static BackOffice of(Database database, Clock clock, Charging charging) {
        return new BackOffice(new Accounts(database, clock), new Audit(database, clock), new Owners(database));
    }
}
