package org.chargeby.api;

import static org.chargeby.api.Routes.OF_SESSION;
import static org.chargeby.api.Routes.OF_SITE;

import org.chargeby.billing.Books;
import org.chargeby.billing.Entry;
import org.chargeby.billing.Ledger;
import org.chargeby.billing.Policies;
import org.chargeby.billing.Statement;
import org.chargeby.billing.Statement.Row;
import org.chargeby.input.Field;
import org.chargeby.units.Energy;

/** The ledger, statements, reports, and each site's policy. */
final class BillingRoutes {
    private static final double MOST_MONEY = 1e9;
    private static final double MOST_KWH = 10_000;

    private BillingRoutes() {}

    static void add(Routes routes, BackOffice office) {
        Policies policies = office.policies();
        routes.get("/sites/{id}/policy", OF_SITE, call -> policies.get(call.id("id")));
        routes.put("/sites/{id}/policy", OF_SITE, call -> {
            policies.put(call.id("id"), Policies.Policy.read(call.body()));
            return policies.get(call.id("id"));
        });
        addBooks(routes, office.books());
        Ledger ledger = office.ledger();
        routes.get(
                "/sessions/{id}/entries",
                OF_SESSION,
                call -> call.pageOf(ledger.ofSession(call.number("id", "session")), Entry::id));
        routes.post("/sessions/{id}/corrections", OF_SESSION, Logged.WITHOUT_BODY, call -> {
            Field form = call.fields("amount", "energyKwh", "reason");
            return ledger.correct(
                    call.number("id", "session"),
                    form.get("amount").decimal(-MOST_MONEY, MOST_MONEY),
                    form.get("energyKwh")
                            .optional()
                            .map(field -> Energy.ofKwh(field.decimal(-MOST_KWH, MOST_KWH)))
                            .orElse(Energy.ZERO),
                    form.get("reason").text(300));
        });
    }

    private static void addBooks(Routes routes, Books books) {
        String month = "/sites/{id}/statements/{month}";
        routes.get(month, OF_SITE, call -> read(call, books).statement());
        routes.get(
                month + "/totals.csv",
                OF_SITE,
                call -> sendTotals(call, read(call, books).statement()));
        routes.get(month + "/entries.csv", OF_SITE, call -> sendEntries(call, read(call, books)));
        routes.get(
                month + "/entries",
                OF_SITE,
                call -> call.page(
                        most -> books.entries(
                                call.id("id"),
                                Books.month(call.id("month")),
                                call.afterNumber().orElse(0L),
                                most),
                        Entry::id));
        routes.get("/sites/{id}/reports", OF_SITE, call -> {
            int months = call.query("months")
                    .optional()
                    .map(field -> field.asNumber().integer(1, 120))
                    .orElse(13);
            return Call.Page.whole(books.reports(call.id("id"), months));
        });
    }

    private static Books.Itemised read(Call call, Books books) {
        return books.statement(
                call.id("id"),
                Books.month(call.id("month")),
                Statement.By.read(call.query("by")),
                call.http().queryParam("only"));
    }

    private static Object sendTotals(Call call, Statement statement) {
        return new Sheet<Row>()
                .with("month", row -> statement.month())
                .with("key", Row::key)
                .with("name", Row::name)
                .with("sessions", Row::sessions)
                .with("energyKwh", Row::energyKwh)
                .with("net", Row::net)
                .with("tax", Row::tax)
                .with("amount", Row::amount)
                .with("currency", Row::currency)
                .with("handedBack", Row::handedBack)
                .send(call.http(), "statement-" + statement.month() + ".csv", statement.rows().stream());
    }

    private static Object sendEntries(Call call, Books.Itemised month) {
        return new Sheet<Entry>()
                .with("id", Entry::id)
                .with(
                        "bookedAt",
                        entry -> Sheet.time(entry.bookedAt(), month.statement().timeZone()))
                .with("kind", Entry::kind)
                .with("session", Entry::session)
                .with("driver", Entry::driver)
                .with("holder", Entry::holder)
                .with("vehicle", Entry::vehicle)
                .with("costCentre", Entry::costCentre)
                .with("energyKwh", Entry::energyKwh)
                .with("net", Entry::net)
                .with("taxPercent", Entry::taxPercent)
                .with("tax", Entry::tax)
                .with("amount", Entry::amount)
                .with("currency", Entry::currency)
                .with("reason", Entry::reason)
                .with("handedBack", Entry::handedBack)
                .send(call.http(), "entries-" + month.statement().month() + ".csv", month.entries().stream());
    }
}
