package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.chargeby.access.Phones;
import org.chargeby.access.Throttle;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.input.RefusalCode;
import org.chargeby.words.Words;
import org.jspecify.annotations.Nullable;

/** Emails a pairing link to a driver who asks for one. The answer is the same whether or not anyone has the address. */
public record LinkRequests(Database database, Clock clock, Mail mail) {
    private static final int FROM_ONE_CALLER = 10;
    private static final int FOR_ONE_ADDRESS = 3;
    /** Beyond this a card's holder is sent no more, and the links that they have still work. */
    private static final int UNUSED_LINKS_A_DAY = 5;

    private static final int MOST_CARDS = 5;
    private static final Duration USEFUL = Duration.ofHours(1);

    /** {@code page} is the path of the connector's page that the link is to lead on to, if any. */
    public void ask(String email, Words words, @Nullable String page, String caller) {
        Mail.Server server = mail.server()
                .orElseThrow(() -> RefusalCode.NO_MAIL_SERVER.conflict(
                        "No mail server is set, so only an operator can give out a link"));
        new Throttle(database, clock, "requests for a link", FROM_ONE_CALLER).attempt(caller);
        new Throttle(database, clock, "requests for a link to this address", FOR_ONE_ADDRESS)
                .attempt(email.toLowerCase(Locale.ROOT));
        Instant now = clock.instant();
        database.run(tx -> {
            for (CardRow card : tx.phones().cardsAt(email, MOST_CARDS)) {
                if (tx.phones().unusedLinksSince(card.id, now.minus(Duration.ofDays(1))) < UNUSED_LINKS_A_DAY) {
                    String link = server.publicUrl() + "/pair/"
                            + new Phones(database, clock).newLink(tx, card.id).token()
                            + (page == null ? "" : "?then=" + URLEncoder.encode(page, UTF_8));
                    Messages.email(
                            tx,
                            new Mail.Letter(
                                    email,
                                    words.say("mail.link.subject"),
                                    words.say("mail.link", card.name) + "\n\n" + link),
                            card.id,
                            now,
                            USEFUL);
                }
            }
        });
    }
}
