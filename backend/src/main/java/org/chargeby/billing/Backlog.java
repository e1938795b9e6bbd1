package org.chargeby.billing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.BacklogQueries.Reader;
import org.chargeby.db.BacklogQueries.Waiting;
import org.chargeby.db.Database;
import org.chargeby.db.EventRow;
import org.chargeby.db.Tx;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One reader's way through the outbox, site by site and in order. An event that fails is set aside and tried again
 * later, for as long as it takes, and those behind it go on.
 */
public final class Backlog {
    private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);

    /** What a reader does with an event. Several servers may be given the same one at once. */
    public interface Work {
        /** Deals with it, and marks it as done. */
        void take(Tx tx, EventRow event);

        /** Tells the operator that it has been set aside. */
        void failed(Tx tx, EventRow event, Instant now);

        /** Takes that back, after a later try has worked. */
        void recovered(Tx tx, EventRow event);
    }

    private final Database database;
    private final Clock clock;
    private final Reader reader;
    private final Work work;

    public Backlog(Database database, Clock clock, Reader reader, Work work) {
        this.database = database;
        this.clock = clock;
        this.reader = reader;
        this.work = work;
    }

    public List<String> sitesDue() {
        Instant now = clock.instant();
        return database.get(tx -> tx.backlog(reader).sitesDue(now, now.plus(Retry.LONGEST)));
    }

    /** Takes a site's next event, and says whether there was one. */
    public boolean takeNext(String siteId) {
        Instant now = clock.instant();
        Optional<Waiting> next = database.get(tx -> tx.backlog(reader).next(siteId, now, now.plus(Retry.LONGEST)));
        next.ifPresent(this::take);
        return next.isPresent();
    }

    /** Takes all that is due, on the caller's thread. */
    public void drain() {
        for (String siteId : sitesDue()) {
            boolean more = true;
            while (more && !Thread.currentThread().isInterrupted()) {
                more = takeNext(siteId);
            }
        }
    }

    private void take(Waiting waiting) {
        try {
            database.run(tx -> tx.find(EventRow.class, waiting.eventId()).ifPresent(event -> {
                work.take(tx, event);
                if (waiting.failures() > 0) {
                    work.recovered(tx, event);
                }
            }));
        } catch (RuntimeException failure) {
            setAside(waiting.eventId(), waiting.failures() + 1, failure);
        }
    }

    /** If the database is really away this fails too, and nothing is held against the event. */
    private void setAside(long eventId, int failures, RuntimeException cause) {
        Duration pause = Retry.pause(failures, Database.isOutage(cause));
        Instant now = clock.instant();
        database.run(tx -> {
            if (tx.backlog(reader).setAside(eventId, failures, now.plus(pause)) && !pause.isZero()) {
                LOG.error("{} failed on the event {}, which is set aside for {}", reader, eventId, pause, cause);
                work.failed(tx, tx.get(EventRow.class, eventId), now);
            }
        });
    }
}
