package org.chargeby.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.chargeby.api.Routes.ANYONE;
import static org.chargeby.api.Routes.OF_SITE;
import static org.chargeby.api.Routes.WRITTEN;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.chargeby.access.Operator;
import org.chargeby.charging.cluster.Watchers;
import org.chargeby.db.Change;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;

/**
 * Streams of server-sent events. An event says only that something has changed, and the page then fetches what it may
 * see, so a stream can give nothing else away.
 */
final class ChangeRoutes {
    private static final String EVENT_STREAM = "text/event-stream";

    /** Every phone at a site hears of each of its rounds, and the list of sites of every site's. */
    private static final Duration SOON = Duration.ofSeconds(2);

    /** A large site has readings all the time. */
    private static final Duration AT_LEISURE = Duration.ofSeconds(5);

    private ChangeRoutes() {}

    static void add(Routes routes, Services services) {
        Watchers watchers = services.charging().watchers();
        routes.get("/sites/{id}/changes", OF_SITE, call -> {
            String site = call.id("id");
            var unused = services.sites().get(site);
            Map<Change, Duration> gaps =
                    new HashMap<>(Map.of(Change.site(site), Watchers.PROMPTLY, Change.readingAt(site), AT_LEISURE));
            if (call.operatorOrRefuse().administers()) {
                gaps.put(Change.OFFICE, Watchers.PROMPTLY);
            }
            return stream(call, watchers, true, among(gaps));
        });
        routes.get("/chargers/{id}/connectors/{connector}/changes", ANYONE, call -> {
            String charger = call.id("id");
            var unused = services.charging().views().connector(charger, call.smallNumber("connector"), null);
            String site = Known.found(call.office().owners().ofCharger(charger), "charger", charger);
            return stream(call, watchers, false, among(Map.of(Change.site(site), SOON, Change.reading(charger), SOON)));
        });
        routes.get("/me/changes", ANYONE, call -> {
            Optional<Operator> operator = call.operator();
            Optional<Change> card = call.callers().card(call.http()).map(Change::card);
            if (operator.isEmpty() && card.isEmpty()) {
                throw Call.unknownCaller();
            }
            return stream(
                    call,
                    watchers,
                    operator.isPresent(),
                    change -> Optional.of(SOON)
                            .filter(any -> card.equals(Optional.of(change))
                                    || operator.filter(known -> sees(known, change))
                                            .isPresent()));
        });
    }

    private static boolean sees(Operator operator, Change change) {
        return change.kind() == Change.Kind.SITE
                ? operator.sees(change.id())
                : change.equals(Change.OFFICE) && operator.administers();
    }

    private static Watchers.Interest among(Map<Change, Duration> gaps) {
        return change -> Optional.ofNullable(gaps.get(change));
    }

    private static Object stream(Call call, Watchers watchers, boolean operator, Watchers.Interest interest) {
        if (!requireNonNullElse(call.http().header("Accept"), "").contains(EVENT_STREAM)) {
            throw new Refusal(
                    Refusal.Kind.INVALID, "This is a stream; ask for it with the header Accept: " + EVENT_STREAM);
        }
        var response = call.http().res();
        // The second keeps nginx from holding events back, and the third any proxy from compressing them.
        call.http()
                .contentType(EVENT_STREAM)
                .header("X-Accel-Buffering", "no")
                .header("Cache-Control", "no-store, no-transform");
        CompletableFuture<Void> ended = watchers.add(call.http().ip(), operator, interest, event -> {
            response.getOutputStream().write(("retry: 1000\nevent: " + event + "\ndata:\n\n").getBytes(UTF_8));
            response.flushBuffer();
        });
        return new Routes.Later(ended.thenApply(nothing -> WRITTEN));
    }
}
