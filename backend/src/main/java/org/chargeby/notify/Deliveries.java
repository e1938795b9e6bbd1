package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.DeliveryRow;
import org.chargeby.db.EventRow;
import org.chargeby.db.Tx;
import org.chargeby.db.WebhookRow;

/** The events that are on their way to webhooks, or to drivers as emails. */
record Deliveries(Mail mail, Letters letters, Clock clock) implements Queue {
    @Override
    public List<String> targetsDue(Tx tx, Instant now) {
        return tx.outbox().targetsDue(now);
    }

    @Override
    public Optional<Attempt> claim(Tx tx, String target, Instant now) {
        return tx.outbox().claimDelivery(target, now).map(row -> {
            row.dueAt = Queue.nextTime(row.attempts++, now);
            return new Attempt(row.id, sending(tx, row));
        });
    }

    @Override
    public void record(Tx tx, long id, Optional<String> failure, Instant now) {
        tx.find(DeliveryRow.class, id).ifPresent(row -> {
            row.lastError = failure.orElse(null);
            if (failure.isEmpty()) {
                row.dueAt = null;
                row.deliveredAt = now;
            }
        });
    }

    private Sending sending(Tx tx, DeliveryRow row) {
        if (row.webhookId != null) {
            WebhookRow webhook = tx.get(WebhookRow.class, row.webhookId);
            String body = requireNonNull(row.body);
            return () -> WebhookSender.post(webhook, row.eventId, body, clock.instant());
        }
        Optional<Sending> sending = mail.server(tx)
                .flatMap(server -> letters.write(tx, tx.get(EventRow.class, row.eventId), server.publicUrl())
                        .map(letter -> () -> mail.send(server, letter)));
        if (sending.isEmpty()) {
            tx.remove(row);
        }
        return sending.orElse(() -> {});
    }
}
