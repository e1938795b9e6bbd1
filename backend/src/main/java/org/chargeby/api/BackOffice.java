package org.chargeby.api;

import java.time.Clock;
import org.chargeby.access.Accounts;
import org.chargeby.access.Audit;
import org.chargeby.access.Owners;
import org.chargeby.access.SingleSignOn;
import org.chargeby.billing.Books;
import org.chargeby.billing.Ledger;
import org.chargeby.billing.Policies;
import org.chargeby.charging.Charging;
import org.chargeby.db.Database;
import org.chargeby.notify.Courier;
import org.chargeby.notify.Dispatch;
import org.chargeby.notify.Mail;
import org.chargeby.notify.Webhooks;
import org.chargeby.people.CardImport;
import org.chargeby.people.Guests;
import org.chargeby.people.PersonalData;
import org.chargeby.people.Roster;
import org.chargeby.people.Timetables;

/** The use cases around charging, which no charger waits for: people, their bills, and telling them what happens. */
public record BackOffice(
        Accounts accounts,
        Audit audit,
        Owners owners,
        SingleSignOn signOn,
        Roster roster,
        CardImport cardImport,
        Guests guests,
        Timetables timetables,
        PersonalData personalData,
        Policies policies,
        Ledger ledger,
        Books books,
        Webhooks webhooks,
        Mail mail,
        Dispatch dispatch,
        Courier courier) {

    public static BackOffice of(Database database, Clock clock, Charging charging) {
        return of(database, clock, charging, new PublicAddress(database, null));
    }

    public static BackOffice of(Database database, Clock clock, Charging charging, PublicAddress address) {
        Ledger ledger = new Ledger(database, clock);
        Mail mail = new Mail(database, clock);
        return new BackOffice(
                new Accounts(database, clock),
                new Audit(database, clock),
                new Owners(database),
                new SingleSignOn(database),
                new Roster(database, clock),
                new CardImport(database, clock),
                new Guests(database, clock),
                new Timetables(database, charging.loop()),
                new PersonalData(database, clock, charging.views(), ledger),
                new Policies(database, clock),
                ledger,
                new Books(database, clock),
                new Webhooks(database),
                mail,
                new Dispatch(database, clock, charging.views(), ledger, mail),
                new Courier(database, clock, charging.views(), mail, address::settled));
    }

    /** Mounts the routes of all of them. */
    static void addRoutes(Routes routes, Services services) {
        PeopleRoutes.add(routes, services);
        PhoneRoutes.add(routes, services.desk());
        BillingRoutes.add(routes, services.office());
        MonthEndRoutes.add(routes, services);
        SetUpRoutes.add(routes, services.desk());
        PriceRoutes.add(routes, services);
        IntegrationRoutes.add(routes, services.office());
        AlertRoutes.add(routes, services.desk());
        ChangeRoutes.add(routes, services);
    }
}
