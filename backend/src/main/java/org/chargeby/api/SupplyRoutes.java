package org.chargeby.api;

import java.util.function.Function;
import org.chargeby.sources.Kind;
import org.chargeby.sources.Makes;
import org.chargeby.sources.Sources;

/** A site's meters, signals and outside services. */
final class SupplyRoutes {
    /** A source makes the server call an address of the operator's choosing, inside its own network too. */
    private static final Routes.Guard ADMINISTRATOR = call -> {
        Routes.OF_SITE.check(call);
        var unused = call.administratorOrRefuse();
    };

    private SupplyRoutes() {}

    static void add(Routes routes, Sources sources) {
        routes.get("/sites/{id}/supply", Routes.OF_SITE, call -> sources.of(call.id("id")));
        addKind(routes, sources, "meters/{name}", Kind.METER, call -> call.id("name"));
        addKind(routes, sources, "signals/{name}", Kind.SIGNAL, call -> call.id("name"));
        routes.get("/meter-makes", Routes.ADMINISTRATOR, call -> Call.Page.whole(Makes.all()));
        routes.post(
                "/sites/{id}/supply/meters/{name}/test",
                ADMINISTRATOR,
                call -> sources.testMeter(call.id("id"), call.id("name"), call.body()));
        routes.post(
                "/sites/{id}/supply/signals/{name}/test",
                ADMINISTRATOR,
                call -> sources.testSignal(call.id("id"), call.id("name"), call.body()));
        addKind(routes, sources, "forecast", Kind.FORECAST, call -> Sources.nameOf(Kind.FORECAST));
        addKind(routes, sources, "prices", Kind.PRICES, call -> Sources.nameOf(Kind.PRICES));
    }

    private static void addKind(Routes routes, Sources sources, String place, Kind kind, Function<Call, String> name) {
        String path = "/sites/{id}/supply/" + place;
        routes.put(path, ADMINISTRATOR, call -> sources.put(call.id("id"), kind, name.apply(call), call.body()));
        routes.delete(path, ADMINISTRATOR, call -> sources.remove(call.id("id"), kind, name.apply(call)));
    }
}
