package org.chargeby.api;

import java.time.Clock;
import org.chargeby.billing.PriceGroups;
import org.chargeby.db.Database;
import org.chargeby.notify.WaitingList;

/** Makes the back office's use cases that keep nothing between calls. */
public record Desk(Database database, Clock clock, BackOffice office) {
    public PriceGroups priceGroups() {
        return new PriceGroups(database);
    }

    public WaitingList waitingList() {
        return new WaitingList(database, clock, office.mail());
    }
}
