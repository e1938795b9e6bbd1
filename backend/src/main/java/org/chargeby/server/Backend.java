package org.chargeby.server;

import static java.util.Objects.requireNonNullElse;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.chargeby.access.Operators;
import org.chargeby.access.Phones;
import org.chargeby.api.Api;
import org.chargeby.api.BackOffice;
import org.chargeby.api.Callers;
import org.chargeby.api.Problem;
import org.chargeby.api.PublicAddress;
import org.chargeby.api.Services;
import org.chargeby.charging.Charging;
import org.chargeby.db.Database;
import org.chargeby.equipment.Equipment;
import org.chargeby.input.Refusal;
import org.chargeby.ocpp.v16.OcppEndpoint;
import org.chargeby.setup.Cards;
import org.chargeby.setup.Chargers;
import org.chargeby.setup.Circuits;
import org.chargeby.setup.Imports;
import org.chargeby.setup.Sites;
import org.chargeby.sources.Sources;
import org.chargeby.threads.Threads;
import org.chargeby.web.Html;
import org.chargeby.web.Pages;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.jspecify.annotations.Nullable;

/** A running server. It owns neither its database nor its clock, so a simulation runs the very same thing. */
public final class Backend implements AutoCloseable {

    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration LAST_REQUESTS = Duration.ofSeconds(5);

    /** After a restart every charger dials at once. */
    static final int ACCEPT_QUEUE = 4096;

    /** Longer than a full queue of calls takes a charger that answers slowly. */
    private static final Duration LONGEST_REQUEST = Duration.ofMinutes(2);

    /**
     * Where and for whom a server listens.
     *
     * @param port 0 for any free one
     * @param publicUrl where phones reach the server, if not where the operator's browser does
     * @param tls a second port with TLS, if there is one
     * @param trustedProxy whose word to take for a charger's TLS, certificate and address
     */
    public record Settings(
            String bind,
            int port,
            @Nullable String adminToken,
            @Nullable URI publicUrl,
            @Nullable Tls tls,
            Predicate<InetAddress> trustedProxy) {
        public Settings(String bind, int port, @Nullable String adminToken, @Nullable URI publicUrl) {
            this(bind, port, adminToken, publicUrl, null, address -> false);
        }

        public static Settings onLoopback(int port) {
            return new Settings("127.0.0.1", port, null, null);
        }
    }

    /** Adds routes of its own. */
    public interface Extension {
        Extension NONE = (routes, services, callers) -> {};

        void mount(RoutesConfig routes, Services services, Callers callers);
    }

