package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.DONE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import org.chargeby.access.SingleSignOn;
import org.chargeby.db.OutboxQueries;
import org.chargeby.fleet.Contact;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.notify.Courier;
import org.chargeby.notify.Mail;
import org.chargeby.notify.Webhooks;

/** What ChargeBy talks to besides chargers: webhooks, a mail server and an identity provider. */
final class IntegrationRoutes {
    private IntegrationRoutes() {}

    static void add(Routes routes, BackOffice office) {
        addWebhooks(routes, office.webhooks(), office.courier());
        addMail(routes, office.mail(), office.courier());
        SingleSignOn signOn = office.signOn();
        routes.get("/settings/sign-on", ADMINISTRATOR, call -> without("clientSecret", signOn.provider()));
        routes.put("/settings/sign-on", ADMINISTRATOR, call -> {
            signOn.configure(call.body());
            return without("clientSecret", signOn.provider());
        });
        routes.delete("/settings/sign-on", ADMINISTRATOR, call -> signOn.switchOff());
    }

    private static void addWebhooks(Routes routes, Webhooks webhooks, Courier courier) {
        routes.get("/webhooks", ADMINISTRATOR, call -> call.pageOf(webhooks.all(), Webhooks.Webhook::id));
        routes.get("/webhooks/{id}", ADMINISTRATOR, call -> webhooks.get(call.id("id")));
        routes.put("/webhooks/{id}", ADMINISTRATOR, call -> webhooks.put(call.id("id"), call.body()));
        routes.delete("/webhooks/{id}", ADMINISTRATOR, call -> webhooks.remove(call.id("id")));
        routes.post("/webhooks/{id}/secret", ADMINISTRATOR, call -> webhooks.renewSecret(call.id("id")));
        routes.get(
                "/webhooks/{id}/deliveries",
                ADMINISTRATOR,
                call -> deliveries(call, courier, webhooks.get(call.id("id")).id()));
        routes.post(
                "/webhooks/{id}/retry",
                ADMINISTRATOR,
                call -> Map.of(
                        "queued", courier.retry(webhooks.get(call.id("id")).id())));
    }

    private static void addMail(Routes routes, Mail mail, Courier courier) {
        routes.get("/settings/mail", ADMINISTRATOR, call -> without("password", mail.server()));
        routes.put("/settings/mail", ADMINISTRATOR, call -> {
            mail.configure(call.body(), call.callers().origin(call.http()));
            return without("password", mail.server());
        });
        routes.delete("/settings/mail", ADMINISTRATOR, call -> mail.switchOff());
        routes.post("/settings/mail/test", ADMINISTRATOR, Logged.WITHOUT_BODY, call -> {
            mail.test(Contact.email(call.fields("to").get("to")));
            return DONE;
        });
        routes.get("/settings/mail/deliveries", ADMINISTRATOR, call -> deliveries(call, courier, OutboxQueries.EMAIL));
    }

    private static Call.Page deliveries(Call call, Courier courier, String target) {
        return call.page(
                most -> courier.deliveries(target, call.afterNumber().orElse(Long.MAX_VALUE), most),
                Courier.Delivery::id);
    }

    /** A secret that has been stored is never given out again. */
    private static ObjectNode without(String secret, Optional<?> settings) {
        Object found = settings.orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, "This has not been set up"));
        return Json.read(Json.write(found), ObjectNode.class).without(secret);
    }
}
