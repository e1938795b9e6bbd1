package org.chargeby.api;

import static org.chargeby.api.Routes.OF_SITE;

import java.time.LocalDate;
import java.time.YearMonth;
import org.chargeby.backtest.OwnRecords;
import org.chargeby.billing.Books;
import org.chargeby.billing.MonthEnd.Item;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;

/** Numbered statements, spreadsheets of any days, and what a site gained or might. */
final class MonthEndRoutes {

    private MonthEndRoutes() {}

    static void add(Routes routes, Services services) {
        Desk desk = services.desk();
        routes.get(
                "/sites/{id}/statements/{month}/numbers",
                OF_SITE,
                call -> Call.Page.whole(desk.statementPost().of(call.id("id"), month(call))));
        routes.post(
                "/sites/{id}/statements/{month}/send",
                OF_SITE,
                call -> desk.statementPost().send(call.id("id"), month(call)));
        routes.get(
                "/sites/{id}/statements/{month}/gains",
                OF_SITE,
                call -> desk.gains().ofMonth(call.id("id"), month(call)));
        routes.get("/sites/{id}/entries.csv", OF_SITE, call -> {
            LocalDate from = day(call.query("from"));
            LocalDate to = day(call.query("to"));
            return sheet(services.sites().get(call.id("id")).zone().getId())
                    .send(
                            call.http(),
                            "entries-%s-%s.csv".formatted(from, to),
                            desk.monthEnd().between(call.id("id"), from, to));
        });
        routes.post("/sites/{id}/backtest", OF_SITE, Logged.NEVER, call -> {
            Field form = call.fields("from", "to", "changes");
            if (form.get("changes").optional().isPresent()
                    && !call.body().get("changes").isObject()) {
                throw Refusal.invalid("changes", "must be an object");
            }
            return new Routes.Later(new OwnRecords(desk.database())
                    .replay(
                            call.id("id"),
                            day(form.get("from")),
                            day(form.get("to")),
                            call.body().path("changes")));
        });
    }

    private static Sheet<Item> sheet(String zone) {
        return new Sheet<Item>()
                .with("bookedAt", item -> Sheet.time(item.entry().bookedAt(), zone))
                .with("kind", item -> item.entry().kind())
                .with("name", item -> item.entry().holder())
                .with("driver", item -> item.entry().driver())
                .with("vehicle", item -> item.entry().vehicle())
                .with("costCentre", item -> item.entry().costCentre())
                .with("bay", Item::bay)
                .with("startedAt", item -> Sheet.time(item.startedAt(), zone))
                .with("stoppedAt", item -> Sheet.time(item.stoppedAt(), zone))
                .with("energyKwh", item -> item.entry().energyKwh())
                .with("pricePerKwh", item -> item.pricePerKwh().orElse(null))
                .with("net", item -> item.entry().net())
                .with("taxPercent", item -> item.entry().taxPercent())
                .with("tax", item -> item.entry().tax())
                .with("amount", item -> item.entry().amount())
                .with("currency", item -> item.entry().currency())
                .with("reason", item -> item.entry().reason())
                .with("session", item -> item.entry().session());
    }

    private static YearMonth month(Call call) {
        return Books.month(call.id("month"));
    }

    private static LocalDate day(Field field) {
        LocalDate day = field.parsed(LocalDate::parse, "a day like 2026-03-01");
        if (day.getYear() < 2000 || day.getYear() >= 2200) {
            throw field.invalid("must be between the years 2000 and 2200");
        }
        return day;
    }
}
