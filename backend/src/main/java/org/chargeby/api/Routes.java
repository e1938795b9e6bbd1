package org.chargeby.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.chargeby.db.Change;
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
    static final Guard ADMINISTRATOR = call -> call.noteActor(call.administratorOrRefuse(), null);
    static final OperatorGuard OF_SITE = new OperatorGuard("site", call -> Optional.of(call.id("id")));
    static final OperatorGuard OF_CHARGER =
            new OperatorGuard("charger", call -> call.office().owners().ofCharger(call.id("id")));
    static final OperatorGuard OF_SESSION =
            new OperatorGuard("session", call -> call.office().owners().ofSession(call.number("id", "session")));
    static final OperatorGuard OF_ALERT =
            new OperatorGuard("alert", call -> call.office().owners().ofAlert(call.number("id", "alert")));
    /** Any role at any site. The route itself must keep to what the caller may see. */
    static final Guard ANY_OPERATOR = call -> {
        var unused = call.operatorOrRefuse();
    };

    private final RoutesConfig server;
    private final Callers callers;
    private final BackOffice office;
    private final Consumer<Change> changed;
    private final List<String> added = new ArrayList<>();

    Routes(RoutesConfig server, Callers callers, BackOffice office, Consumer<Change> changed) {
        this.changed = changed;
        this.office = office;
        this.server = server;
        this.callers = callers;
    }

    void get(String path, Guard guard, Answering route) {
        add(HandlerType.GET, path, guard, Logged.NEVER, route);
    }

    void put(String path, Guard guard, Answering route) {
        put(path, guard, Logged.IN_FULL, route);
    }

    void put(String path, Guard guard, Logged logged, Answering route) {
        add(HandlerType.PUT, path, guard, logged, route);
    }

    void post(String path, Guard guard, Answering route) {
        post(path, guard, Logged.IN_FULL, route);
    }

    void post(String path, Guard guard, Logged logged, Answering route) {
        add(HandlerType.POST, path, guard, logged, route);
    }

    void delete(String path, Guard guard, Consumer<Call> route) {
        delete(path, guard, Logged.IN_FULL, route);
    }

    void delete(String path, Guard guard, Logged logged, Consumer<Call> route) {
        add(HandlerType.DELETE, path, guard, logged, call -> {
            route.accept(call);
            return DONE;
        });
    }

    List<String> added() {
        return List.copyOf(added);
    }

    private void add(HandlerType method, String path, Guard guard, Logged logged, Answering route) {
        added.add(method.name() + " " + path);
        server.addHttpHandler(method, Api.ROOT + path, http -> {
            Call call = new Call(http, path, callers, office);
            http.header("Cache-Control", "no-store");
            guard.check(call);
            if (!method.equals(HandlerType.GET)) {
                Callers.refuseForgery(http);
            }
            Object answer = route.answer(call);
            call.audit(logged);
            if (!method.equals(HandlerType.GET)) {
                call.change().ifPresent(changed);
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
