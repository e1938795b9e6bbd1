package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.DONE;
import static org.chargeby.api.Routes.OF_CHARGER;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chargeby.alerts.AlertWords;
import org.chargeby.alerts.Alerts;
import org.chargeby.input.Json;
import org.chargeby.notify.Chats;

/** Alerts in plain words, and who is told of them. */
final class AlertRoutes {
    private static final int USUAL_HISTORY = 100;

    private AlertRoutes() {}

    static void add(Routes routes, Desk desk) {
        Alerts alerts = desk.alerts();
        routes.get("/sites/{id}/alerts", OF_SITE, call -> Call.Page.whole(alerts.open(call.id("id"), language(call))));
        routes.get("/sites/{id}/alerts/history", OF_SITE, call -> {
            int most = call.query("limit")
                    .optional()
                    .map(field -> field.asNumber().integer(1, Alerts.MOST_OPEN))
                    .orElse(USUAL_HISTORY);
            Alerts.History page = alerts.history(
                    call.id("id"), language(call), call.afterNumber().orElse(Long.MAX_VALUE), most);
            return Json.object().putPOJO("items", page.stories()).put("next", Objects.toString(page.next(), null));
        });
        routes.post("/sites/{id}/alerts/dismiss", OF_SITE, call -> {
            List<Long> ids = call.fields("alerts").get("alerts").list(1, Alerts.MOST_OPEN).stream()
                    .map(id -> id.decimal(1, 1e18).longValue())
                    .toList();
            alerts.dismiss(call.id("id"), ids);
            return DONE;
        });
        routes.get(
                "/chargers/{id}/last-fault",
                OF_CHARGER,
                call -> Json.object()
                        .putPOJO(
                                "fault",
                                alerts.lastFault(call.id("id"), language(call)).orElse(null)));
        routes.get(
                "/sites/{id}/alerts/recipients",
                OF_SITE,
                call -> Call.Page.whole(desk.alertAudience().of(call.id("id"))));
        routes.post(
                "/sites/{id}/alerts/test",
                OF_SITE,
                call -> Map.of("queued", desk.alertAudience().test(call.id("id"))));

        Chats chats = desk.chats();
        routes.get("/chats", ADMINISTRATOR, call -> Call.Page.whole(chats.all()));
        routes.get("/chats/{id}", ADMINISTRATOR, call -> chats.get(call.id("id")));
        routes.put("/chats/{id}", ADMINISTRATOR, call -> chats.put(call.id("id"), call.body()));
        routes.delete("/chats/{id}", ADMINISTRATOR, call -> chats.remove(call.id("id")));
    }

    private static String language(Call call) {
        return AlertWords.language(call.query("language"));
    }
}
