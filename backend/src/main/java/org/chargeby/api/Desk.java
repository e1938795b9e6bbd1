package org.chargeby.api;

import java.time.Clock;
import org.chargeby.alerts.Alerts;
import org.chargeby.billing.PriceGroups;
import org.chargeby.db.Database;
import org.chargeby.notify.AlertAudience;
import org.chargeby.notify.Chats;
import org.chargeby.notify.PasswordMail;
import org.chargeby.notify.WaitingList;

/** Makes the back office's use cases that keep nothing between calls. */
public record Desk(Database database, Clock clock, BackOffice office) {
    public Alerts alerts() {
        return new Alerts(database, clock);
    }

    public AlertAudience alertAudience() {
        return new AlertAudience(database, clock, office.mail());
    }

    public Chats chats() {
        return new Chats(database);
    }

    public PasswordMail passwordMail() {
        return new PasswordMail(database, clock, office.mail());
    }

    public PriceGroups priceGroups() {
        return new PriceGroups(database);
    }

    public WaitingList waitingList() {
        return new WaitingList(database, clock, office.mail());
    }
}
