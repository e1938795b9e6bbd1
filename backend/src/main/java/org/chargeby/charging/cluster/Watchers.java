package org.chargeby.charging.cluster;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.chargeby.db.Change;
import org.chargeby.input.Refusal;
import org.chargeby.threads.Threads;

/** The open pages that this server tells of changes. One thread serves them all. */
public final class Watchers implements AutoCloseable {
    /** The least time between two events for one page. */
    public static final Duration PROMPTLY = Duration.ofSeconds(1);

    public static final int MOST_OF_AN_ADDRESS = 100;

    /** Operators are counted apart, so that no crowd of phones or strangers can take their places. */
    private static final int MOST_OF_A_KIND = 2000;

    private static final Duration PULSE = Duration.ofMillis(100);

    /** How soon after its last event a page wants to hear of a change, or empty if it is none of its business. */
    public interface Interest {
        Optional<Duration> in(Change change);
    }

    /** The way to a page. All that goes down it in its life fits in a socket's buffer, so writing does not block. */
    public interface Outlet {
        void send(String event) throws IOException;
    }

    private record Page(
            String address,
            boolean operator,
            Interest interest,
            Outlet outlet,
            Watcher watcher,
            CompletableFuture<Void> ended) {}

    private final Clock clock;
    private final Set<Page> pages = ConcurrentHashMap.newKeySet();
    private final Set<Change> heard = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "watchers"));

    public Watchers(Clock clock) {
        this.clock = clock;
        var unused =
                thread.scheduleWithFixedDelay(this::pulse, PULSE.toMillis(), PULSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Completes when the page is told no more. */
    public synchronized CompletableFuture<Void> add(
            String address, boolean operator, Interest interest, Outlet outlet) {
        List<Page> ofKind =
                pages.stream().filter(page -> page.operator == operator).toList();
        if (ofKind.stream().filter(page -> page.address.equals(address)).count() >= MOST_OF_AN_ADDRESS) {
            throw new Refusal(
                    Refusal.Kind.TOO_OFTEN, "An address can have at most " + MOST_OF_AN_ADDRESS + " streams open");
        }
        if (ofKind.size() >= MOST_OF_A_KIND || thread.isShutdown()) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "This server takes no more streams just now");
        }
        Page page = new Page(
                address,
                operator,
                interest,
                outlet,
                new Watcher(System.nanoTime(), clock.instant()),
                new CompletableFuture<>());
        pages.add(page);
        return page.ended;
    }

    /** Returns at once, for the caller also hears the news that chargers wait for. */
    void changed(List<Change> changes) {
        heard.addAll(changes);
    }

    void changedEverywhere() {
        pages.forEach(page -> page.watcher.changed(PROMPTLY));
    }

    /** Ends every stream, which would otherwise hold up the server's stop. */
    @Override
    public synchronized void close() {
        Threads.stop(thread, Duration.ofSeconds(1));
        pages.forEach(this::end);
    }

    private void pulse() {
        List<Change> changes = List.copyOf(heard);
        changes.forEach(heard::remove);
        for (Page page : pages) {
            try {
                changes.forEach(change -> page.interest.in(change).ifPresent(page.watcher::changed));
                switch (page.watcher.next(System.nanoTime(), clock.instant())) {
                    case CHANGED -> page.outlet.send("changed");
                    case ALIVE -> page.outlet.send("alive");
                    case END -> end(page);
                    case NONE -> {}
                }
            } catch (IOException | RuntimeException e) {
                // The page has been closed.
                end(page);
            }
        }
    }

    private void end(Page page) {
        pages.remove(page);
        page.ended.complete(null);
    }
}
