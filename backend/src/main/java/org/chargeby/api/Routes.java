package org.chargeby.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.chargeby.input.Json;

/** Adds routes to the API. None can be added without saying who may call it. */
final class Routes {
    /** Who may call a route. It refuses everyone else. */
    interface Guard {
        void check(Call call);
    }

    /** Returns the answer, which is sent as JSON. */
    interface Answering {
        Object answer(Call call);
    }

    /** An answer that has yet to come, such as a charger's. It is waited for without holding a thread. */
    record Later(CompletableFuture<?> answer) {}

    /** The answer of a route that has nothing to say. */
    static final Object DONE = new Object();
    /** The answer of a route that has written its own. */
    static final Object WRITTEN = new Object();

    static final Guard ANYONE = call -> {};
    /** Administrators, and those whose site the path names: see {@link OperatorGuard}. */
    static final Guard OPERATOR =
            call -> OperatorGuard.check(call, !call.http().method().equals(HandlerType.GET));
    /** Any role at any site. The route itself must keep to what the caller may see. */
    static final Guard ANY_OPERATOR = call -> {
        var unused = call.operatorOrRefuse();
    };

    private final RoutesConfig server;
    private final Callers callers;
    private final BackOffice office;
    private final List<String> added = new ArrayList<>();

    Routes(RoutesConfig server, Callers callers, BackOffice office) {
        this.office = office;
        this.server = server;
        this.callers = callers;
    }

    void get(String path, Guard guard, Answering route) {
        add(HandlerType.GET, path, guard, route);
    }

    void put(String path, Guard guard, Answering route) {
        add(HandlerType.PUT, path, guard, route);
    }

    void post(String path, Guard guard, Answering route) {
        add(HandlerType.POST, path, guard, route);
    }

    void delete(String path, Guard guard, Consumer<Call> route) {
        add(HandlerType.DELETE, path, guard, call -> {
            route.accept(call);
            return DONE;
        });
    }

    List<String> added() {
        return List.copyOf(added);
    }

    private void add(HandlerType method, String path, Guard guard, Answering route) {
        added.add(method.name() + " " + path);
        server.addHttpHandler(method, Api.ROOT + path, http -> {
            Call call = new Call(http, path, callers, office);
            http.header("Cache-Control", "no-store");
            guard.check(call);
            boolean changes = !method.equals(HandlerType.GET);
            if (changes) {
                Callers.refuseForgery(http);
            }
            Object answer = route.answer(call);
            if (changes) {
                call.audit();
            }
            if (answer instanceof Later later) {
                http.future(() -> later.answer.thenAccept(value -> send(call, value)));
            } else {
                send(call, answer);
            }
        });
    }

    private static void send(Call call, Object answer) {
        Context http = call.http();
        if (answer == DONE) {
            http.status(HttpStatus.NO_CONTENT);
        } else if (answer != WRITTEN) {
            Object body = answer instanceof Call.Page list ? call.asAsked(list) : answer;
            http.contentType("application/json").result(Json.write(body).getBytes(UTF_8));
        }
    }
}
