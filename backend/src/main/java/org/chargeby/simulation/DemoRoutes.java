package org.chargeby.simulation;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.Locale;
import java.util.Map;
import org.chargeby.api.Api;
import org.chargeby.api.Callers;
import org.chargeby.api.Problem;
import org.chargeby.api.Services;
import org.chargeby.input.Json;
import org.chargeby.server.Backend;
import org.chargeby.web.Html;
import org.chargeby.web.Pages;

/** The demo's own page, which lets the visitor in as both operator and driver, and the buttons on it. */
record DemoRoutes(Demo demo) implements Backend.Extension {
    private static final Problem AWAY =
            new Problem(HttpStatus.SERVICE_UNAVAILABLE, "ChargeBy is not running just now", Map.of());

    @Override
    public void mount(RoutesConfig routes, Services services, Callers callers) {
        routes.get("/demo/operator", request -> {
            if (callers.operator(request).isEmpty()) {
                callers.rememberOperator(request, services.operators().admit(DemoOffice.SITE));
            }
            request.redirect("/");
        });
        routes.get("/demo/phone", request -> {
            if (callers.card(request).isEmpty()) {
                callers.rememberPhone(
                        request,
                        services.phones()
                                .pair(services.phones()
                                        .newLink(DemoOffice.VISITOR)
                                        .token()));
            }
            request.redirect("/c/" + DemoOffice.VISITOR + "/1");
        });
        routes.before(
                Api.ROOT + "/sessions/{id}/*",
                request -> demo.setThinking(request.method().equals(HandlerType.GET)
                        && !request.path().endsWith("/receipt")));
        mountPage(routes);
    }

    /** For a server that has only the demo's page, and turns away chargers, drivers and operators. */
    void mountWithoutBackend(RoutesConfig routes) {
        Pages.mountAssets(routes);
        mountPage(routes);
        routes.exception(
                Exception.class,
                (failure, request) -> Problem.of(failure, request).send(request));
        routes.exception(HttpResponseException.class, (unrouted, request) -> {
            if (request.path().startsWith(Api.ROOT)) {
                AWAY.send(request);
            } else {
                Html.send(request, AWAY);
            }
        });
    }

    private void mountPage(RoutesConfig routes) {
        routes.get("/demo", request -> Html.send(request, "demo", Map.of()));
        routes.get("/demo/state", this::sendScene);
        routes.post("/demo/plug-in", request -> press(request, demo::plugIn));
        routes.post("/demo/unplug", request -> press(request, demo::unplug));
        for (DemoScene.Kind kind : DemoScene.Kind.values()) {
            routes.post(
                    "/demo/break/" + kind.name().toLowerCase(Locale.ROOT),
                    request -> press(request, () -> demo.cause(kind)));
        }
    }

    private void press(Context request, Runnable button) {
        Callers.refuseForgery(request);
        button.run();
        sendScene(request);
    }

    private void sendScene(Context request) {
        demo.scene()
                .ifPresentOrElse(
                        scene -> request.contentType("application/json").result(Json.write(scene)),
                        () -> AWAY.send(request));
    }
}
