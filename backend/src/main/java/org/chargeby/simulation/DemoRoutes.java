package org.chargeby.simulation;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.Map;
import org.chargeby.access.Operator;
import org.chargeby.access.Role;
import org.chargeby.api.Api;
import org.chargeby.api.Callers;
import org.chargeby.api.Services;
import org.chargeby.input.Json;
import org.chargeby.server.Backend;
import org.chargeby.web.Html;

/** The demo's own page, which lets the visitor in as both operator and driver, and the buttons on it. */
record DemoRoutes(Demo demo) implements Backend.Extension {

    @Override
    public void mount(RoutesConfig routes, Services services, Callers callers) {
        services.office().accounts().put(new Operator(Demo.SITE, Role.ADMINISTRATOR, null), null);
        routes.get("/demo", request -> {
            if (callers.operator(request).isEmpty() || callers.card(request).isEmpty()) {
                callers.rememberOperator(request, services.operators().admit(Demo.SITE));
                callers.rememberPhone(
                        request,
                        services.phones()
                                .pair(services.phones().newLink(Demo.VISITOR).token()));
            }
            Html.send(request, "demo", Map.of("site", Demo.SITE, "connectorPage", "/c/" + Demo.VISITOR + "/1"));
        });
        routes.before(
                Api.ROOT + "/sessions/{id}/*",
                request -> demo.setThinking(request.method().equals(HandlerType.GET)));
        routes.get("/demo/state", this::sendState);
        routes.post("/demo/plug-in", request -> press(request, demo::plugIn));
        routes.post("/demo/unplug", request -> press(request, demo::unplug));
    }

    private void press(Context request, Runnable button) {
        Callers.refuseForgery(request);
        button.run();
        sendState(request);
    }

    private void sendState(Context request) {
        request.contentType("application/json").result(Json.write(demo.state()));
    }
}
