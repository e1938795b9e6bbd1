package org.chargeby.server;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.chargeby.db.Database;
import org.chargeby.db.EmbeddedPostgres;
import org.chargeby.db.TemporaryFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Things to close, the last opened first, once, whether the program ends by itself or is told to stop. */
public final class Resources implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Resources.class);

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::closeAll, "shutdown");

    public Resources() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A stop that comes while something is being opened waits for it, and so closes it too. */
    public synchronized <T extends AutoCloseable> T open(Supplier<T> opening) {
        if (closed.getCount() == 0) {
            throw new IllegalStateException("Stopped");
        }
        T resource = opening.get();
        open.push(resource);
        return resource;
    }

    /** A database whose folder is deleted when it is closed. */
    public Database throwawayDatabase() {
        TemporaryFolder folder = open(TemporaryFolder::new);
        EmbeddedPostgres postgres =
                open(() -> EmbeddedPostgres.start(folder.path(), EmbeddedPostgres.Durability.THROWAWAY));
        return open(() -> Database.open(postgres.url()));
    }

    public void awaitClose() throws InterruptedException {
        closed.await();
    }

    @Override
    public void close() {
        closeAll();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            LOG.debug("Already shutting down");
        }
    }

    private synchronized void closeAll() {
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                LOG.warn("Something did not close cleanly", e);
            }
        }
        closed.countDown();
    }
}
