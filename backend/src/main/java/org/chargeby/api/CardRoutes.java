package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;

import java.util.Map;
import java.util.Optional;
import org.chargeby.access.Phones;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.Preferences;
import org.chargeby.setup.Cards;

/** Cards, what their holders have set, and the links that pair phones with them. */
final class CardRoutes {
    private CardRoutes() {}

    static void add(Routes routes, Cards cards, Phones phones) {
        Routes.Guard holder = call -> {
            Optional<Cards.View> own = call.callers().card(call.http()).map(cards::get);
            if (own.filter(card -> card.idTag().equalsIgnoreCase(call.id("idTag")))
                    .isEmpty()) {
                ADMINISTRATOR.check(call);
            }
        };
        routes.get(
                "/tags",
                ADMINISTRATOR,
                call -> call.page(most -> cards.list(call.search(), call.afterName(), most), Cards.View::idTag));
        routes.get("/tags/{idTag}", holder, call -> cards.get(call.id("idTag")));
        routes.put("/tags/{idTag}", ADMINISTRATOR, Logged.WITHOUT_BODY, call -> {
            cards.put(call.id("idTag"), CardSettings.read(call.body()));
            return cards.get(call.id("idTag"));
        });
        routes.delete(
                "/tags/{idTag}",
                ADMINISTRATOR,
                Logged.WITHOUT_NAMES,
                call -> call.office().personalData().eraseCard(call.id("idTag")));
        routes.get(
                "/tags/{idTag}/export",
                holder,
                call -> call.download(call.office().personalData().ofCard(call.id("idTag"))));
        routes.get("/tags/{idTag}/preferences", holder, call -> cards.preferences(call.id("idTag")));
        routes.put("/tags/{idTag}/preferences", holder, Logged.WITHOUT_BODY, call -> {
            cards.savePreferences(call.id("idTag"), Preferences.read(call.body()));
            return cards.preferences(call.id("idTag"));
        });
        routes.put("/tags/{idTag}/default", holder, Logged.WITHOUT_BODY, call -> {
            cards.saveDefault(call.id("idTag"), CardSettings.Default.read(call.body()));
            return cards.get(call.id("idTag"));
        });
        routes.delete("/tags/{idTag}/default", holder, call -> cards.saveDefault(call.id("idTag"), null));
        routes.post("/tags/{idTag}/pairing-links", ADMINISTRATOR, Logged.WITHOUT_BODY, call -> {
            Phones.Link link = phones.newLink(call.id("idTag"));
            return Map.of(
                    "url", call.callers().origin(call.http()) + "/pair/" + link.token(), "expiresAt", link.expiresAt());
        });
        routes.delete("/tags/{idTag}/phones", holder, call -> phones.unpair(call.id("idTag")));
    }
}
