package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.Map;
import org.chargeby.billing.PriceGroups;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.Fees;
import org.chargeby.fleet.PriceGroup;
import org.chargeby.notify.WaitingList;

/** Price groups, a site's fees, and waiting for a bay. */
final class PriceRoutes {
    private PriceRoutes() {}

    static void add(Routes routes, Services services) {
        PriceGroups groups = services.desk().priceGroups();
        // A site's operator picks among them, and needs to know no more.
        routes.get(
                "/sites/{id}/price-groups",
                OF_SITE,
                call -> Call.Page.whole(groups.all().stream()
                        .map(group -> Map.of("id", group.id(), "name", group.name()))
                        .toList()));
        routes.get("/price-groups", ADMINISTRATOR, call -> Call.Page.whole(groups.all()));
        routes.get("/price-groups/{id}", ADMINISTRATOR, call -> groups.get(call.id("id")));
        routes.put("/price-groups/{id}", ADMINISTRATOR, call -> {
            groups.put(PriceGroup.read(call.id("id"), call.body()));
            return groups.get(call.id("id"));
        });
        routes.delete("/price-groups/{id}", ADMINISTRATOR, call -> groups.remove(call.id("id")));
        routes.put("/tags/{idTag}/price-group", ADMINISTRATOR, call -> {
            groups.assign(
                    call.id("idTag"),
                    call.fields("priceGroup")
                            .get("priceGroup")
                            .optional()
                            .map(field -> field.id(ChargerSettings.LONGEST_ID))
                            .orElse(null));
            return services.cards().get(call.id("idTag"));
        });
        routes.get("/sites/{id}/fees", OF_SITE, call -> groups.fees(call.id("id")));
        routes.put("/sites/{id}/fees", OF_SITE, call -> {
            groups.putFees(call.id("id"), Fees.read(call.body()));
            return groups.fees(call.id("id"));
        });
        addWaiting(routes, services.desk().waitingList());
    }

    private static void addWaiting(Routes routes, WaitingList list) {

        routes.put("/me/waiting", Routes.ANYONE, Logged.NEVER, call -> {
            list.join(call.card(), call.fields("charger").get("charger").id(ChargerSettings.LONGEST_ID));
            return Routes.DONE;
        });
        routes.delete("/me/waiting", Routes.ANYONE, Logged.NEVER, call -> list.leave(call.card()));
    }
}
