package org.chargeby.charging;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chargeby.control.Links;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.threads.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Exchanges with chargers that nobody waits for. Each kind runs once at a time for a charger. */
public final class Errands implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Errands.class);

    private record Errand(String kind, String chargerId) {}

    private final Links links;
    private final Set<Errand> running = new HashSet<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "errands"));

    Errands(Links links) {
        this.links = links;
    }

    /** Starts an errand if the charger is connected here, and says whether there is no need to ask again. */
    public boolean start(String kind, String chargerId, Function<ChargerLink, CompletableFuture<?>> work) {
        Errand errand = new Errand(kind, chargerId);
        Optional<ChargerLink> link = links.find(chargerId);
        synchronized (this) {
            if (link.isEmpty() || thread.isShutdown() || !running.add(errand)) {
                return link.isEmpty();
            }
        }
        var unused = CompletableFuture.completedFuture(link.get())
                .thenComposeAsync(work::apply, thread)
                .whenComplete((result, failure) -> finish(errand, failure));
        return true;
    }

    /** Where to go on with an answer, which must not be stored from the socket's own thread. */
    public Executor executor() {
        return thread;
    }

    /** Waits until none runs, for at most that much real time, and says whether it is so. */
    public synchronized boolean awaitQuiet(Duration patience, Predicate<String> silent) throws InterruptedException {
        return Threads.await(
                this, patience, () -> running.stream().map(Errand::chargerId).allMatch(silent));
    }

    @Override
    public synchronized void close() {
        thread.shutdownNow();
    }

    private synchronized void finish(Errand errand, @Nullable Throwable failure) {
        if (failure != null && !thread.isShutdown()) {
            LOG.warn("The {} for {} failed: {}", errand.kind, errand.chargerId, failure.toString());
        }
        running.remove(errand);
        notifyAll();
    }
}
