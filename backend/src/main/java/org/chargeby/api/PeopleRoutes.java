package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.ANYONE;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.chargeby.db.PeopleQueries;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.people.Imported;
import org.chargeby.people.PersonalData;
import org.chargeby.people.Roster;
import org.chargeby.people.Timetables;
import org.chargeby.people.WeeklyTimetables;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/** Drivers, vehicles, timetables, imports, and starting from a connector's page. */
final class PeopleRoutes {
    private static final int MOST_IMPORT_BYTES = 4 << 20;

    private PeopleRoutes() {}

    static void add(Routes routes, Services services) {
        BackOffice office = services.office();
        addDrivers(routes, office.roster(), office.personalData());
        addVehicles(routes, office.roster());
        addTimetables(routes, office.timetables());
        routes.get(
                "/unknown-cards",
                ADMINISTRATOR,
                call -> call.pageOf(office.roster().tapped(), PeopleQueries.Tapped::idTag));
        routes.post(
                "/tags.csv",
                ADMINISTRATOR,
                Logged.WITHOUT_BODY,
                call -> inApiTerms(() -> office.cardImport().load(file(call), dateOrder(call))));
        routes.post("/chargers/{id}/connectors/{connector}/sessions", ANYONE, call -> start(call, services));
    }

    private static void addDrivers(Routes routes, Roster roster, PersonalData data) {
        routes.get(
                "/drivers",
                ADMINISTRATOR,
                call -> call.page(most -> roster.drivers(call.search(), call.afterName(), most), Roster.Driver::id));
        routes.get("/drivers/{id}", ADMINISTRATOR, call -> roster.driver(call.id("id")));
        routes.put("/drivers/{id}", ADMINISTRATOR, Logged.WITHOUT_BODY, call -> {
            roster.put(Roster.Driver.read(call.id("id"), call.body()));
            return roster.driver(call.id("id"));
        });
        routes.get("/drivers/{id}/export", ADMINISTRATOR, call -> call.download(data.ofDriver(call.id("id"))));
        routes.delete("/drivers/{id}", ADMINISTRATOR, Logged.WITHOUT_NAMES, call -> data.eraseDriver(call.id("id")));
    }

    private static void addVehicles(Routes routes, Roster roster) {
        routes.get(
                "/vehicles",
                ADMINISTRATOR,
                call -> call.page(most -> roster.vehicles(call.search(), call.afterName(), most), Roster.Vehicle::id));
        routes.get("/vehicles/{id}", ADMINISTRATOR, call -> roster.vehicle(call.id("id")));
        routes.put("/vehicles/{id}", ADMINISTRATOR, call -> {
            roster.put(Roster.Vehicle.read(call.id("id"), call.body()));
            return roster.vehicle(call.id("id"));
        });
        routes.delete("/vehicles/{id}", ADMINISTRATOR, call -> roster.removeVehicle(call.id("id")));
    }

    private static void addTimetables(Routes routes, Timetables timetables) {
        routes.get(
                "/sites/{id}/departures",
                OF_SITE,
                call -> call.page(
                        most -> timetables.list(
                                call.id("id"), call.afterNumber().orElse(null), most),
                        Timetables.Departure::id));
        routes.post(
                "/sites/{id}/departures",
                OF_SITE,
                call -> timetables.add(call.id("id"), call.body(MOST_IMPORT_BYTES), call.flag("replace")));
        routes.post(
                "/sites/{id}/departures.csv",
                OF_SITE,
                call -> inApiTerms(
                        () -> timetables.load(call.id("id"), file(call), dateOrder(call), call.flag("replace"))));
        routes.put("/sites/{id}/departures/{departure}", OF_SITE, call -> {
            timetables.change(call.id("id"), call.number("departure", "departure"), call.body());
            return Routes.DONE;
        });
        WeeklyTimetables weekly = timetables.weekly();
        routes.get("/sites/{id}/weekly-departures", OF_SITE, call -> Call.Page.whole(weekly.list(call.id("id"))));
        routes.post("/sites/{id}/weekly-departures", OF_SITE, call -> weekly.put(call.id("id"), null, call.body()));
        routes.put(
                "/sites/{id}/weekly-departures/{departure}",
                OF_SITE,
                call -> weekly.put(call.id("id"), call.number("departure", "weekly departure"), call.body()));
        routes.delete(
                "/sites/{id}/weekly-departures/{departure}",
                OF_SITE,
                call -> weekly.remove(call.id("id"), call.number("departure", "weekly departure")));
        routes.delete(
                "/sites/{id}/departures/{departure}",
                OF_SITE,
                call -> timetables.remove(call.id("id"), call.number("departure", "departure")));
    }

    /** Starts with the phone's own card. A phone without one is a guest's, and is paired with the card that it gets. */
    private static Object start(Call call, Services services) {
        String charger = call.id("id");
        int connector = call.smallNumber("connector");
        Optional<Long> card = call.callers().card(call.http());
        String idTag = card.map(services.cards()::get)
                .filter(own -> !own.guest())
                .map(Cards.View::idTag)
                .orElseGet(() -> services.office()
                        .guests()
                        .admit(
                                services.charging().views().connector(charger, connector, null),
                                card,
                                () -> call.fields("name", "email", "language"),
                                call.http().ip()));
        if (card.isEmpty()) {
            String link = services.phones().newLink(idTag).token();
            call.callers().rememberPhone(call.http(), services.phones().pair(link));
        }
        return ChargerRoutes.Reply.to(services.charging().remote().start(charger, connector, idTag));
    }

    private static UserFile file(Call call) {
        return new UserFile("The file", call.bytes(MOST_IMPORT_BYTES));
    }

    private static Times.@Nullable DateOrder dateOrder(Call call) {
        return call.query("dateOrder")
                .optional()
                .map(field ->
                        field.parsed(text -> Times.DateOrder.valueOf(text.toUpperCase(Locale.ROOT)), "dmy or mdy"))
                .orElse(null);
    }

    /** The reader of files names the command line's option for a date that could be read two ways. */
    private static Imported inApiTerms(Supplier<Imported> reading) {
        try {
            return reading.get();
        } catch (Refusal refusal) {
            throw refusal.getMessage().contains("--date-order")
                    ? new Refusal(refusal.kind(), refusal.getMessage().replace("--date-order", "dateOrder"))
                    : refusal;
        }
    }
}
