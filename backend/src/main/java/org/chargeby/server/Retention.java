package org.chargeby.server;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.chargeby.db.Database;
import org.chargeby.people.PersonalData;

/** Drops what would otherwise be kept for ever, much of which names a person. Sessions and the ledger stay. */
record Retention(Database database, Clock clock, PersonalData personalData) {
    /** As long as the samples that explain them. */
    private static final Duration STRAY_MESSAGES = Duration.ofDays(91);

    private static final Duration DISMISSED_ALERTS = Duration.ofDays(91);
    private static final Duration UNDOABLE_IMPORTS = Duration.ofDays(91);
    private static final Duration ALERT_POSTS = Duration.ofDays(30);
    private static final Duration REFUSED_LOGINS = Duration.ofDays(30);
    /** Time to send a guest their bill, and to be paid. */
    private static final Duration GUESTS = Duration.ofDays(180);
    /** A year, and the time to close its books. */
    private static final Duration RECORDS = Duration.ofDays(400);

    /** Each costs a pass over the audit log. */
    private static final int GUESTS_AT_ONCE = 200;

    void sweep() {
        Instant now = clock.instant();
        database.run(tx -> {
            tx.fleet().lockName("retention");
            tx.expiry().dropStrayMessages(now.minus(STRAY_MESSAGES));
            tx.expiry().dropAlerts(now.minus(DISMISSED_ALERTS), now.minus(RECORDS));
            tx.expiry().dropAlertPosts(now.minus(ALERT_POSTS));
            tx.imports().dropBefore(now.minus(UNDOABLE_IMPORTS));
            tx.expiry().dropAudit(now.minus(RECORDS));
            tx.expiry().dropPastPayers(now.minus(RECORDS));
            tx.expiry().dropRefusedLogins(now.minus(REFUSED_LOGINS));
        });
        for (String idTag : database.get(tx -> tx.expiry().guestsGone(now.minus(GUESTS), GUESTS_AT_ONCE))) {
            Chores.attempt(() -> personalData.eraseIfPresent(idTag));
        }
    }
}
