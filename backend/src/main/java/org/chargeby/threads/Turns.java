package org.chargeby.threads;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Lets work of the same name run one piece at a time, in order, on threads that all names share. Work that needs a lock
 * waits here rather than on a thread and a database connection, so a name that is busy or stuck holds up no other.
 */
public final class Turns implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final ExecutorService threads;

    /** A name is here while a piece of its work is with the threads. */
    private final Map<String, Queue<Runnable>> waiting = new HashMap<>();

    public Turns(String threadName, int count) {
        threads = Executors.newFixedThreadPool(count, work -> new Thread(work, threadName));
    }

    public Executor of(String name) {
        return work -> add(name, work);
    }

    /** Waits for the work in hand, and for any that it brings. */
    @Override
    public synchronized void close() {
        try {
            var unused = Threads.await(this, PATIENCE, waiting::isEmpty);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.shutdownNow();
    }

    private synchronized void add(String name, Runnable work) {
        Queue<Runnable> line = waiting.get(name);
        if (line == null) {
            start(name, work);
            waiting.put(name, new ArrayDeque<>());
        } else {
            line.add(work);
        }
    }

    private void start(String name, Runnable work) {
        threads.execute(() -> {
            try {
                work.run();
            } finally {
                next(name);
            }
        });
    }

    /** The name's next piece goes behind those of all other names. */
    private synchronized void next(String name) {
        Runnable work = requireNonNull(waiting.get(name)).poll();
        if (work == null || threads.isShutdown()) {
            waiting.remove(name);
            notifyAll();
        } else {
            start(name, work);
        }
    }
}
