package org.chargeby.ocpp.v16;

import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerRegistry;
import org.chargeby.ocpp.ChargerRegistry.Admission;
import org.chargeby.ocpp.Traffic;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.NanoTime;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where chargers connect: {@code /ocpp/{chargerId}}. */
public final class OcppEndpoint implements AutoCloseable {
    static final Duration HEARTBEAT = Duration.ofMinutes(5);

    private static final Logger LOG = LoggerFactory.getLogger(OcppEndpoint.class);
    private static final String PROTOCOL = "ocpp1.6";
    private static final int DOOR_THREADS = 2;
    private static final int MOST_AT_THE_DOOR = 20_000;

    /** A charger that has waited longer, in real time, has most likely given up and knocked again. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private final ChargerRegistry registry;
    private final Predicate<InetAddress> trustedProxy;
    private final ChargerSocket.Shared shared;
    private final Set<ChargerSocket> sockets = ConcurrentHashMap.newKeySet();
    /** Checks who knocks, apart from Jetty's threads, so that a rush of chargers holds up nothing else. */
    private final ExecutorService door = new ThreadPoolExecutor(
            DOOR_THREADS,
            DOOR_THREADS,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_AT_THE_DOOR),
            work -> new Thread(work, "door"));

    /** {@code trustedProxy} says whose word to take for a charger's TLS, certificate and address. */
    public OcppEndpoint(
            ChargerEvents events,
            ChargerRegistry registry,
            Traffic traffic,
            Clock clock,
            Predicate<InetAddress> trustedProxy) {
        this.registry = registry;
        this.trustedProxy = trustedProxy;
        shared = new ChargerSocket.Shared(events, traffic, new Actions(events, registry, clock), clock, sockets);
    }

    /** A handler that takes the chargers' requests, and passes all others to the one that it wraps. */
    public Handler.Wrapper handler(Server server) {
        ServerWebSocketContainer container = ServerWebSocketContainer.ensure(server);
        container.setIdleTimeout(HEARTBEAT.multipliedBy(3).plusSeconds(30));
        return new Handler.Wrapper() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) throws Exception {
                if (!request.getHttpURI().getPath().startsWith("/ocpp/")) {
                    return super.handle(request, response, callback);
                }
                // The port's own limit on silence is shorter than the wait, and may strike just as the socket opens.
                request.getConnectionMetaData()
                        .getConnection()
                        .getEndPoint()
                        .setIdleTimeout(2 * LONGEST_WAIT.toMillis());
                try {
                    door.execute(() -> knock(container, request, response, callback));
                } catch (RejectedExecutionException full) {
                    putOff(response, callback);
                }
                return true;
            }
        };
    }

    /** Does what the clock has made due, such as giving up on a call. Call it about once a second. */
    public void tick() {
        sockets.forEach(ChargerSocket::tick);
    }

    @Override
    public void close() {
        door.shutdownNow();
    }

    private void knock(ServerWebSocketContainer container, Request request, Response response, Callback callback) {
        try {
            if (NanoTime.secondsSince(request.getBeginNanoTime()) >= LONGEST_WAIT.toSeconds()) {
                putOff(response, callback);
            } else if (!container.upgrade(this::upgrade, request, response, callback)) {
                refuse(
                        response,
                        callback,
                        HttpStatus.UPGRADE_REQUIRED_426,
                        "This is a WebSocket address, for a charger that speaks OCPP 1.6J.");
            }
        } catch (RuntimeException e) {
            callback.failed(e);
        }
    }

    private @Nullable Object upgrade(ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
        Handshake handshake = new Handshake(request, trustedProxy);
        String id = handshake.chargerId();
        Admission admission;
        try {
            admission = registry.admit(id, handshake);
        } catch (RuntimeException e) {
            LOG.warn("Cannot check the charger {}: {}", id, e.toString());
            return putOff(response, callback);
        }
        if (admission instanceof Admission.Admitted admitted) {
            // A charger that names no subprotocol is taken to speak ours. One that names only others is let in without
            // the header and then closed, as the specification asks.
            boolean agreed = request.hasSubProtocol(PROTOCOL);
            if (agreed) {
                response.setAcceptedSubProtocol(PROTOCOL);
            }
            // Compression would cost each socket far more memory than its small frames save.
            response.setExtensions(List.of());

            return new ChargerSocket(
                    id,
                    admitted,
                    agreed || request.getSubProtocols().isEmpty(),
                    shared,
                    request.getComponents().getExecutor());
        }
        if (admission instanceof Admission.Refused refused) {
            response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"ChargeBy\"");
            return refuse(response, callback, HttpStatus.UNAUTHORIZED_401, refused.why());
        }
        return refuse(response, callback, HttpStatus.NOT_FOUND_404, "This charger is not registered.");
    }

    private static @Nullable Object putOff(Response response, Callback callback) {
        response.getHeaders().put(HttpHeader.CONNECTION, "close");
        return refuse(response, callback, HttpStatus.SERVICE_UNAVAILABLE_503, "Try again shortly.");
    }

    private static @Nullable Object refuse(Response response, Callback callback, int status, String why) {
        response.setStatus(status);
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
        Content.Sink.write(response, true, why + "\n", callback);
        return null;
    }
}
