package org.chargeby.notify;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chargeby.access.Throttle;
import org.chargeby.alerts.AlertNews;
import org.chargeby.db.AccountRow;
import org.chargeby.db.AlertPostRow;
import org.chargeby.db.ChatRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who hears of a site's alerts. It queues a message for each of them when there is news. */
public record AlertAudience(Database database, Clock clock, Mail mail) {
    private static final Logger LOG = LoggerFactory.getLogger(AlertAudience.class);
    private static final int MOST_TESTS = 5;

    /** Why an account that may see the site is told nothing. */
    public enum Silence {
        NO_ADDRESS,
        SWITCHED_OFF,
        NO_MAIL_SERVER
    }

    /** How the newest message went. With neither a delivery nor an error, it is on its way. */
    public record LastMessage(
            Instant queuedAt,
            @Nullable Instant deliveredAt,
            @Nullable String error,
            @Nullable Instant nextAttemptAt) {}

    /** An account or a chat. {@code way} is EMAIL or a {@link ChatService}. */
    public record Recipient(
            String name,
            String way,
            @Nullable Silence silence,
            @Nullable LastMessage last) {}

    public List<Recipient> of(String siteId) {
        return database.get(tx -> {
            List<AlertPostRow> latest = tx.alertPosts().latest(Known.site(tx, siteId).id);
            boolean sendsEmail = mail.server(tx).isPresent();
            return Stream.concat(
                            accounts(tx, siteId)
                                    .map(account -> new Recipient(
                                            account.name,
                                            "EMAIL",
                                            silence(account, sendsEmail),
                                            last(latest, post -> Objects.equals(post.accountId, account.id)))),
                            chats(tx, siteId)
                                    .map(chat -> new Recipient(
                                            chat.id,
                                            chat.service,
                                            null,
                                            last(latest, post -> chat.id.equals(post.chatId)))))
                    .toList();
        });
    }

    /** Queues a test for everyone who would be told, and returns how many they are. */
    public int test(String siteId) {
        new Throttle(database, clock, "tests", MOST_TESTS).attempt(siteId);
        int queued = database.get(tx -> queue(tx, Known.site(tx, siteId).id, AlertNews.TEST, clock.instant()));
        if (queued == 0) {
            throw Refusal.conflict("Nobody would be told of this site's alerts");
        }
        return queued;
    }

    /** Queues whatever news is due. A site at which that fails holds up no other. */
    public void watch() {
        for (String siteId : database.get(tx -> AlertNews.sitesDue(tx, clock.instant()))) {
            try {
                Instant now = clock.instant();
                database.run(tx -> AlertNews.take(tx, siteId, now).ifPresent(news -> queue(tx, siteId, news, now)));
            } catch (RuntimeException e) {
                if (Database.isOutage(e)) {
                    throw e;
                }
                LOG.error("Cannot tell of the alerts of the site {}", siteId, e);
            }
        }
    }

    static boolean isTold(AccountRow account, String siteId) {
        return covers(account.sites, siteId) && silence(account, true) == null;
    }

    static boolean covers(@Nullable List<String> sites, String siteId) {
        return sites == null || sites.contains(siteId);
    }

    private int queue(Tx tx, String siteId, AlertNews news, Instant now) {
        boolean sendsEmail = mail.server(tx).isPresent();
        List<AlertPostRow> posts = Stream.concat(
                        accounts(tx, siteId)
                                .filter(account -> silence(account, sendsEmail) == null)
                                .map(account -> post(account.id, null)),
                        chats(tx, siteId).map(chat -> post(null, chat.id)))
                .toList();
        for (AlertPostRow post : posts) {
            post.siteId = siteId;
            post.raised = news.raised();
            post.ended = news.ended();
            post.queuedAt = now;
            post.dueAt = now;
            tx.add(post);
        }
        return posts.size();
    }

    private static AlertPostRow post(@Nullable Long accountId, @Nullable String chatId) {
        AlertPostRow post = new AlertPostRow();
        post.accountId = accountId;
        post.chatId = chatId;
        return post;
    }

    private static Stream<AccountRow> accounts(Tx tx, String siteId) {
        return tx.access().accounts().stream().filter(account -> covers(account.sites, siteId));
    }

    private static Stream<ChatRow> chats(Tx tx, String siteId) {
        return tx.alertPosts().chats().stream().filter(chat -> covers(chat.sites, siteId));
    }

    private static @Nullable Silence silence(AccountRow account, boolean sendsEmail) {
        if (account.email == null) {
            return Silence.NO_ADDRESS;
        }
        if (!account.alertEmails) {
            return Silence.SWITCHED_OFF;
        }
        return sendsEmail ? null : Silence.NO_MAIL_SERVER;
    }

    private static @Nullable LastMessage last(List<AlertPostRow> latest, Predicate<AlertPostRow> own) {
        return latest.stream()
                .filter(own)
                .findFirst()
                .map(post -> new LastMessage(post.queuedAt, post.deliveredAt, post.lastError, post.dueAt))
                .orElse(null);
    }
}
