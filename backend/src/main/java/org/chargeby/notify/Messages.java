package org.chargeby.notify;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.MessageRow;
import org.chargeby.db.Tx;
import org.jspecify.annotations.Nullable;

/** What has been written to people, and is on its way. */
record Messages(Mail mail) implements Queue {
    private static final String EMAIL = "EMAIL";

    /** Queues an email, which is not sent once it is of no more use. It goes when its reader's card is erased. */
    static void email(Tx tx, Mail.Letter letter, @Nullable Long cardId, Instant now, Duration useful) {
        MessageRow row = new MessageRow();
        row.channel = EMAIL;
        row.recipient = letter.to();
        row.subject = letter.subject();
        row.text = letter.text();
        row.cardId = cardId;
        row.queuedAt = now;
        row.usefulUntil = now.plus(useful);
        row.dueAt = now;
        tx.add(row);
    }

    @Override
    public List<String> targetsDue(Tx tx, Instant now) {
        return tx.messages().channelsDue(now);
    }

    @Override
    public Optional<Attempt> claim(Tx tx, String channel, Instant now) {
        return tx.messages().claim(channel, now).map(row -> {
            row.dueAt = Queue.nextTime(row.attempts++, now);
            if (!now.isBefore(row.usefulUntil)) {
                tx.remove(row);
                return new Attempt(row.id, () -> {});
            }
            Optional<Mail.Server> server = mail.server(tx);
            return new Attempt(
                    row.id,
                    () -> mail.send(
                            server.orElseThrow(() -> new IOException("No mail server is set")),
                            new Mail.Letter(row.recipient, row.subject, row.text)));
        });
    }

    @Override
    public void record(Tx tx, long id, Optional<String> failure, Instant now) {
        tx.find(MessageRow.class, id).ifPresent(row -> {
            row.lastError = failure.orElse(null);
            if (failure.isEmpty()) {
                row.dueAt = null;
                row.deliveredAt = now;
                // It may hold a link that lets its reader in.
                row.text = "";
            }
        });
    }
}
