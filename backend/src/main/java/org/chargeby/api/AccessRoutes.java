package org.chargeby.api;

import static org.chargeby.api.Routes.ANYONE;
import static org.chargeby.api.Routes.DONE;
import static org.chargeby.api.Routes.OPERATOR;

import org.chargeby.access.Operators;
import org.chargeby.input.Field;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/** Signing in, pairing a phone, accounts and tokens. */
final class AccessRoutes {
    private static final int LONGEST_NAME = 64;
    private static final int LONGEST_TOKEN = 200;

    /** Who the caller is. {@code card} is null unless the phone is paired. */
    record Me(boolean operator, Cards.@Nullable View card) {}

    private AccessRoutes() {}

    static void add(Routes routes, Services services) {
        Operators operators = services.operators();
        routes.get(
                "/me",
                ANYONE,
                call -> new Me(
                        call.isOperator(),
                        call.callers()
                                .card(call.http())
                                .map(services.cards()::get)
                                .orElse(null)));
        routes.post("/set-up", ANYONE, call -> {
            Field form = call.fields("token", "name", "password");
            String cookie = operators.setUp(
                    form.get("token").text(LONGEST_TOKEN), form.get("name").id(LONGEST_NAME), newPassword(form));
            call.callers().rememberOperator(call.http(), cookie);
            return DONE;
        });
        routes.post("/sign-in", ANYONE, call -> {
            Field form = call.fields("name", "password");
            String cookie = operators.signIn(
                    form.get("name").text(LONGEST_NAME).strip(),
                    form.get("password").secret(1),
                    call.http().ip());
            call.callers().rememberOperator(call.http(), cookie);
            return DONE;
        });
        routes.post("/sign-out", ANYONE, call -> {
            call.callers().signOut(call.http());
            return DONE;
        });
        routes.post("/pair", ANYONE, call -> {
            call.callers()
                    .rememberPhone(
                            call.http(),
                            services.phones()
                                    .pair(call.fields("token").get("token").text(LONGEST_TOKEN)));
            return DONE;
        });
        routes.put("/accounts/{name}", OPERATOR, call -> {
            operators.putAccount(call.id("name"), newPassword(call.fields("password")));
            return DONE;
        });
        routes.get("/tokens", OPERATOR, call -> Call.Page.whole(operators.tokens()));
        routes.post(
                "/tokens",
                OPERATOR,
                call -> operators.newToken(call.fields("label").get("label").text(100)));
        routes.delete("/tokens/{id}", OPERATOR, call -> operators.revokeToken(call.number("id", "token")));
    }

    private static String newPassword(Field form) {
        return form.get("password").secret(Operators.SHORTEST_PASSWORD);
    }
}
