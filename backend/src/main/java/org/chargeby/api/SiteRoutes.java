package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.OF_ALERT;
import static org.chargeby.api.Routes.OF_SITE;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.chargeby.charging.Charging;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.setup.Circuits;
import org.chargeby.setup.Sites;
import org.chargeby.supply.Readings;

/** Sites, their readings and their alerts. */
final class SiteRoutes {
    private static final int MOST_READING_BYTES = 8 << 20;

    private SiteRoutes() {}

    static void add(Routes routes, Sites sites, Circuits circuits, Charging charging) {
        routes.get(
                "/sites",
                ADMINISTRATOR,
                call -> Call.Page.whole(sites.all().entrySet().stream()
                        .map(site -> json(site.getKey(), site.getValue()))
                        .toList()));
        routes.get("/sites/{id}", OF_SITE, call -> json(call.id("id"), sites.get(call.id("id"))));
        routes.put("/sites/{id}", OF_SITE, call -> {
            SiteSettings settings = SiteSettings.read(call.body());
            sites.put(call.id("id"), settings);
            return json(call.id("id"), settings);
        });
        routes.get("/sites/{id}/live", OF_SITE, call -> charging.views().site(call.id("id")));
        routes.get("/sites/{id}/exposure", OF_SITE, call -> circuits.exposure(call.id("id")));
        routes.get("/sites/{id}/room", OF_SITE, call -> sites.rooms().of(call.id("id")));
        routes.post("/sites/{id}/room/struck", OF_SITE, call -> sites.rooms().strike(call.id("id"), call.body()));
        routes.delete(
                "/sites/{id}/room/struck/{struck}",
                OF_SITE,
                call -> sites.rooms().restore(call.id("id"), call.number("struck", "struck time")));
        routes.post("/sites/{id}/readings", OF_SITE, Logged.NEVER, call -> {
            var readings =
                    Readings.read(call.body(MOST_READING_BYTES), charging.loop().now());
            sites.addMeasured(call.id("id"), readings);
            return Map.of("stored", readings.size());
        });
        routes.delete("/alerts/{id}", OF_ALERT, call -> sites.dismissAlert(call.number("id", "alert")));
    }

    private static JsonNode json(String id, SiteSettings settings) {
        return Json.object().put("id", id).setAll(settings.toJson());
    }
}
