package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import org.chargeby.access.Phones;
import org.chargeby.charging.Views;
import org.chargeby.db.Database;
import org.chargeby.db.DeliveryRow;
import org.chargeby.db.EventRow;
import org.chargeby.db.Tx;
import org.chargeby.db.WebhookRow;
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
    /** The waits after each failed attempt. After one more, nearly two days on, it is given up. */
    private static final List<Duration> WAITS = LongStream.of(1, 5, 30, 120, 360, 720, 1440)
            .mapToObj(Duration::ofMinutes)
            .toList();

    /** {@code nextAttemptAt} is null once it is delivered or given up. */
    public record Delivery(
            long id,
            String event,
            String type,
            int attempts,
            @Nullable Instant nextAttemptAt,
            @Nullable Instant deliveredAt,
            @Nullable String lastError) {}

    /** What is left to do once the transaction has ended. */
    private interface Sending {
        void send() throws IOException;
    }

    private record Attempt(long deliveryId, Sending sending) {}

    private final Database database;
    private final Clock clock;
    private final Mail mail;
    private final Letters letters;
    private final Set<String> busy = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "courier");
        thread.setDaemon(true);
        return thread;
    });

    public Courier(Database database, Clock clock, Views views, Mail mail) {
        this.database = database;
        this.clock = clock;
        this.mail = mail;
        letters = new Letters(views, new Phones(database, clock));
    }

    /** Returns without waiting for any of it. */
    public void sendDue() {
        for (String target : database.get(tx -> tx.outbox().targetsDue(clock.instant()))) {
            if (busy.add(target)) {
                threads.execute(() -> serve(target));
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

    private void serve(String target) {
        try {
            while (!threads.isShutdown()) {
                Optional<Attempt> attempt = database.get(
                        tx -> tx.outbox().claimDelivery(target, clock.instant()).map(row -> prepare(tx, row)));
                if (attempt.isEmpty() || !carryOut(attempt.get())) {
                    return;
                }
            }
        } catch (RuntimeException e) {
            if (!threads.isShutdown()) {
                LOG.error("Cannot send what is due", e);
            }
        } finally {
            busy.remove(target);
        }
    }

    private Attempt prepare(Tx tx, DeliveryRow row) {
        row.dueAt = row.attempts < WAITS.size() ? clock.instant().plus(WAITS.get(row.attempts)) : null;
        row.attempts++;
        if (row.webhookId != null) {
            WebhookRow webhook = tx.get(WebhookRow.class, row.webhookId);
            String body = requireNonNull(row.body);
            return new Attempt(row.id, () -> WebhookSender.post(webhook, row.eventId, body, clock.instant()));
        }
        Optional<Sending> sending = mail.server(tx)
                .flatMap(server -> letters.write(tx, tx.get(EventRow.class, row.eventId), server.publicUrl())
                        .map(letter -> () -> mail.send(server, letter)));
        if (sending.isEmpty()) {
            tx.remove(row);
        }
        return new Attempt(row.id, sending.orElse(() -> {}));
    }

    private boolean carryOut(Attempt attempt) {
        Optional<String> failure = failureOf(attempt.sending);
        database.run(tx -> tx.find(DeliveryRow.class, attempt.deliveryId).ifPresent(row -> {
            row.lastError = failure.orElse(null);
            if (failure.isEmpty()) {
                row.dueAt = null;
                row.deliveredAt = clock.instant();
            }
        }));
        return failure.isEmpty();
    }

    private static Optional<String> failureOf(Sending sending) {
        try {
            sending.send();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()).replaceAll("\\p{Cntrl}", " "));
        }
    }
}
