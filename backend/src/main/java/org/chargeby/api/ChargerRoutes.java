package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.ANYONE;
import static org.chargeby.api.Routes.OF_CHARGER;
import static org.chargeby.api.Routes.OF_SESSION;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.chargeby.charging.Charging;
import org.chargeby.charging.Remote;
import org.chargeby.charging.Views;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.setup.Chargers;
import org.chargeby.setup.Handling;

/** Chargers, their connectors, and the commands that they take. */
final class ChargerRoutes {
    /** OCPP's own limits. */
    private static final int LONGEST_KEY = 50;

    private static final int LONGEST_VALUE = 500;
    private static final int LONGEST_TAG = 20;

    /** {@code status} is the charger's own word, and {@code details} whatever else it said. */
    record Reply(boolean accepted, String status, Map<String, Object> details) {
        static Routes.Later to(CompletableFuture<ChargerLink.Answer> command) {
            return new Routes.Later(
                    command.thenApply(answer -> new Reply(answer.isAccepted(), answer.status(), answer.details())));
        }
    }

    private ChargerRoutes() {}

    static void add(Routes routes, Chargers chargers, Charging charging) {
        routes.get("/sites/{id}/chargers", OF_SITE, call -> Call.Page.whole(chargers.at(call.id("id"))));
        routes.get("/chargers/{id}", OF_CHARGER, call -> chargers.get(call.id("id")));
        routes.put("/chargers/{id}", OF_CHARGER.placing(), call -> {
            chargers.put(call.id("id"), ChargerSettings.read(call.body()));
            return chargers.get(call.id("id"));
        });
        routes.delete("/chargers/{id}", OF_CHARGER, call -> chargers.remove(call.id("id")));
        routes.get(
                "/chargers/{id}/stray-messages",
                OF_CHARGER,
                call -> call.page(
                        most -> ChargerLogs.visible(
                                call,
                                chargers.strays(
                                        call.id("id"), call.afterNumber().orElse(Long.MAX_VALUE), most),
                                Chargers.Stray::receivedAt),
                        Chargers.Stray::id));
        routes.get(
                "/sessions/{id}/signed-readings",
                OF_SESSION,
                call -> Call.Page.whole(chargers.signedReadings(call.number("id", "session"))));
        routes.get("/unknown-chargers", ADMINISTRATOR, call -> Call.Page.whole(chargers.unknown()));
        routes.delete("/unknown-chargers/{id}", ADMINISTRATOR, call -> chargers.forgetUnknown(call.id("id")));
        routes.get(
                "/chargers/{id}/connectors/{connector}",
                ANYONE,
                call -> charging.views()
                        .connector(
                                call.id("id"),
                                call.smallNumber("connector"),
                                viewer(call, charging.views()).orElse(null)));
        addHandling(routes, chargers.handling());
        addCommands(routes, charging.remote());
    }

    /** An operator who buys for a driver sees the page as that driver does. */
    private static Optional<Long> viewer(Call call, Views views) {
        if (!call.flag("forDriver")) {
            return call.callers().card(call.http());
        }
        OF_CHARGER.check(call, true);
        return views.cardAt(call.id("id"), call.smallNumber("connector"));
    }

    private static void addHandling(Routes routes, Handling handling) {
        routes.get("/chargers/{id}/handling", OF_CHARGER, call -> handling.ofCharger(call.id("id")));
        routes.put("/chargers/{id}/handling", OF_CHARGER, call -> {
            handling.put(call.id("id"), Handling.OfCharger.read(call.body()));
            return handling.ofCharger(call.id("id"));
        });
        routes.get("/tags/{idTag}/handling", ADMINISTRATOR, call -> handling.ofCar(call.id("idTag")));
        routes.put("/tags/{idTag}/handling", ADMINISTRATOR, call -> {
            handling.put(call.id("idTag"), Handling.OfCar.read(call.body()));
            return handling.ofCar(call.id("idTag"));
        });
    }

    private static void addCommands(Routes routes, Remote remote) {
        routes.post(
                "/chargers/{id}/connectors/{connector}/start",
                OF_CHARGER,
                call -> Reply.to(remote.start(
                        call.id("id"),
                        call.smallNumber("connector"),
                        call.fields("idTag").get("idTag").text(LONGEST_TAG))));
        routes.get(
                "/chargers/{id}/configuration",
                OF_CHARGER,
                call -> new Routes.Later(remote.configuration(call.id("id")).thenApply(Call.Page::whole)));
        routes.put(
                "/chargers/{id}/configuration/{key}",
                OF_CHARGER,
                call -> Reply.to(remote.configure(
                        call.id("id"),
                        Field.named("key", call.http().pathParam("key")).text(LONGEST_KEY),
                        call.fields("value").get("value").textOrEmpty(LONGEST_VALUE))));
    }
}