    private final Settings settings;
    private final Clock clock;
    private final GracefulHandler requests = new GracefulHandler();
    private final Services services;
    private final OcppEndpoint ocpp;
    private final Chores chores;
    private final Monitoring monitoring;
    private final Javalin http;
    private final ScheduledExecutorService ticker =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "ticker"));

    private Backend(Database database, Clock clock, Settings settings, Extension extension) {
        this.settings = settings;
        this.clock = clock;
        Charging charging = new Charging(database, clock);
        Equipment equipment = new Equipment(database, clock, charging);
        services = new Services(
                charging,
                new Sites(database, charging.loop()),
                new Sources(database, clock, charging.loop()),
                new Imports(database, charging.loop()),
                new Chargers(database, clock, charging.loop(), charging.remote()),
                new Circuits(database, charging.loop()),
                equipment,
                new Cards(database, clock),
                new Operators(database, clock, settings.adminToken),
                new Phones(database, clock),
                BackOffice.of(database, clock, charging, new PublicAddress(database, settings.publicUrl)));
        ocpp = new OcppEndpoint(
                charging.events(), equipment.registry(), equipment.frames(), clock, settings.trustedProxy);
        chores = new Chores(services.desk(), charging.loop());
        monitoring = new Monitoring(database, charging);
        http = Javalin.create(config -> configure(config, extension));
    }

    /** Starts listening. Nothing happens by the clock until {@link #tick} or {@link #keepTicking} is called. */
    public static Backend start(Database database, Clock clock, Settings settings, Extension extension) {
        Backend backend = new Backend(database, clock, settings, extension);
        try {
            backend.http.start();
        } catch (RuntimeException e) {
            backend.close();
            Throwable cause = e;
            while (cause.getCause() != null && !(cause instanceof Refusal)) {
                cause = cause.getCause();
            }
            if (cause instanceof Refusal refusal) {
                throw refusal;
            }
            String why = requireNonNullElse(cause.getMessage(), "the address is unknown");
            String ports = settings.port + (settings.tls == null ? "" : " or " + settings.tls.port());
            throw new IllegalStateException("Cannot listen on %s, port %s: %s".formatted(settings.bind, ports, why), e);
        }
        return backend;
    }

    public Services services() {
        return services;
    }

    /** Where a browser on this machine finds it. */
    public URI address() {
        String host = settings.bind.matches("0\\.0\\.0\\.0|::") ? "127.0.0.1" : settings.bind;
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + http.port());
    }

    /** The port with TLS, of a server that has one. */
    public int tlsPort() {
        return ((ServerConnector) http.jettyServer().server().getConnectors()[1]).getLocalPort();
    }

    /** Does whatever the clock has made due. */
    public void tick() {
        ocpp.tick();
        services.charging().tick();
        services.equipment().tick();
        services.sources().tick();
        chores.tick();
    }

    /** Ticks by itself from now on, for a clock that runs by itself. */
    public void keepTicking() {
        ClockWatch watch = new ClockWatch(clock, step -> {
            services.sources().clockStepped(step);
            services.charging().clockStepped(step);
        });
        Runnable work = () -> {
            Chores.attempt(watch::look);
            Chores.attempt(this::tick);
        };
        var unused = ticker.scheduleWithFixedDelay(work, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        services.charging().watchers().close();
        // New requests and chargers are turned away, /readyz included, while those in hand finish.
        requests.shutdown()
                .exceptionally(failure -> null)
                .completeOnTimeout(null, LAST_REQUESTS.toSeconds(), TimeUnit.SECONDS)
                .join();
        Threads.stop(ticker, LAST_REQUESTS);
        chores.close();
        services.sources().close();
        services.charging().windDown();
        http.stop();
        ocpp.close();
        services.charging().close();
        monitoring.close();
    }

    private void configure(JavalinConfig config, Extension extension) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.contextResolver.ip = new ClientAddress(settings.trustedProxy)::of;
        config.http.asyncTimeout = LONGEST_REQUEST.toMillis();
        config.jetty.addConnector((server, plain) -> new PlainConnector(server, plain, settings.bind, settings.port));
        Optional.ofNullable(settings.tls)
                .ifPresent(tls -> config.jetty.addConnector((server, plain) -> tls.connector(
                        server, plain, settings.bind, services.equipment().certificates()::authorities)));
        config.jetty.modifyServer(server -> {
            requests.setHandler(ocpp.handler(server));
            server.setHandler(requests);
        });

        RoutesConfig routes = config.routes;

        routes.before(request -> request.header("X-Content-Type-Options", "nosniff"));
        routes.exception(Exception.class, Backend::fail);
        routes.exception(HttpResponseException.class, Backend::fail);
        Callers callers = new Callers(
                services.operators(),
                services.phones(),
                settings.publicUrl,
                new PublicAddress(services.desk().database(), settings.publicUrl, settings.bind));
        monitoring.mount(routes, callers);
        Api.mount(routes, services, callers);
        Pages.mount(routes, services, callers);
        extension.mount(routes, services, callers);
    }

    private static void fail(Exception failure, Context request) {
        Problem problem = Problem.of(failure, request);
        if (request.path().startsWith("/api/")) {
            problem.send(request);
        } else {
            Html.send(request, problem);
        }
    }
}
