package org.chargeby.charging.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.chargeby.charging.rounds.NodeNews;
import org.chargeby.db.Change;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.threads.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Passes the changes that this server has made to every server, itself included. They go in batches on a thread of
 * their own, for a notification inside each transaction would make all commits wait for one another.
 */
public final class ChangeFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeFeed.class);
    private static final Duration BATCH = Duration.ofMillis(250);

    /** A notification holds less than 8,000 bytes. */
    private static final int MOST_BYTES = 7000;

    private final Database database;
    private final Watchers watchers;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "changes"));

    public ChangeFeed(Database database, Watchers watchers) {
        this.database = database;
        this.watchers = watchers;
        var unused = thread.scheduleWithFixedDelay(
                this::announce, BATCH.toMillis(), BATCH.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Takes the subject of a notification. A kind that only a later release knows is passed over. */
    void heard(String lines) {
        watchers.changed(lines.lines()
                .flatMap(line -> Stream.of(Change.Kind.values())
                        .filter(kind -> line.startsWith(kind + " "))
                        .map(kind -> new Change(kind, line.substring(kind.name().length() + 1))))
                .toList());
    }

    /** Notifications may have been lost. */
    void doubt() {
        watchers.changedEverywhere();
    }

    @Override
    public void close() {
        Threads.stop(thread, Duration.ofSeconds(1));
    }

    private void announce() {
        List<Change> changes = database.takeChanges();
        if (changes.isEmpty()) {
            return;
        }
        try {
            database.run(tx ->
                    batches(withSites(tx, changes)).forEach(lines -> tx.nodes().announce(NodeNews.changed(lines))));
        } catch (RuntimeException e) {
            changes.forEach(database::changed);
            LOG.atLevel(Database.isOutage(e) ? Level.DEBUG : Level.ERROR)
                    .setCause(e)
                    .log("Cannot tell the open pages of changes");
        }
    }

    /** A reading's site is looked up here, where no charger waits for it. */
    private static List<Change> withSites(Tx tx, List<Change> changes) {
        List<String> read = changes.stream()
                .filter(change -> change.kind() == Change.Kind.READING)
                .map(Change::id)
                .toList();
        return read.isEmpty()
                ? changes
                : Stream.concat(
                                changes.stream(),
                                tx.nodes().sitesOf(read).stream().map(Change::readingAt))
                        .toList();
    }

    private static List<String> batches(List<Change> changes) {
        List<StringBuilder> batches = new ArrayList<>();
        int bytes = MOST_BYTES;
        for (Change change : changes) {
            String line = change.kind() + " " + change.id() + "\n";
            int size = line.getBytes(UTF_8).length;
            if (bytes + size > MOST_BYTES) {
                batches.add(new StringBuilder());
                bytes = 0;
            }
            batches.get(batches.size() - 1).append(line);
            bytes += size;
        }
        return batches.stream().map(StringBuilder::toString).toList();
    }
}
