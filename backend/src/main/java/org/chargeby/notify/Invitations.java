package org.chargeby.notify;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.access.Phones;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Gives drivers the link that pairs their phone, by email where that can be done. */
public final class Invitations {
    /** {@code emailedTo} is null if the link has to be handed over in another way. */
    public record Invitation(
            String url, Instant expiresAt, @Nullable String emailedTo) {}

    private final Database database;
    private final Clock clock;
    private final Mail mail;

    public Invitations(Database database, Clock clock, Mail mail) {
        this.database = database;
        this.clock = clock;
        this.mail = mail;
    }

    /** {@code origin} is what the link begins with. */
    public Invitation invite(String idTag, String origin, boolean byEmail) {
        return database.get(tx -> invite(tx, Known.card(tx, idTag), origin, byEmail));
    }

    /** Emails every driver who has an address and no paired phone, and returns how many that is. */
    public int inviteAll(String origin) {
        return database.get(tx -> {
            if (mail.server(tx).isEmpty()) {
                throw Refusal.conflict("No mail server is set");
            }
            List<CardRow> cards = tx.people().withoutPhone();
            for (CardRow card : cards) {
                var unused = invite(tx, card, origin, true);
                // Otherwise every query would look through all the rows so far for changes.
                tx.flushAndForget();
            }
            return cards.size();
        });
    }

    private Invitation invite(Tx tx, CardRow card, String origin, boolean byEmail) {
        Phones.Link link = new Phones(database, clock).newLink(tx, card.id);
        String url = origin + "/pair/" + link.token();
        Optional<Addressee> to = Addressee.ofCard(tx, card)
                .filter(any -> byEmail && mail.server(tx).isPresent());
        to.ifPresent(reader -> Messages.email(
                tx,
                new Mail.Letter(
                        reader.address(),
                        reader.words().say("invitation.subject"),
                        reader.words().say("invitation", reader.name()) + "\n\n" + url),
                card.id,
                clock.instant(),
                Duration.between(clock.instant(), link.expiresAt())));
        return new Invitation(url, link.expiresAt(), to.map(Addressee::address).orElse(null));
    }
}
