package org.chargeby.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.net.URI;
import java.time.Duration;
import org.chargeby.access.Operator;
import org.chargeby.access.SingleSignOn;
import org.chargeby.api.Callers;
import org.chargeby.api.Services;

/** The way to an OpenID provider and back. */
record SignOnPages(Services services, Callers callers) {
    private static final String CALLBACK = "/sign-in/oidc/callback";
    private static final String PROOF = "chargeby_sign_on";
    private static final Duration TIME_AWAY = Duration.ofMinutes(10);

    void mount(RoutesConfig routes) {
        routes.get("/sign-in/oidc", this::leave);
        routes.get(CALLBACK, this::comeBack);
    }

    private void leave(Context request) {
        SingleSignOn.Departure departure = services.office().signOn().begin(callback(request));
        callers.set(request, PROOF, departure.proof(), TIME_AWAY);
        request.redirect(departure.url().toString());
    }

    private void comeBack(Context request) {
        callers.set(request, PROOF, "", Duration.ZERO);
        String email = services.office()
                .signOn()
                .finish(
                        callback(request),
                        requireNonNullElse(request.cookie(PROOF), ""),
                        requireNonNullElse(request.queryParam("state"), ""),
                        requireNonNullElse(request.queryParam("code"), ""));
        Operator operator =
                callers.rememberOperator(request, services.operators().admit(email));
        services.office().audit().record(operator.name(), request.ip(), "Signed in by OpenID Connect", null, null);
        request.redirect("/");
    }

    private URI callback(Context request) {
        return URI.create(callers.browsersOrigin(request) + CALLBACK);
    }
}
