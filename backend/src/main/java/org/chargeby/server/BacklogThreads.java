package org.chargeby.server;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.chargeby.billing.Backlog;
import org.chargeby.threads.Turns;

/** Works off a backlog. Sites take turns, one event each, so that a slow or long queue holds up no other site's. */
final class BacklogThreads implements AutoCloseable {
    /** Each holds a database connection while it works, which chargers need too. */
    private static final int THREADS = 2;

    private final Backlog backlog;
    private final Turns turns;
    private final Recurring look;
    private final Set<String> busySites = ConcurrentHashMap.newKeySet();
    private volatile boolean closing;

    BacklogThreads(String threadName, Backlog backlog) {
        this.backlog = backlog;
        turns = new Turns(threadName, THREADS);
        look = new Recurring(
                threadName,
                () -> backlog.sitesDue().stream().filter(busySites::add).forEach(this::queue));
    }

    void tick() {
        look.tick();
    }

    /** What is left stays in the outbox. */
    @Override
    public void close() {
        closing = true;
        look.close();
        turns.close();
    }

    private void queue(String siteId) {
        turns.of(siteId).execute(() -> Chores.attempt(() -> takeTurn(siteId)));
    }

    private void takeTurn(String siteId) {
        boolean more = false;
        try {
            more = !closing && backlog.takeNext(siteId);
        } finally {
            if (more) {
                queue(siteId);
            } else {
                busySites.remove(siteId);
            }
        }
    }
}
