package org.chargeby.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import java.util.List;

/** Mounts the whole API. */
public final class Api {
    public static final String ROOT = "/api/v1";

    private Api() {}

    /** Returns the routes, each as its method and path. */
    public static List<String> mount(RoutesConfig server, Services services, Callers callers) {
        Routes routes = new Routes(
                server, callers, services.office(), services.charging().database()::changed);
        SiteRoutes.add(routes, services.sites(), services.circuits(), services.charging());
        SupplyRoutes.add(routes, services.sources());
        FileRoutes.add(routes, services.sites(), services.imports());
        ChargerRoutes.add(routes, services.chargers(), services.charging());
        CommandRoutes.add(routes, services.charging(), services.equipment());
        EquipmentRoutes.add(routes, services.equipment());
        SteeringRoutes.add(routes, services.circuits(), services.charging());
        CardRoutes.add(routes, services.cards(), services.phones());
        SessionRoutes.add(routes, services.charging());
        AccessRoutes.add(routes, services);
        BackOffice.addRoutes(routes, services);
        JsonNode description = OpenApi.document();
        routes.get("/openapi.json", Routes.ANYONE, call -> description);
        return routes.added();
    }
}
