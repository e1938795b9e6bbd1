package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.chargeby.db.CardRow;
import org.chargeby.db.EventRow;
import org.chargeby.db.PushRow;
import org.chargeby.db.PushSubscriptionRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/**
 * The notices that are on their way to phones. Each push service is a target of its own.
 *
 * @param allowPrivate false on a server, since any driver can name a host
 */
record Pushes(PushSubscriptions subscriptions, Letters letters, boolean allowPrivate) implements Queue {
    private static final Duration NEWS_KEEPS = Duration.ofHours(1);
    /** A push has room for about 4,000 bytes, and a phone shows far less. */
    private static final int LONGEST_TEXT = 500;

    private static final Set<Integer> UNSUBSCRIBED = Set.of(404, 410);

    /** Queues an event for each phone whose driver wants to be told of it. */
    static void queue(Tx tx, EventRow event, Instant dueAt) {
        Letters.addressee(tx, event).ifPresent(card -> queue(tx, card.id, event.id, null, dueAt, NEWS_KEEPS));
    }

    static void queue(Tx tx, long cardId, Notice notice, Instant now, Duration useful) {
        queue(tx, cardId, null, Json.write(notice), now, useful);
    }

    private static void queue(
            Tx tx, long cardId, @Nullable Long eventId, @Nullable String notice, Instant dueAt, Duration useful) {
        for (PushSubscriptionRow phone : tx.phones().subscriptions(cardId)) {
            PushRow row = new PushRow();
            row.phoneId = phone.phoneId;
            row.eventId = eventId;
            row.notice = notice;
            row.usefulUntil = dueAt.plus(useful);
            row.dueAt = dueAt;
            tx.add(row);
        }
    }

    @Override
    public List<String> targetsDue(Tx tx, Instant now) {
        return tx.phones().pushServicesDue(now);
    }

    @Override
    public Optional<Attempt> claim(Tx tx, String service, Instant now) {
        return tx.phones().claimPush(service, now).map(row -> {
            row.dueAt = requireNonNullElse(Queue.nextTime(row.attempts++, now), row.usefulUntil);
            PushSubscriptionRow phone = tx.get(PushSubscriptionRow.class, row.phoneId);
            CardRow card = tx.get(CardRow.class, phone.cardId);
            Optional<Notice> notice =
                    card.blocked || !now.isBefore(row.usefulUntil) ? Optional.empty() : notice(tx, row, card);
            if (notice.isEmpty()) {
                tx.remove(row);
                return new Attempt(row.id, () -> {});
            }
            HttpPost request = request(phone, notice.get(), subscriptions.keys(tx), now, row.usefulUntil);
            return new Attempt(row.id, () -> send(request, phone.phoneId));
        });
    }

    @Override
    public void record(Tx tx, long id, Optional<String> failure, Instant now) {
        if (failure.isEmpty()) {
            tx.find(PushRow.class, id).ifPresent(tx::remove);
        }
    }

    private Optional<Notice> notice(Tx tx, PushRow row, CardRow card) {
        return row.eventId == null
                ? Optional.of(Json.read(requireNonNull(row.notice), Notice.class))
                : letters.notice(tx, tx.get(EventRow.class, row.eventId), card);
    }

    private static HttpPost request(
            PushSubscriptionRow phone, Notice notice, PushCrypto.Keys keys, Instant now, Instant until) {
        String text = notice.text()
                .replace("\n\n", "\n")
                .codePoints()
                .limit(LONGEST_TEXT)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        byte[] plain =
                Json.write(new Notice(notice.title(), text, notice.page())).getBytes(UTF_8);
        HttpPost request = new HttpPost(phone.endpoint);
        request.setHeader(
                "Authorization", PushCrypto.authorization(keys, phone.service, phone.sender, now.plus(NEWS_KEEPS)));
        request.setHeader("TTL", Duration.between(now, until).toSeconds());
        request.setHeader("Urgency", "high");
        request.setEntity(new ByteArrayEntity(
                PushCrypto.encrypt(plain, phone.publicKey, phone.authSecret),
                ContentType.APPLICATION_OCTET_STREAM,
                "aes128gcm"));
        return request;
    }

    private void send(HttpPost request, long phoneId) throws IOException {
        int status = WebhookSender.exchange(request, allowPrivate);
        if (UNSUBSCRIBED.contains(status)) {
            subscriptions.remove(phoneId);
        } else if (status / 100 != 2) {
            throw new IOException("The answer was " + status);
        }
    }
}
