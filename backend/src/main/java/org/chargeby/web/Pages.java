package org.chargeby.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.chargeby.access.Operator;
import org.chargeby.access.PasswordLinks;
import org.chargeby.api.Callers;
import org.chargeby.api.PublicAddress;
import org.chargeby.api.Services;
import org.chargeby.billing.Books;
import org.chargeby.billing.Statement;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;

/** Every page that has an address of its own. */
public final class Pages {
    private static final int LONGEST_NAME = 200;

    private final Services services;
    private final Callers callers;

    private Pages(Services services, Callers callers) {
        this.services = services;
        this.callers = callers;
    }

    public static void mountAssets(RoutesConfig routes) {
        routes.get("/assets/<path>", new Assets()::send);
    }

    public static void mount(RoutesConfig routes, Services services, Callers callers) {
        Pages pages = new Pages(services, callers);
        mountAssets(routes);
        routes.get("/", pages::home);
        routes.get("/sign-in", request -> Html.send(request, "operator", Map.of()));
        routes.get("/set-up/{token}", request -> Html.send(request, "operator", Map.of()));
        routes.get(PasswordLinks.PAGE + "{token}", request -> Html.send(request, "operator", Map.of()));
        routes.get("/pair/{token}", pages::pair);
        routes.get("/c/{charger}/{connector}", pages::connector);
        routes.get("/driver", pages::driver);
        routes.get("/sites/{id}/qr-codes", pages.atSite(pages::labels));
        routes.get("/sites/{id}/statements/{month}", pages.atSite(pages::statement));
        new SignOnPages(services, callers).mount(routes);
    }

    private void home(Context request) {
        if (callers.operator(request).isPresent()) {
            Html.send(request, "operator", Map.of());
        } else {
            request.redirect(callers.card(request).isPresent() ? "/driver" : "/sign-in");
        }
    }

    private void pair(Context request) {
        Html.send(
                request,
                "pair",
                Map.of(
                        "cardName",
                        services.phones().cardNameOf(request.pathParam("token")).orElse("")));
    }

    private void connector(Context request) {
        String number = request.pathParam("connector");
        if (!number.matches("\\d{1,4}")) {
            throw Refusal.notFound("connector", number);
        }
        var view = services.charging().views().connector(name(request, "charger"), Integer.parseInt(number), null);
        callers.renewPhone(request);
        Html.send(request, "connector", Map.of("view", view));
    }

    private void driver(Context request) {
        callers.renewPhone(request);
        Html.send(request, "driver", Map.of());
    }

    /** A page for those who may see the site that its path names. */
    private Handler atSite(BiConsumer<Context, String> page) {
        return request -> {
            Optional<Operator> operator = callers.operator(request);
            String site = name(request, "id");
            if (operator.isEmpty()) {
                request.redirect("/sign-in");
            } else if (operator.get().sees(site)) {
                page.accept(request, site);
            } else {
                throw Refusal.notFound("site", site);
            }
        };
    }

    private void labels(Context request, String site) {
        String origin = callers.origin(request);
        List<QrLabel> labels = services.chargers().at(site).stream()
                .flatMap(charger ->
                        charger.connectors().stream().map(connector -> QrLabel.of(origin, charger, connector.id())))
                .toList();
        Html.send(
                request,
                "labels",
                Map.of(
                        "siteName", services.sites().get(site).name(),
                        "labels", labels,
                        "local", PublicAddress.isLocal(origin)));
    }

    private void statement(Context request, String site) {
        String only = request.queryParam("only");
        YearMonth month = Books.month(request.pathParam("month"));
        Statement.By by = Statement.By.read(Field.named("by", request.queryParam("by")));
        Statement statement =
                services.office().books().statement(site, month, by, only).statement();
        boolean itemised = only != null || request.queryParam("each") != null;
        Html.send(
                request,
                "statement",
                Map.of(
                        "statement",
                        statement,
                        "sheets",
                        itemised ? services.desk().monthEnd().sheets(site, month, by, only) : List.of()));
    }

    private static String name(Context request, String parameter) {
        return Field.named(parameter, request.pathParam(parameter)).text(LONGEST_NAME);
    }
}
