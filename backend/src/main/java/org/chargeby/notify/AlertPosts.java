package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.chargeby.alerts.AlertNews;
import org.chargeby.alerts.AlertWords;
import org.chargeby.alerts.Bulletin;
import org.chargeby.db.AccountRow;
import org.chargeby.db.AlertPostRow;
import org.chargeby.db.Change;
import org.chargeby.db.ChatRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.setup.OfficeAlert;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The messages about alerts that are on their way. Each goes only to someone who is still to be told. */
record AlertPosts(Database database, Clock clock, Mail mail, Function<Tx, Optional<String>> address) implements Queue {
    private static final Logger LOG = LoggerFactory.getLogger(AlertPosts.class);

    /** One failure may be a restart at the other end. */
    private static final int FAILURES_BEFORE_ALERT = 2;

    @Override
    public List<String> targetsDue(Tx tx, Instant now) {
        return tx.alertPosts().targetsDue(now);
    }

    @Override
    public Optional<Attempt> claim(Tx tx, String target, Instant now) {
        return tx.alertPosts().claim(target, now).map(post -> {
            post.dueAt = news(post).isTest() ? null : Queue.nextTime(post.attempts, now);
            post.attempts++;
            return new Attempt(post.id, () -> write(post).send());
        });
    }

    @Override
    public void record(Tx tx, long id, Optional<String> failure, Instant now) {
        tx.find(AlertPostRow.class, id).ifPresent(post -> {
            post.lastError = failure.orElse(null);
            tx.changed(Change.site(post.siteId));
            String recipient = post.chatId != null
                    ? "chat " + post.chatId
                    : "account " + tx.get(AccountRow.class, requireNonNull(post.accountId)).name;
            if (failure.isEmpty()) {
                post.dueAt = null;
                post.deliveredAt = now;
                OfficeAlert.ALERTS_UNDELIVERED.withdraw(tx, post.siteId, recipient);
            } else if (post.attempts >= FAILURES_BEFORE_ALERT) {
                OfficeAlert.ALERTS_UNDELIVERED.raise(
                        tx,
                        post.siteId,
                        recipient,
                        "Alerts do not reach the %s: %s".formatted(recipient, failure.get()),
                        now);
            }
        });
    }

    /** It has its own transaction, so that a message that cannot be written waits its turn like one that bounces. */
    private Sending write(AlertPostRow post) throws IOException {
        try {
            return database.get(tx -> (post.chatId != null ? toChat(tx, post) : toAccount(tx, post)).orElseGet(() -> {
                tx.find(AlertPostRow.class, post.id).ifPresent(tx::remove);
                return () -> {};
            }));
        } catch (RuntimeException e) {
            LOG.error("Cannot write a message about the alerts of the site {}", post.siteId, e);
            throw new IOException("It could not be written; the server's log has the cause", e);
        }
    }

    private Optional<Sending> toChat(Tx tx, AlertPostRow post) {
        return tx.find(ChatRow.class, requireNonNull(post.chatId))
                .filter(chat -> AlertAudience.covers(chat.sites, post.siteId))
                .map(chat -> {
                    HttpPost request = ChatService.valueOf(chat.service)
                            .request(
                                    chat,
                                    bulletin(tx, post, new AlertWords(chat.language)),
                                    mail.server(tx)
                                            .map(Mail.Server::publicUrl)
                                            .or(() -> address.apply(tx))
                                            .map(origin -> link(origin, post)));
                    return () -> WebhookSender.post(request, chat.allowPrivateAddress);
                });
    }

    private Optional<Sending> toAccount(Tx tx, AlertPostRow post) {
        return tx.find(AccountRow.class, requireNonNull(post.accountId))
                .filter(account -> AlertAudience.isTold(account, post.siteId))
                .flatMap(account -> mail.server(tx).map(server -> {
                    AlertWords words = new AlertWords(account.language);
                    Bulletin bulletin = bulletin(tx, post, words);
                    Mail.Letter letter = new Mail.Letter(
                            requireNonNull(account.email),
                            bulletin.subject(),
                            String.join("\n\n", bulletin.text(), link(server.publicUrl(), post), words.say("footer")));
                    return () -> mail.send(server, letter);
                }));
    }

    private Bulletin bulletin(Tx tx, AlertPostRow post, AlertWords words) {
        return Bulletin.write(tx, post.siteId, news(post), words, clock.instant());
    }

    private static AlertNews news(AlertPostRow post) {
        return new AlertNews(post.raised, post.ended);
    }

    private static String link(String origin, AlertPostRow post) {
        return origin + "/#/sites/" + URLEncoder.encode(post.siteId, UTF_8).replace("+", "%20") + "/alerts";
    }
}
