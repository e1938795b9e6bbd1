package org.chargeby.notify;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.chargeby.access.Phones;
import org.chargeby.charging.Views;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends what is due, at least once. Each webhook and the mail server have a thread of their own while there is work for
 * them, so a dead one delays no other. A delivery is given its next time before it is sent: that keeps other servers
 * off it without a lock held across the network, and it is tried again even if this server dies.
 */
public final class Courier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

    /** {@code nextAttemptAt} is null once it is delivered or given up. */
    public record Delivery(
            long id,
            String event,
            String type,
            int attempts,
            @Nullable Instant nextAttemptAt,
            @Nullable Instant deliveredAt,
            @Nullable String lastError) {}

    /** One thread's work. */
    private record Lane(Queue queue, String target) {}

    private final Database database;
    private final Clock clock;
    private final List<Queue> queues;
    private final Set<Lane> busy = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "courier");
        thread.setDaemon(true);
        return thread;
    });

    public Courier(Database database, Clock clock, Views views, Mail mail) {
        this(database, clock, views, mail, tx -> Optional.empty());
    }

    /** {@code address} gives what a chat's links begin with where there is no mail server to say. */
    public Courier(Database database, Clock clock, Views views, Mail mail, Function<Tx, Optional<String>> address) {
        this.database = database;
        this.clock = clock;
        Letters letters = new Letters(views, new Phones(database, clock));
        queues = List.of(
                new Deliveries(mail, letters, clock),
                new Pushes(new PushSubscriptions(database), letters, false),
                new Messages(mail),
                new AlertPosts(database, clock, mail, address));
    }

    /** Returns without waiting for any of it. */
    public void sendDue() {
        List<Lane> due = database.get(tx -> queues.stream()
                .flatMap(queue -> queue.targetsDue(tx, clock.instant()).stream().map(target -> new Lane(queue, target)))
                .toList());
        for (Lane lane : due) {
            if (busy.add(lane)) {
                threads.execute(() -> serve(lane));
            }
        }
    }

    /** Newest first. The target is a webhook's id, or {@link org.chargeby.db.OutboxQueries#EMAIL}. */
    public List<Delivery> deliveries(String target, long beforeId, int most) {
        return database.get(tx -> tx.outbox().deliveries(target, beforeId, most)).stream()
                .map(row -> new Delivery(
                        row.id,
                        "evt_" + row.eventId,
                        row.type,
                        row.attempts,
                        row.dueAt,
                        row.deliveredAt,
                        row.lastError))
                .toList();
    }

    /** Tries again now whatever has not been delivered, and returns how much that is. */
    public int retry(String target) {
        return database.get(tx -> tx.outbox().retry(target, clock.instant()));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void serve(Lane lane) {
        try {
            while (!threads.isShutdown()) {
                Optional<Queue.Attempt> attempt =
                        database.get(tx -> lane.queue.claim(tx, lane.target, clock.instant()));
                if (attempt.isEmpty() || !carryOut(lane.queue, attempt.get())) {
                    return;
                }
            }
        } catch (RuntimeException e) {
            if (!threads.isShutdown()) {
                LOG.error("Cannot send what is due", e);
            }
        } finally {
            busy.remove(lane);
        }
    }

    private boolean carryOut(Queue queue, Queue.Attempt attempt) {
        Optional<String> failure = failureOf(attempt.sending());
        database.run(tx -> queue.record(tx, attempt.id(), failure, clock.instant()));
        return failure.isEmpty();
    }

    private static Optional<String> failureOf(Queue.Sending sending) {
        try {
            sending.send();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()).replaceAll("\\p{Cntrl}", " "));
        }
    }
}
