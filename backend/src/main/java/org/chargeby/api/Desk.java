package org.chargeby.api;

import java.time.Clock;
import org.chargeby.alerts.Alerts;
import org.chargeby.billing.Gains;
import org.chargeby.billing.MonthEnd;
import org.chargeby.billing.PriceGroups;
import org.chargeby.db.Database;
import org.chargeby.notify.AlertAudience;
import org.chargeby.notify.Chats;
import org.chargeby.notify.Invitations;
import org.chargeby.notify.LinkRequests;
import org.chargeby.notify.PasswordMail;
import org.chargeby.notify.PushSubscriptions;
import org.chargeby.notify.StatementPost;
import org.chargeby.notify.WaitingList;
import org.chargeby.people.People;
import org.chargeby.people.VisitorSettings;
import org.chargeby.setup.Checklists;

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

    public LinkRequests linkRequests() {
        return new LinkRequests(database, clock, office.mail());
    }

    public PushSubscriptions pushSubscriptions() {
        return new PushSubscriptions(database);
    }

    public VisitorSettings visitors() {
        return new VisitorSettings(database);
    }

    public WaitingList waitingList() {
        return new WaitingList(database, clock, office.mail());
    }

    public People people() {
        return new People(database, clock);
    }

    public Invitations invitations() {
        return new Invitations(database, clock, office.mail());
    }

    public Checklists checklists() {
        return new Checklists(database);
    }

    public MonthEnd monthEnd() {
        return new MonthEnd(database, office.books());
    }

    public StatementPost statementPost() {
        return new StatementPost(database, clock, monthEnd(), office.mail());
    }

    public Gains gains() {
        return new Gains(database, clock);
    }
}
