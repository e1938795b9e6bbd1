package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;

/** Has sites planned: after an event, when a charger answers, and when the clock makes a plan due. */
public final class SiteLoop {
    private final RoundScheduler rounds;

    SiteLoop(RoundScheduler rounds) {
        this.rounds = rounds;
    }

    /** Plans are made in whole seconds, as profiles are. */
    public Instant now() {
        return rounds.now();
    }

    /** Has a locked site planned anew once the transaction commits. */
    public void replan(Tx tx, SiteRow site) {
        rounds.replan(tx, site);
    }

    /** Starts the rounds that are due. */
    public void tick() {
        rounds.tick();
    }

    public Optional<Instant> nextDue() {
        return rounds.nextDue();
    }

    /**
     * Waits until no round runs and no command is unanswered, for at most that much real time, and says whether it is
     * so.
     *
     * @param silent the chargers whose answers are not waited for
     */
    public boolean awaitQuiet(Duration patience, Predicate<String> silent) throws InterruptedException {
        return rounds.awaitQuiet(patience, silent);
    }
}
