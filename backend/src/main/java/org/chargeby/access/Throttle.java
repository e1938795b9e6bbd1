package org.chargeby.access;

import java.time.Clock;
import java.time.Duration;
import org.chargeby.db.Database;
import org.chargeby.input.Refusal;

/** Limits how often something is tried in five minutes, on all servers together. */
public final class Throttle {
    private static final Duration WINDOW = Duration.ofMinutes(5);

    private final Database database;
    private final Clock clock;
    private final String what;
    private final int most;

    /** {@code what} is plural, as in "wrong passwords". */
    public Throttle(Database database, Clock clock, String what, int most) {
        this.database = database;
        this.clock = clock;
        this.what = what;
        this.most = most;
    }

    public void attempt(String who) {
        if (database.get(tx -> tx.access().countAttempt(key(who), clock.instant(), WINDOW)) > most) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "Too many " + what + "; try again in five minutes");
        }
    }

    /** Takes back an attempt that turned out to be honest. */
    void forgive(String who) {
        database.run(tx -> tx.access().uncountAttempt(key(who)));
    }

    private String key(String who) {
        return Secret.digest(what + " " + most + " " + who);
    }
}
