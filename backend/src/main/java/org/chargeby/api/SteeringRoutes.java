package org.chargeby.api;

import static org.chargeby.api.Routes.OF_CHARGER;
import static org.chargeby.api.Routes.OF_SITE;

import org.chargeby.api.ChargerRoutes.Reply;
import org.chargeby.charging.Charging;
import org.chargeby.charging.Steering;
import org.chargeby.fleet.CircuitSettings;
import org.chargeby.fleet.ExternalLimit;
import org.chargeby.fleet.ManualProfile;
import org.chargeby.setup.Circuits;

/** What limits a site's chargers: circuits, external limits and manual profiles, and the test that they obey. */
final class SteeringRoutes {
    private static final String CONNECTOR = "/chargers/{id}/connectors/{connector}";

    private SteeringRoutes() {}

    static void add(Routes routes, Circuits circuits, Charging charging) {
        Steering steering = charging.steering();
        routes.get("/sites/{id}/circuits", OF_SITE, call -> Call.Page.whole(circuits.at(call.id("id"))));
        routes.put(
                "/sites/{id}/circuits/{circuit}",
                OF_SITE,
                call -> circuits.put(call.id("id"), call.id("circuit"), CircuitSettings.read(call.body())));
        routes.delete(
                "/sites/{id}/circuits/{circuit}", OF_SITE, call -> circuits.remove(call.id("id"), call.id("circuit")));

        routes.get("/sites/{id}/limits", OF_SITE, call -> Call.Page.whole(circuits.limits(call.id("id"))));
        routes.put(
                "/sites/{id}/limits/{name}",
                OF_SITE,
                call -> steering.putLimit(
                        call.id("id"),
                        call.id("name"),
                        ExternalLimit.read(call.body(), charging.loop().now())));
        routes.delete(
                "/sites/{id}/limits/{name}", OF_SITE, call -> steering.removeLimit(call.id("id"), call.id("name")));

        routes.put(
                CONNECTOR + "/profile",
                OF_CHARGER,
                call -> Reply.to(steering.putManualProfile(
                        call.id("id"),
                        call.smallNumber("connector"),
                        ManualProfile.read(call.body(), charging.loop().now()))));
        routes.post(
                CONNECTOR + "/profile/clear",
                OF_CHARGER,
                call -> Reply.to(steering.putManualProfile(call.id("id"), call.smallNumber("connector"), null)));

        routes.post(
                CONNECTOR + "/commissioning",
                OF_CHARGER,
                call -> steering.startTest(call.id("id"), call.smallNumber("connector")));
        routes.post(
                CONNECTOR + "/commissioning/power-cut",
                OF_CHARGER,
                call -> steering.startPowerCutTest(call.id("id"), call.smallNumber("connector")));
        routes.get(
                CONNECTOR + "/commissioning",
                OF_CHARGER,
                call -> steering.lastTest(call.id("id"), call.smallNumber("connector")));
    }
}
