package org.chargeby.api;

import static org.chargeby.api.Routes.OPERATOR;

import java.util.Map;
import java.util.UUID;
import org.chargeby.charging.Charging;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.Shop;
import org.chargeby.charging.Views;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** Sessions, their menus and their bundles. A driver sees those of their own card, and no trace of any other. */
final class SessionRoutes {
    private static final double LEAST_KWH = 0.001;
    private static final double MOST_KWH = 10_000;

    private SessionRoutes() {}

    static void add(Routes routes, Charging charging) {
        Views views = charging.views();
        Shop shop = charging.shop();
        Routes.Guard known = call -> {
            var unused = cardUnlessOperator(call);
        };
        Routes.Guard owner = call -> {
            if (!call.isOperator() && !views.belongsTo(call.card(), id(call))) {
                throw Refusal.notFound("session", id(call));
            }
        };
        routes.get("/sessions", known, call -> call.page(most -> views.sessions(search(call), most), SessionView::id));
        routes.get("/sessions.csv", OPERATOR, call -> SessionSheet.send(call.http(), views, search(call)));
        routes.get("/sessions/{id}", owner, call -> views.session(id(call)));
        routes.get(
                "/sessions/{id}/menu",
                owner,
                call -> shop.menu(
                        id(call),
                        Energy.ofKwh(call.query("energyKwh").asNumber().decimal(LEAST_KWH, MOST_KWH)),
                        call.queryTime("deadline").orElse(null)));
        routes.post("/sessions/{id}/bundle", owner, call -> {
            Field choice = call.fields("menuId", "deadline");
            shop.buy(
                    id(call),
                    choice.get("menuId").parsed(UUID::fromString, "the id of a menu"),
                    choice.get("deadline").time());
            return views.session(id(call));
        });
        routes.get(
                "/sessions/{id}/bundle/{line}/earlier",
                owner,
                call -> Map.of("options", shop.earlierDeadlines(id(call), call.smallNumber("line"))));
        routes.put("/sessions/{id}/bundle/{line}", owner, call -> {
            shop.moveForward(
                    id(call),
                    call.smallNumber("line"),
                    call.fields("deadline").get("deadline").time());
            return views.session(id(call));
        });
        routes.post("/sessions/{id}/carry-on", owner, call -> {
            shop.carryOn(id(call));
            return views.session(id(call));
        });
        routes.post(
                "/sessions/{id}/stop",
                owner,
                call -> ChargerRoutes.Reply.to(charging.remote().stop(id(call))));
    }

    private static long id(Call call) {
        return call.number("id", "session");
    }

    private static Views.Search search(Call call) {
        return new Views.Search(
                name(call, "site"),
                name(call, "charger"),
                cardUnlessOperator(call),
                call.afterNumber().orElse(null));
    }

    private static @Nullable Long cardUnlessOperator(Call call) {
        return call.isOperator() ? null : call.card();
    }

    private static @Nullable String name(Call call, String parameter) {
        return call.query(parameter)
                .optional()
                .map(field -> field.id(ChargerSettings.LONGEST_ID))
                .orElse(null);
    }
}
