package org.chargeby.charging.intake;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.Register;
import org.chargeby.charging.stay.Registers;
import org.chargeby.charging.stay.Session;
import org.chargeby.db.Change;
import org.chargeby.db.Database;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerEvents.Metering;
import org.chargeby.threads.Threads;

/** Stores meter values. Those that arrive during one commit share the next. */
public final class SampleWriter implements AutoCloseable {
    private static final Counter STORED = Metrics.counter("chargeby.samples");

    /**
     * One charger's registers, which remember their last samples.
     *
     * @param byTransaction those whose samples need no look at the database
     */
    private record Remembered(Map<Long, Register> bySession, Map<Integer, Register> byTransaction) {}

    /** It completes with whether the samples are new, and their session has ended. */
    private record Batch(
            String chargerId, long sessionId, List<SampleQueries.Sample> samples, CompletableFuture<Boolean> stored) {}

    private final Database database;
    private final Clock clock;
    private final RoundScheduler rounds;
    private final ChargerClocks clocks;

    private final Cache<String, Remembered> chargers =
            Caffeine.newBuilder().maximumSize(100_000).build();

    /** Bounded by the sockets, for each has one message in hand at a time. */
    private final Queue<Batch> waiting = new ConcurrentLinkedQueue<>();

    private final AtomicBoolean called = new AtomicBoolean();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "samples"));

    public SampleWriter(Database database, Clock clock, RoundScheduler rounds, ChargerClocks clocks) {
        this.database = database;
        this.clock = clock;
        this.rounds = rounds;
        this.clocks = clocks;
    }

    /** Does not block: what has to ask the database first, such as a session's first sample, goes by the executor. */
    CompletableFuture<Void> store(String chargerId, Metering metering, Executor executor) {
        Integer id = metering.transactionId();
        Register known = id == null ? null : of(chargerId).byTransaction.get(id);
        Instant newest = metering.samples().stream()
                .flatMap(sample -> Stream.ofNullable(sample.time()))
                .max(Comparator.naturalOrder())
                .orElse(null);
        if (clocks.hearQuickly(chargerId, newest)
                && known != null
                && metering.samples().stream()
                        .allMatch(sample -> sample.signed().isEmpty())) {
            return read(chargerId, known, clocks.inOurTime(chargerId, metering.samples()), executor);
        }
        return CompletableFuture.completedFuture(metering)
                .thenComposeAsync(
                        given -> {
                            var unused = clocks.hear(chargerId, newest);
                            Metering timed = new Metering(
                                    given.connector(),
                                    id,
                                    clocks.inOurTime(chargerId, given.samples()),
                                    given.message());
                            return lookUp(chargerId, timed)
                                    .map(register -> read(chargerId, register, timed.samples(), executor))
                                    .orElseGet(() -> CompletableFuture.completedFuture(null));
                        },
                        executor);
    }

    /**
     * Forgets a charger's registers: a transaction has begun or ended on it, or another server may have had its
     * samples.
     */
    void forget(String chargerId) {
        chargers.invalidate(chargerId);
    }

    public void forgetAll() {
        chargers.invalidateAll();
    }

    @Override
    public void close() {
        Threads.stop(thread, Duration.ofSeconds(5));
    }

    private CompletableFuture<Void> read(
            String chargerId, Register register, List<ChargerEvents.Sample> given, Executor executor) {
        Batch batch = new Batch(
                chargerId, register.sessionId(), register.read(given, clock.instant()), new CompletableFuture<>());
        if (register.hasNews()) {
            var unused = CompletableFuture.runAsync(() -> keep(register), executor)
                    .whenComplete((done, failure) -> {
                        if (failure == null) {
                            queue(batch);
                        } else {
                            // The charger sends it again, and it must then be news again.
                            forget(chargerId);
                            batch.stored.completeExceptionally(failure);
                        }
                    });
        } else {
            queue(batch);
        }
        return batch.stored.thenCompose(ended -> ended
                ? CompletableFuture.runAsync(
                        () -> database.runPersistently(tx ->
                                new ReadingOwners(tx, chargerId, rounds).cameAfterEnd(batch.sessionId, batch.samples)),
                        executor)
                : CompletableFuture.completedFuture(null));
    }

    private void keep(Register register) {
        database.run(tx -> Registers.keep(
                tx, Session.load(tx, tx.get(SessionRow.class, register.sessionId())), register, clock.instant()));
    }

    private void queue(Batch batch) {
        waiting.add(batch);
        if (called.compareAndSet(false, true)) {
            thread.execute(this::commit);
        }
    }

    private Optional<Register> lookUp(String chargerId, Metering metering) {
        Integer id = metering.transactionId();
        Optional<ReadingOwners.Owner> owner = database.getPersistently(
                        tx -> new ReadingOwners(tx, chargerId, rounds).steeredOwner(metering))
                .or(() ->
                        database.getPersistently(tx -> new ReadingOwners(tx, chargerId, rounds).otherOwner(metering)));
        Remembered remembered = of(chargerId);
        Optional<Register> register = owner.map(
                found -> remembered.bySession.computeIfAbsent(found.register().sessionId(), key -> found.register()));
        if (id != null && id > 0 && owner.filter(ReadingOwners.Owner::steered).isPresent()) {
            remembered.byTransaction.put(id, register.orElseThrow());
        }
        return register;
    }

    private Remembered of(String chargerId) {
        return chargers.get(chargerId, id -> new Remembered(new ConcurrentHashMap<>(2), new ConcurrentHashMap<>(2)));
    }

    private void commit() {
        called.set(false);
        List<Batch> batches =
                Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
        if (batches.isEmpty()) {
            return;
        }
        try {
            List<SampleQueries.Sample> samples =
                    batches.stream().flatMap(batch -> batch.samples.stream()).toList();
            Set<Long> ended = database.getPersistently(tx -> tx.samples().store(samples, clock.instant()));
            STORED.increment(samples.size());
            batches.forEach(batch -> batch.stored.complete(ended.contains(batch.sessionId)));
            batches.forEach(batch -> database.changed(Change.reading(batch.chargerId)));
        } catch (RuntimeException e) {
            batches.forEach(batch -> batch.stored.completeExceptionally(e));
        }
    }
}
