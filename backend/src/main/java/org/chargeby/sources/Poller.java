package org.chargeby.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.threads.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the sources that are due, on threads of its own, so that neither the clock's tick nor a lock waits for one. */
final class Poller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Poller.class);
    /** Most of their time goes in waiting for meters that do not answer. */
    private static final int WORKERS = 32;
    /** A source that another server has set up is noticed within this time. */
    private static final Duration LONGEST_REST = Duration.ofMinutes(1);

    private record Claim(SourceRow source, SiteSettings site, boolean ask) {}

    private final Database database;
    private final SiteLoop loop;
    private final Function<Kind, Job> jobs;
    private final Runnable whenIdle;
    private final Semaphore free = new Semaphore(WORKERS);
    /** One worker looks for work at a time, so that a backlog cannot take all the database's connections. */
    private final Semaphore looking = new Semaphore(1);

    private final Semaphore storing = new Semaphore(2);
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work, "sources"));
    private final AtomicReference<Instant> restsUntil = new AtomicReference<>(Instant.MIN);
    private final AtomicInteger wakings = new AtomicInteger();

    Poller(Database database, SiteLoop loop, Function<Kind, Job> jobs, Runnable whenIdle) {
        this.database = database;
        this.loop = loop;
        this.jobs = jobs;
        this.whenIdle = whenIdle;
    }

    /** Has the next tick look for work, for a due time has changed. */
    void wake() {
        wakings.incrementAndGet();
        restsUntil.set(Instant.MIN);
    }

    synchronized void tick() {
        if (threads.isShutdown() || loop.now().isBefore(restsUntil.get()) || !looking.tryAcquire()) {
            return;
        }
        if (free.tryAcquire()) {
            threads.execute(this::work);
        } else {
            looking.release();
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            threads.shutdown();
        }
        // What is cut off stays due, and is asked again.
        Threads.stop(threads, Duration.ofSeconds(2));
    }

    private void work() {
        try {
            claim().ifPresent(claim -> {
                tick();
                if (claim.ask) {
                    run(claim);
                }
            });
        } catch (RuntimeException e) {
            if (Database.isOutage(e) || threads.isShutdown()) {
                LOG.warn("A source was not read, for the database is away");
            } else {
                LOG.error("A source could not be read", e);
            }
        } finally {
            free.release();
        }
    }

    private Optional<Claim> claim() {
        try {
            int woken = wakings.get();
            Instant now = loop.now();
            Optional<Claim> claim = database.get(tx -> tx.sources()
                    .claim(now)
                    .map(source -> new Claim(
                            source,
                            SiteSettings.stored(tx.get(SiteRow.class, source.siteId).settings),
                            jobs.apply(Kind.valueOf(source.kind)).claim(tx, source, now))));
            if (claim.isEmpty()) {
                Instant latest = now.plus(LONGEST_REST);
                Instant next = database.get(tx -> tx.sources().nextDue())
                        .filter(latest::isAfter)
                        .orElse(latest);
                restsUntil.set(next);
                if (wakings.get() != woken) {
                    wake();
                }
                whenIdle.run();
            }
            return claim;
        } finally {
            looking.release();
        }
    }

    private void run(Claim claim) {
        Job job = jobs.apply(Kind.valueOf(claim.source.kind));
        try {
            store(claim.source, job.ask(claim.source, claim.site, loop.now()), null);
        } catch (Trouble trouble) {
            store(claim.source, job.failed(trouble), trouble.getMessage());
        }
        wake();
    }

    /** The answer of a source that was changed or removed meanwhile is dropped. */
    private void store(SourceRow asked, Job.Finding finding, @Nullable String problem) {
        storing.acquireUninterruptibly();
        try {
            database.run(tx -> {
                SiteRow site = tx.fleet().lock(asked.siteId).orElseThrow();
                tx.find(SourceRow.class, asked.id)
                        .filter(row -> row.settings.equals(asked.settings))
                        .ifPresent(row -> {
                            row.problem = problem;
                            row.failures = problem == null ? 0 : row.failures + 1;
                            finding.store(tx, site, row, loop.now());
                        });
            });
        } finally {
            storing.release();
        }
    }
}
