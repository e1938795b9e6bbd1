package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.model.Request;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.jspecify.annotations.Nullable;

/** Our calls to one charger. Only one is out at a time, and an answer that comes after its timeout is dropped. */
final class CallQueue {
    static final Duration TIMEOUT = Duration.ofSeconds(30);
    /** Some chargers reboot if called before their boot is confirmed, but others never speak first. */
    static final Duration FIRST_WORD = Duration.ofSeconds(20);

    private static final int MAX_WAITING = 200;

    /** Stands for the reply to a call that was never sent. */
    private static final Frame.Reply UNSENT = new Frame.Reply("", new com.google.gson.JsonObject(), null);

    private record Call(
            String id, String action, String frame, Instant sendBy, CompletableFuture<Optional<Frame.Reply>> reply) {}

    private final Clock clock;
    private final Executor executor;
    /** Takes an action and its frame. */
    private final BiConsumer<String, String> socket;

    private final Deque<Call> waiting = new ArrayDeque<>();
    private @Nullable Call out;
    /** When the call that is out, or the wait for the charger's first word, times out. */
    private Instant patienceEnds;

    private boolean held = true;
    private boolean closed;

    /** Whoever waits for a reply goes on by the executor, so that they cannot hold up the thread that reads sockets. */
    CallQueue(Clock clock, BiConsumer<String, String> socket, Executor executor) {
        this.executor = executor;
        this.clock = clock;
        this.socket = socket;
        patienceEnds = clock.instant().plus(FIRST_WORD);
    }

    CompletableFuture<Answer> command(Request request) {
        return call(request).thenApply(Frame.Reply::answer);
    }

    /**
     * A limit goes before everything else that waits, or not at all. Only the word Accepted shows that it is in force.
     */
    CompletableFuture<Answer> limit(Request request, Instant sendBy) {
        return queue(request, sendBy, waiting::addFirst)
                .thenApply(reply -> reply.filter(UNSENT::equals).isPresent()
                        ? Answer.UNSENT
                        : Frame.Reply.answer(reply.filter(given -> given.errorCode() != null
                                || given.fields().text("status").isPresent())));
    }

    /** Completes with the reply, or with nothing if none came. */
    CompletableFuture<Optional<Frame.Reply>> call(Request request) {
        return queue(request, Instant.MAX, waiting::addLast);
    }

    private CompletableFuture<Optional<Frame.Reply>> queue(Request request, Instant sendBy, Consumer<Call> place) {
        String id = UUID.randomUUID().toString();
        String action = action(request);
        Call call =
                new Call(id, action, Frame.call(id, action, Messages.json(request)), sendBy, new CompletableFuture<>());
        synchronized (this) {
            if (closed || waiting.size() >= MAX_WAITING) {
                return CompletableFuture.completedFuture(Optional.empty());
            }
            place.accept(call);
        }
        sendNext();
        return call.reply;
    }

    void sendStrayAnswer() {
        socket.accept("", Frame.result(UUID.randomUUID().toString(), "{}"));
    }

    /** The charger has had an answer, so it may now be called. */
    void release() {
        synchronized (this) {
            held = false;
        }
        sendNext();
    }

    /** The action that a reply answers, or nothing for a stray. */
    synchronized String actionOf(Frame.Reply reply) {
        return out != null && out.id.equals(reply.id()) ? out.action : "";
    }

    void answered(Frame.Reply reply) {
        finish(call -> call.id.equals(reply.id()), Optional.of(reply));
    }

    void tick() {
        synchronized (this) {
            held &= !outOfPatience();
        }
        finish(call -> outOfPatience(), Optional.empty());
    }

    synchronized boolean isOpen() {
        return !closed;
    }

    void close() {
        List<Call> abandoned;
        synchronized (this) {
            closed = true;
            abandoned = new ArrayList<>(waiting);
            waiting.clear();
        }
        finish(call -> true, Optional.empty());
        abandoned.forEach(call -> complete(call, Optional.empty()));
    }

    private static String action(Request request) {
        String name = request.getClass().getSimpleName();
        return name.substring(0, name.length() - "Request".length());
    }

    private boolean outOfPatience() {
        Instant now = clock.instant();
        // No wait is longer than the timeout, unless the clock has been set back.
        return !now.isBefore(patienceEnds) || now.isBefore(patienceEnds.minus(TIMEOUT.multipliedBy(2)));
    }

    /** Others' code, the socket's included, runs outside the lock. */
    private void finish(Predicate<Call> over, Optional<Frame.Reply> reply) {
        Call finished = null;
        synchronized (this) {
            if (out != null && over.test(out)) {
                finished = out;
                out = null;
            }
        }
        if (finished != null) {
            complete(finished, reply);
        }
        sendNext();
    }

    private void complete(Call call, Optional<Frame.Reply> reply) {
        executor.execute(() -> call.reply.complete(reply));
    }

    private void sendNext() {
        Call next;
        synchronized (this) {
            if (held || out != null || waiting.isEmpty()) {
                return;
            }
            next = waiting.remove();
            out = next;
            patienceEnds = clock.instant().plus(TIMEOUT);
        }
        if (clock.instant().isAfter(next.sendBy)) {
            finish(next::equals, Optional.of(UNSENT));
        } else {
            socket.accept(next.action, next.frame);
        }
    }
}
