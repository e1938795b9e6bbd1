package org.chargeby.api;

import static java.util.Objects.requireNonNull;

import io.javalin.config.RoutesConfig;

/** Mounts the whole API. */
public final class Api {
    public static final String ROOT = "/api/v1";

    private Api() {}

    public static void mount(RoutesConfig server, Services services, Callers callers) {
        Routes routes = new Routes(server, callers);
        SiteRoutes.add(routes, services.sites(), services.charging());
        ChargerRoutes.add(routes, services.chargers(), services.charging());
        CardRoutes.add(routes, services.cards(), services.phones());
        SessionRoutes.add(routes, services.charging());
        AccessRoutes.add(routes, services);
        routes.get("/openapi.json", Routes.ANYONE, call -> {
            call.http()
                    .contentType("application/json")
                    .result(requireNonNull(Api.class.getResourceAsStream("openapi.json")));
            return Routes.WRITTEN;
        });
    }
}
