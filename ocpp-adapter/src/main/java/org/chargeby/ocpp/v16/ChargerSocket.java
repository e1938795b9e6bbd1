package org.chargeby.ocpp.v16;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerRegistry.Admission.Admitted;
import org.chargeby.ocpp.Traffic;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One charger's WebSocket. It deals with one message at a time and reads at most one ahead, which keeps them in order
 * and pushes back on a charger that sends too much. No message, however broken, closes it, and nothing here may block.
 * Public only for Jetty.
 */
public final class ChargerSocket implements Session.Listener {
    /** What all sockets share. */
    record Shared(ChargerEvents events, Traffic traffic, Actions actions, Clock clock, Set<ChargerSocket> open) {}

    static final int MAX_MESSAGE_CHARS = 1 << 20;
    /** A charger that sends more in one second is not read again until the next. */
    static final int MAX_MESSAGES_PER_SECOND = 500;

    /**
     * Some chargers count silence as an error, and discard a message after three. Offline they keep it, so after this
     * many in a row that could not be stored the socket is closed.
     */
    private static final int MOST_UNSTORED = 2;

    private static final Logger LOG = LoggerFactory.getLogger(ChargerSocket.class);

    private final String id;
    private final Admitted admitted;
    private final boolean speaksOurProtocol;
    private final Shared shared;
    private final CallQueue calls;
    private final ChargerLink link;
    private final AtomicBoolean throttled = new AtomicBoolean();
    private volatile @Nullable Session session;
    private @Nullable StringBuilder parts;
    private volatile long second;
    private volatile Instant lastCall;
    private int messagesThisSecond;
    private int unstored;
    private boolean busy;
    private @Nullable String readAhead;
    private CompletableFuture<Void> announced = CompletableFuture.completedFuture(null);

    ChargerSocket(String id, Admitted admitted, boolean speaksOurProtocol, Shared shared, Executor replies) {
        this.id = id;
        this.admitted = admitted;
        this.speaksOurProtocol = speaksOurProtocol;
        this.shared = shared;
        calls = new CallQueue(shared.clock, this::send, replies);
        lastCall = shared.clock.instant();
        link = new Commands(id, calls, this::hangUp, () -> lastCall);
    }

    @Override
    public void onWebSocketOpen(Session opened) {
        session = opened;
        if (!speaksOurProtocol) {
            opened.close(StatusCode.PROTOCOL, "Only ocpp1.6 is spoken here", Callback.NOOP);
            opened.demand();
            return;
        }
        shared.open.add(this);
        announced = CompletableFuture.runAsync(() -> shared.events.connected(link), admitted.executor())
                .handle((done, failure) -> {
                    if (failure != null) {
                        LOG.warn("Cannot take on {}, which will dial again: {}", id, failure.toString());
                        hangUp();
                    }
                    opened.demand();
                    return null;
                });
    }

    @Override
    public void onWebSocketPartialText(String part, boolean last) {
        if (last && parts == null) {
            receive(part);
            return;
        }
        StringBuilder text = parts == null ? new StringBuilder() : parts;
        // One character past the limit is kept, to show that there was more.
        text.append(part, 0, Math.min(part.length(), MAX_MESSAGE_CHARS + 1 - text.length()));
        parts = last ? null : text;
        if (last) {
            receive(text.toString());
        } else {
            requireNonNull(session).demand();
        }
    }

    @Override
    public void onWebSocketPartialBinary(ByteBuffer part, boolean last, Callback callback) {
        callback.succeed();
        requireNonNull(session).demand();
    }

    @Override
    public void onWebSocketError(Throwable cause) {
        LOG.debug("The socket of {} failed: {}", id, cause.toString());
    }

    @Override
    public void onWebSocketClose(int status, String reason, Callback callback) {
        callback.succeed();
        calls.close();
        if (shared.open.remove(this)) {
            var unused = announced
                    .thenRunAsync(() -> shared.events.disconnected(link), admitted.executor())
                    .exceptionally(failure -> {
                        LOG.warn("Cannot note that {} has gone: {}", id, failure.toString());
                        return null;
                    });
        }
    }

    void tick() {
        calls.tick();
        if (shared.clock.instant().getEpochSecond() != second && throttled.compareAndSet(true, false)) {
            requireNonNull(session).demand();
        }
    }

    /** Asking for the next message from here, rather than once this one is answered, saves waking another thread. */
    private void receive(String text) {
        synchronized (this) {
            if (busy) {
                readAhead = text;
                return;
            }
            busy = true;
        }
        dealWith(text);
        readOn();
    }

    private void done() {
        String next;
        synchronized (this) {
            next = readAhead;
            readAhead = null;
            busy = next != null;
        }
        if (next != null) {
            dealWith(next);
            readOn();
        }
    }

    private void dealWith(String text) {
        Frame frame = Frame.parse(text);
        if (frame instanceof Frame.Call call) {
            lastCall = shared.clock.instant();
            log(true, call.action(), text);
            var unused = shared.actions
                    .answer(link, admitted, call)
                    .whenComplete((response, failure) ->
                            reply(call.action(), failure == null ? response : Actions.Response.NONE));
        } else if (frame instanceof Frame.Broken broken) {
            log(true, "", text);
            reply("", new Actions.Response(Frame.error(broken.id(), broken.error()), () -> {}));
        } else if (frame instanceof Frame.Reply reply) {
            log(true, calls.actionOf(reply), text);
            calls.answered(reply);
            done();
        } else {
            log(true, "", text);
            done();
        }
    }

    /**
     * A message is done only once its answer is out, so that a charger that does not read cannot make answers pile up.
     */
    private void reply(String action, Actions.Response response) {
        String frame = response.frame();
        if (frame == null) {
            if (++unstored >= MOST_UNSTORED) {
                hangUp();
            }
            done();
            return;
        }
        if (Actions.ABOUT_TRANSACTIONS.contains(action)) {
            unstored = 0;
        }
        log(false, action, frame);
        Runnable sent = () -> {
            calls.release();
            response.afterwards().run();
            done();
        };
        requireNonNull(session).sendText(frame, Callback.from(sent, failure -> hangUp()));
    }

    private void readOn() {
        long now = shared.clock.instant().getEpochSecond();
        messagesThisSecond = now == second ? messagesThisSecond + 1 : 1;
        second = now;
        if (messagesThisSecond >= MAX_MESSAGES_PER_SECOND) {
            throttled.set(true);
        } else {
            requireNonNull(session).demand();
        }
    }

    private void log(boolean fromCharger, String action, String frame) {
        shared.traffic.passed(id, fromCharger, action, Secrets.removedFrom(action, frame));
    }

    private void send(String action, String text) {
        log(false, action, text);
        requireNonNull(session).sendText(text, Callback.NOOP);
    }

    private void hangUp() {
        requireNonNull(session).disconnect();
    }
}
