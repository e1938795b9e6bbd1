package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import org.chargeby.access.PasswordLinks;
import org.chargeby.access.SingleSignOn;
import org.chargeby.access.Throttle;
import org.chargeby.alerts.AlertWords;
import org.chargeby.db.AccountRow;
import org.chargeby.db.Database;
import org.chargeby.input.Refusal;

/** Emails a link to someone who has forgotten their password. */
public record PasswordMail(Database database, Clock clock, Mail mail) {
    private static final int MOST_FROM_AN_ADDRESS = 10;

    /** Refuses for reasons that are the same whichever name is asked for. */
    public void admit(String clientAddress) {
        new Throttle(database, clock, "requests for a link", MOST_FROM_AN_ADDRESS).attempt(clientAddress);
        if (mail.server().isEmpty()) {
            throw Refusal.conflict("This server sends no email; ask an administrator for a new password");
        }
    }

    /**
     * Writes to each account of that name or address. The link begins with the address that an administrator has set,
     * and never with one from the request, which a stranger could choose.
     */
    public void send(String nameOrAddress) {
        // Someone whom the organisation has locked out must not get back in with a password that they never had.
        boolean needsPassword = new SingleSignOn(database).provider().isPresent();
        Instant now = clock.instant();
        database.run(tx -> mail.server(tx)
                .ifPresent(server -> tx.access().accounts().stream()
                        .filter(account -> account.email != null && (account.passwordHash != null || !needsPassword))
                        .filter(account -> nameOrAddress.equalsIgnoreCase(account.name)
                                || nameOrAddress.equalsIgnoreCase(account.email))
                        .forEach(account -> PasswordLinks.issueOnRequest(tx, account, now)
                                .ifPresent(path -> Messages.email(
                                        tx,
                                        letter(account, server.publicUrl() + path),
                                        null,
                                        now,
                                        PasswordLinks.LIFE)))));
    }

    private static Mail.Letter letter(AccountRow account, String link) {
        AlertWords words = new AlertWords(account.language);
        return new Mail.Letter(
                requireNonNull(account.email),
                words.say("password.subject"),
                words.say("password.text", account.name, link));
    }
}
