package org.chargeby.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.chargeby.db.AccountRow;
import org.chargeby.db.Tx;

/** The links with which an account's holder chooses a new password. Each works once. */
public final class PasswordLinks {
    public static final Duration LIFE = Duration.ofHours(1);

    /** What the path of each begins with. */
    public static final String PAGE = "/set-up/password/";

    /** So that a stranger cannot fill a mailbox. Earlier links stay good, so nor can they lock its owner out. */
    private static final int MOST_AT_ONCE = 3;

    private PasswordLinks() {}

    /** The path of a new link. */
    public static String issue(Tx tx, AccountRow account, Instant now) {
        return PAGE
                + Secret.PASSWORD_LINK
                        .issue(tx, now, row -> row.accountId = account.id)
                        .token();
    }

    /** The same for someone who has only asked, unless the account has had enough of them lately. */
    public static Optional<String> issueOnRequest(Tx tx, AccountRow account, Instant now) {
        tx.fleet().lockName("accounts");
        long lately = Secret.PASSWORD_LINK.of(tx, account).stream()
                .filter(link -> link.createdAt.plus(LIFE).isAfter(now))
                .count();
        return lately < MOST_AT_ONCE ? Optional.of(issue(tx, account, now)) : Optional.empty();
    }
}
