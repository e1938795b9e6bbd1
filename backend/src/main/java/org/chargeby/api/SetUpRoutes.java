package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.OF_SITE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.notify.Invitations;
import org.chargeby.people.People;
import org.chargeby.setup.Checklists;
import org.chargeby.words.QrCode;

/** The server's address, a site's checklist, and bringing people on board. */
final class SetUpRoutes {
    private SetUpRoutes() {}

    static void add(Routes routes, Desk desk) {
        routes.get("/sites/{id}/address", OF_SITE, SetUpRoutes::address);
        routes.put("/settings/address", ADMINISTRATOR, call -> {
            call.callers().address().choose(call.fields("url").get("url"));
            desk.office().mail().linkTo(origin(call));
            return address(call);
        });
        routes.get(
                "/sites/{id}/checklist",
                OF_SITE,
                call -> Map.of("done", desk.checklists().done(call.id("id"))));
        routes.put("/sites/{id}/checklist", OF_SITE, Logged.NEVER, call -> {
            desk.checklists()
                    .put(
                            call.id("id"),
                            call.fields("done").get("done").list(0, Checklists.Step.values().length).stream()
                                    .map(step -> step.parsed(
                                            Checklists.Step::valueOf, "ADDRESS, FUSES, SUN, CHARGER or DRIVER"))
                                    .toList());
            return Routes.DONE;
        });
        routes.get(
                "/people",
                ADMINISTRATOR,
                call -> call.page(
                        most -> desk.people().list(call.search(), call.afterName(), most), People.Person::id));
        routes.post(
                "/people",
                ADMINISTRATOR,
                Logged.WITHOUT_BODY,
                call -> desk.people().add(call.body()));
        routes.post("/tags/{idTag}/invitations", ADMINISTRATOR, Logged.WITHOUT_BODY, call -> {
            Invitations.Invitation invitation = desk.invitations()
                    .invite(
                            call.id("idTag"),
                            origin(call),
                            call.fields("byEmail")
                                    .get("byEmail")
                                    .optional()
                                    .map(Field::bool)
                                    .orElse(true));
            return Json.read(Json.write(invitation), ObjectNode.class).putPOJO("qrCode", QrCode.of(invitation.url()));
        });
        routes.post(
                "/invitations",
                ADMINISTRATOR,
                call -> Map.of("sent", desk.invitations().inviteAll(origin(call))));
    }

    private static String origin(Call call) {
        return call.callers().origin(call.http());
    }

    private static PublicAddress.View address(Call call) {
        return call.callers().address().view(call.callers().browsersOrigin(call.http()));
    }
}
