package org.chargeby.charging.rounds;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chargeby.charging.Errands;
import org.chargeby.charging.planning.Planning;
import org.chargeby.control.Installation;
import org.chargeby.control.Links;
import org.chargeby.control.Writes;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerCommands;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.threads.Threads;
import org.chargeby.threads.Turns;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Runs each site's rounds, one at a time: after an event, when a charger answers, and when the clock makes one due. A
 * round queues behind the site's waiting events, so in a burst they share it. It keeps nothing that a restart could not
 * do without.
 */
public final class RoundScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(RoundScheduler.class);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private static final Timer ROUNDS = Timer.builder("chargeby.rounds")
            .description("Passes over a site")
            .serviceLevelObjectives(
                    Duration.ofMillis(10), Duration.ofMillis(100), Duration.ofSeconds(1), Duration.ofSeconds(5))
            .register(Metrics.globalRegistry);
    private static final Counter FAILURES = Metrics.counter("chargeby.round.failures");

    /** One site's state between rounds, guarded by the loop's monitor. */
    private static final class Lane {
        final Set<String> busy = new HashSet<>();
        final List<Writes.Outcome> outcomes = new ArrayList<>();
        final Map<CompletableFuture<Void>, String> waiters = new HashMap<>();
        boolean running;
        boolean woken;
        boolean news;
        boolean timed;
        Set<String> unsettled = Set.of();

        @Nullable
        Instant dueAt;
    }

    private final Database database;
    private final Clock clock;
    private final Links links;
    private final Planning planning;

    /**
     * The sites whose round can wait a moment. They go one at a time, for the clock or an outage brings all at once,
     * and a sale must not queue behind them.
     */
    private final Set<String> due = new LinkedHashSet<>();

    private final ReconnectStorm storm = new ReconnectStorm();
    private boolean timedRunning;
    private final Errands errands;
    private final Function<ChargerRow, Optional<ChargerCommands>> anyServer;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Turns turns;
    private boolean stopped;

    public RoundScheduler(
            Database database,
            Clock clock,
            Links links,
            Planning planning,
            Errands errands,
            Turns turns,
            Function<ChargerRow, Optional<ChargerCommands>> anyServer) {
        this.anyServer = anyServer;
        this.turns = turns;
        this.errands = errands;
        this.database = database;
        this.clock = clock;
        this.links = links;
        this.planning = planning;
    }

    /** Plans are made in whole seconds, as profiles are. */
    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.SECONDS);
    }

    /** Has a locked site planned anew once the transaction commits. */
    public void replan(Tx tx, SiteRow site) {
        site.planAt = Instant.EPOCH;
        write(tx, site.id);
    }

    /** The same for news that comes for hundreds of sites at once, and that nobody waits for. */
    public void replanSoon(Tx tx, SiteRow site) {
        site.planAt = Instant.EPOCH;
        tx.afterCommit(() -> wakeSoon(site.id));
    }

    /**
     * The same for a charger that has come or gone. In a storm of them the round is put off, but the plan is due all
     * the same, so nothing is written to any of the site's chargers from the old one.
     */
    public void replanAround(Tx tx, SiteRow site) {
        site.planAt = Instant.EPOCH;
        tx.afterCommit(() -> wakeAfterStorm(site.id));
    }

    /** Has a locked site planned no later than then. */
    public void replanBy(Tx tx, SiteRow site, Instant time) {
        if (site.planAt == null || site.planAt.isAfter(time)) {
            site.planAt = time;
            write(tx, site.id);
        }
    }

    /** Has the profiles that the transaction stores sent once it commits. */
    public void write(Tx tx, String siteId) {
        tx.afterCommit(() -> wake(siteId));
    }

    /** Completes once all that can be written to a charger just now has been, and it has answered or timed out. */
    public synchronized CompletableFuture<Void> written(String siteId, String chargerId) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        wake(siteId);
        lane(siteId).waiters.put(done, chargerId);
        return done.thenApplyAsync(nothing -> null, turns.of(siteId));
    }

    /** Starts the rounds that are due. */
    public synchronized void tick() {
        Instant now = now();
        lanes.forEach((siteId, lane) -> {
            if (lane.dueAt != null && !lane.dueAt.isAfter(now)) {
                lane.dueAt = null;
                due.add(siteId);
            }
        });
        due.addAll(storm.release(now));
        startDue();
    }

    /** Looks at a site of which another server has news. */
    public synchronized void heard(String siteId) {
        start(siteId);
    }

    /** Takes on a site whose plan is overdue. */
    public synchronized void adopt(String siteId) {
        if (!storm.holds(siteId)) {
            due.add(siteId);
            startDue();
        }
    }

    public synchronized Optional<Instant> nextDue() {
        return Stream.concat(
                        lanes.values().stream().flatMap(lane -> Stream.ofNullable(lane.dueAt)),
                        storm.nextRelease().stream())
                .min(Comparator.naturalOrder());
    }

    /**
     * Waits until no round runs and no command is unanswered, for at most that much real time, and says whether it is
     * so.
     *
     * @param silent the chargers whose answers are not waited for
     */
    public synchronized boolean awaitQuiet(Duration patience, Predicate<String> silent) throws InterruptedException {
        return Threads.await(
                this,
                patience,
                () -> lanes.values().stream()
                        .noneMatch(lane -> lane.running || !lane.busy.stream().allMatch(silent)));
    }

    /** Starts no more rounds. */
    public synchronized void stop() {
        stopped = true;
    }

    private void startDue() {
        if (!timedRunning && !due.isEmpty()) {
            String siteId = due.iterator().next();
            due.remove(siteId);
            timedRunning = true;
            lane(siteId).timed = true;
            start(siteId);
        }
    }

    private Lane lane(String siteId) {
        return lanes.computeIfAbsent(siteId, id -> new Lane());
    }

    private synchronized void wake(String siteId) {
        lane(siteId).news = true;
        start(siteId);
    }

    private synchronized void wakeSoon(String siteId) {
        lane(siteId).news = true;
        storm.forget(siteId);
        adopt(siteId);
    }

    private synchronized void wakeAfterStorm(String siteId) {
        lane(siteId).news = true;
        storm.count(siteId, now());
        adopt(siteId);
    }

    private void start(String siteId) {
        Lane lane = lane(siteId);
        lane.woken = true;
        if (!lane.running && !stopped) {
            lane.running = true;
            turns.of(siteId).execute(() -> runOnce(siteId, lane));
        }
    }

    private void runOnce(String siteId, Lane lane) {
        List<Writes.Outcome> outcomes;
        Set<String> busy;
        boolean news;
        synchronized (this) {
            lane.woken = false;
            due.remove(siteId);
            storm.forget(siteId);
            news = lane.news;
            lane.news = false;
            outcomes = List.copyOf(lane.outcomes);
            busy = Set.copyOf(lane.busy);
        }
        try {
            Round round = ROUNDS.record((Supplier<Round>) () -> database.get(tx -> {
                Installation installation =
                        new Installation(tx, tx.fleet().lock(siteId).orElseThrow(), now());
                return Round.run(tx, installation, outcomes, planning, links, busy, news);
            }));
            synchronized (this) {
                lane.outcomes.subList(0, outcomes.size()).clear();
                lane.dueAt = round.next().orElse(null);
                lane.unsettled = round.unsettled();
                round.commands().forEach(command -> lane.busy.add(command.chargerId()));
            }
            round.commands().forEach(command -> send(siteId, lane, command));
            round.cures().forEach(cure -> cure.start(errands, anyServer));
        } catch (RuntimeException e) {
            FAILURES.increment();
            // An outage is logged once elsewhere, and not for every site.
            LOG.atLevel(Database.isOutage(e) ? Level.DEBUG : Level.ERROR)
                    .setCause(e)
                    .log("Cannot plan the site {}; its chargers keep to their profiles", siteId);
            synchronized (this) {
                lane.news |= news;
                lane.dueAt = now().plus(RETRY);
            }
        } finally {
            finish(siteId, lane);
        }
    }

    private void send(String siteId, Lane lane, Writes.Command command) {
        var unused = CompletableFuture.completedFuture(command)
                .thenCompose(next -> next.call().get())
                .exceptionally(failure -> {
                    LOG.error("Cannot send a command to {}", command.chargerId(), failure);
                    links.find(command.chargerId()).ifPresent(ChargerLink::close);
                    return installation -> true;
                })
                .thenAccept(outcome -> answered(siteId, lane, command.chargerId(), outcome));
    }

    private synchronized void answered(String siteId, Lane lane, String chargerId, Writes.Outcome outcome) {
        lane.busy.remove(chargerId);
        lane.outcomes.add(outcome);
        wake(siteId);
    }

    /** A site that was woken meanwhile goes to the back of the queue, so that a busy one cannot starve the others. */
    private synchronized void finish(String siteId, Lane lane) {
        lane.running = false;
        if (lane.timed) {
            lane.timed = false;
            timedRunning = false;
            startDue();
        }
        if (lane.woken) {
            start(siteId);
        } else {
            lane.waiters
                    .entrySet()
                    .removeIf(waiter -> !lane.unsettled.contains(waiter.getValue())
                            && waiter.getKey().complete(null));
        }
        notifyAll();
    }
}
