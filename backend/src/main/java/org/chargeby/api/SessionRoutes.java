package org.chargeby.api;

import static org.chargeby.api.Routes.OF_SESSION;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.chargeby.access.Operator;
import org.chargeby.billing.ReceiptDetails;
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
            var unused = search(call);
        };
        Routes.Guard owner = ownerOr(OF_SESSION, views);
        // A menu binds the site, and counts against the driver's own.
        Routes.Guard buyer = ownerOr(call -> OF_SESSION.check(call, true), views);
        routes.get("/sites/{id}/power", OF_SITE, call -> views.power(call.id("id")));
        routes.get("/sessions", known, call -> call.page(most -> views.sessions(search(call), most), SessionView::id));
        routes.get("/sessions.csv", Routes.ANY_OPERATOR, call -> SessionSheet.send(call.http(), views, search(call)));
        routes.get("/sessions/{id}", owner, call -> views.session(id(call)));
        routes.get(
                "/sessions/{id}/menu",
                buyer,
                call -> shop.menu(
                        id(call),
                        Energy.ofKwh(call.query("energyKwh").asNumber().decimal(LEAST_KWH, MOST_KWH)),
                        call.queryTime("deadline").orElse(null),
                        call.flag("solarShare")));
        routes.get("/sessions/{id}/bill-if-stopped", owner, call -> views.billIfStopped(id(call)));
        routes.get(
                "/sessions/{id}/receipt",
                owner,
                call -> charging.database().get(tx -> ReceiptDetails.of(tx, id(call))));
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
        routes.get(
                "/sessions/{id}/bundle/{line}/changes",
                owner,
                call -> shop.changes(
                        id(call),
                        call.smallNumber("line"),
                        amount(call.query("energyKwh").asNumber()),
                        call.queryTime("deadline").orElse(null)));
        routes.put("/sessions/{id}/bundle/{line}", owner, call -> {
            Field change = call.fields("deadline", "energyKwh");
            Energy amount = amount(change.get("energyKwh"));
            boolean sameTime =
                    amount != null && change.get("deadline").optional().isEmpty();
            shop.change(
                    id(call),
                    call.smallNumber("line"),
                    amount,
                    sameTime ? null : change.get("deadline").time());
            return views.session(id(call));
        });
        routes.post("/sessions/{id}/carry-on", owner, call -> {
            shop.carryOn(id(call));
            return views.session(id(call));
        });
        routes.post(
                "/sessions/{id}/stop",
                owner,
                call -> ChargerRoutes.Reply.to(
                        isDriver(call, views)
                                ? charging.remote().stop(id(call))
                                : charging.remote().orderStop(id(call))));
        routes.post("/sessions/{id}/end", OF_SESSION, call -> {
            charging.remote().end(id(call));
            return views.session(id(call));
        });
    }

    private static @Nullable Energy amount(Field kwh) {
        return kwh.optional()
                .map(field -> Energy.ofKwh(field.decimal(LEAST_KWH, MOST_KWH)))
                .orElse(null);
    }

    private static long id(Call call) {
        return call.number("id", "session");
    }

    private static boolean isDriver(Call call, Views views) {
        return call.callers()
                .card(call.http())
                .filter(card -> views.belongsTo(card, id(call)))
                .isPresent();
    }

    private static Routes.Guard ownerOr(Routes.Guard operator, Views views) {
        return call -> {
            Optional<Long> card = call.callers().card(call.http());
            if (card.isEmpty() || !views.belongsTo(card.get(), id(call))) {
                if (card.isPresent() && call.operator().isEmpty()) {
                    throw Refusal.notFound("session", id(call));
                }
                operator.check(call);
            }
        };
    }

    /** The search that was asked for, narrowed to what the caller may see. */
    private static Views.Search search(Call call) {
        Optional<Operator> operator = call.flag("own") ? Optional.empty() : call.operator();
        String charger = name(call, "charger");
        String site = name(call, "site");
        Long after = call.afterNumber().orElse(null);
        if (operator.isEmpty()) {
            return new Views.Search(site, charger, call.card(), after);
        }
        List<String> own = operator.get().sites();
        if (site != null && !operator.get().sees(site)) {
            throw Refusal.notFound("site", site);
        }
        if (site == null && own != null) {
            site = Optional.ofNullable(charger)
                    .flatMap(call.office().owners()::ofCharger)
                    .filter(own::contains)
                    .or(() -> own.size() == 1 ? Optional.of(own.get(0)) : Optional.empty())
                    .orElseThrow(
                            () -> Refusal.invalid("site", "is missing: it must be one of " + String.join(", ", own)));
        }
        return new Views.Search(site, charger, null, after);
    }

    private static @Nullable String name(Call call, String parameter) {
        return call.query(parameter)
                .optional()
                .map(field -> field.id(ChargerSettings.LONGEST_ID))
                .orElse(null);
    }
}
