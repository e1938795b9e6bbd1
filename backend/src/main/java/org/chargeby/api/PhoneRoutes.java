package org.chargeby.api;

import static org.chargeby.api.Routes.ANYONE;
import static org.chargeby.api.Routes.DONE;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.Map;
import org.chargeby.fleet.Contact;
import org.chargeby.fleet.Visitors;
import org.chargeby.input.Field;
import org.chargeby.words.Words;

/** What a phone asks for itself, and what a site tells its visitors. */
final class PhoneRoutes {
    private static final int LONGEST_PAGE = 700;

    private PhoneRoutes() {}

    static void add(Routes routes, Desk desk) {
        routes.post("/pairing-requests", ANYONE, Logged.NEVER, call -> {
            Field form = call.fields("email", "language", "page");
            desk.linkRequests()
                    .ask(
                            Contact.email(form.get("email")),
                            Words.in(form.get("language")
                                    .optional()
                                    .map(Contact::language)
                                    .orElse("en")),
                            form.get("page").optional().map(PhoneRoutes::page).orElse(null),
                            call.http().ip());
            return DONE;
        });
        routes.get(
                "/push-key",
                ANYONE,
                call -> Map.of("publicKey", desk.pushSubscriptions().publicKey()));
        routes.put("/me/push", ANYONE, Logged.NEVER, call -> {
            desk.pushSubscriptions()
                    .put(phone(call), call.body(), call.callers().origin(call.http()));
            return DONE;
        });
        routes.delete(
                "/me/push",
                ANYONE,
                Logged.NEVER,
                call -> desk.pushSubscriptions().remove(phone(call)));
        routes.get("/sites/{id}/visitors", OF_SITE, call -> desk.visitors().get(call.id("id")));
        routes.put("/sites/{id}/visitors", OF_SITE, call -> {
            desk.visitors().put(call.id("id"), Visitors.read(call.body()));
            return desk.visitors().get(call.id("id"));
        });
    }

    private static long phone(Call call) {
        return call.callers().phone(call.http()).orElseThrow(Call::unknownCaller);
    }

    private static String page(Field field) {
        String page = field.text(LONGEST_PAGE);
        if (!page.matches("/c/[\\w%.*-]+/\\d+")) {
            throw field.invalid("must be the path of a connector's page, like /c/bay-1/1");
        }
        return page;
    }
}
