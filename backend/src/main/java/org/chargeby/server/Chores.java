package org.chargeby.server;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.chargeby.api.BackOffice;
import org.chargeby.db.Database;
import org.chargeby.threads.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The back office's recurring work, on a thread of its own so that no charger waits for it. Every server may do it at
 * once: each piece is claimed in the database, or is harmless to repeat.
 */
final class Chores implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);
    /** Real time. A simulation ticks hundreds of times a second, and each pass asks the database. */
    private static final Duration REST = Duration.ofMillis(100);

    private final BackOffice office;
    private final Clock clock;
    /** One pass runs and one waits; further ticks meanwhile have nothing to add. */
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(1),
            work -> new Thread(work, "chores"),
            new ThreadPoolExecutor.DiscardPolicy());

    private Instant lastMinute = Instant.EPOCH;

    Chores(BackOffice office, Clock clock) {
        this.office = office;
        this.clock = clock;
    }

    void tick() {
        thread.execute(this::pass);
    }

    @Override
    public void close() {
        thread.getQueue().clear();
        Threads.stop(thread, Duration.ofSeconds(5));
        office.courier().close();
    }

    private void pass() {
        Instant minute = clock.instant().truncatedTo(ChronoUnit.MINUTES);
        if (!minute.equals(lastMinute)) {
            lastMinute = minute;
            attempt(office.timetables()::watch);
            attempt(office.dispatch()::tidy);
        }
        attempt(office.dispatch()::drain);
        attempt(office.courier()::sendDue);
        LockSupport.parkNanos(REST.toNanos());
    }

    static void attempt(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException e) {
            if (Database.isOutage(e)) {
                LOG.warn("The database is away: {}", e.toString());
            } else {
                LOG.error("A chore failed", e);
            }
        }
    }
}
