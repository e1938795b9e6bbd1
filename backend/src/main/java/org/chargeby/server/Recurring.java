package org.chargeby.server;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.chargeby.threads.Threads;

/** Work that is done after each tick, on a thread of its own. */
final class Recurring implements AutoCloseable {
    /** Real time. A simulation ticks hundreds of times a second, and each pass asks the database. */
    private static final Duration REST = Duration.ofMillis(100);

    private final Runnable pass;
    /** One pass runs and one waits; further ticks meanwhile have nothing to add. */
    private final ThreadPoolExecutor thread;

    Recurring(String threadName, Runnable pass) {
        this.pass = pass;
        thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(1),
                work -> new Thread(work, threadName),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    void tick() {
        thread.execute(() -> {
            Chores.attempt(pass);
            LockSupport.parkNanos(REST.toNanos());
        });
    }

    @Override
    public void close() {
        thread.getQueue().clear();
        Threads.stop(thread, Duration.ofSeconds(5));
    }
}
