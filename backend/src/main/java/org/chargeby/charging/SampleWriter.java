package org.chargeby.charging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.threads.Threads;

/** Stores meter values. Those that arrive during one commit share the next. */
final class SampleWriter implements AutoCloseable {
    private static final Counter STORED = Metrics.counter("chargeby.samples");

    private record Transaction(String chargerId, int id) {}

    private record Batch(List<SampleQueries.Sample> samples, CompletableFuture<Void> stored) {}

    private final Database database;
    private final Clock clock;
    private final Cache<Transaction, Register> registers =
            Caffeine.newBuilder().maximumSize(100_000).build();
    /** Bounded by the sockets, for each has one message in hand at a time. */
    private final Queue<Batch> waiting = new ConcurrentLinkedQueue<>();

    private final AtomicBoolean called = new AtomicBoolean();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "samples"));

    SampleWriter(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Does not block: what has to ask the database first, such as a session's first sample, goes by the executor. */
    CompletableFuture<Void> store(String chargerId, ChargerEvents.Metering metering, Executor executor) {
        Integer id = metering.transactionId();
        Register known = id == null ? null : registers.getIfPresent(new Transaction(chargerId, id));
        if (known != null
                && metering.samples().stream()
                        .allMatch(sample -> sample.signed().isEmpty())) {
            return queue(known, metering);
        }
        return CompletableFuture.supplyAsync(() -> lookUp(chargerId, metering), executor)
                .thenCompose(register -> register.map(found -> queue(found, metering))
                        .orElseGet(() -> CompletableFuture.completedFuture(null)));
    }

    /** Forgets a transaction, since its id will be used again one day. */
    void forget(String chargerId, int transactionId) {
        registers.invalidate(new Transaction(chargerId, transactionId));
    }

    void forgetAll() {
        registers.invalidateAll();
    }

    @Override
    public void close() {
        Threads.stop(thread, Duration.ofSeconds(5));
    }

    private CompletableFuture<Void> queue(Register register, ChargerEvents.Metering metering) {
        Batch batch = new Batch(register.read(metering.samples(), clock.instant()), new CompletableFuture<>());
        waiting.add(batch);
        if (called.compareAndSet(false, true)) {
            thread.execute(this::commit);
        }
        return batch.stored;
    }

    private Optional<Register> lookUp(String chargerId, ChargerEvents.Metering metering) {
        Integer id = metering.transactionId();
        Optional<Register> register =
                database.getPersistently(tx -> session(tx, chargerId, metering).map(session -> {
                    Register settled = Register.settled(tx, session, metering.samples(), clock.instant());
                    settled.keepSigned(tx, metering.samples(), clock.instant());
                    return settled;
                }));
        if (id != null && id > 0) {
            register.filter(found -> found.base() != null)
                    .ifPresent(found -> registers.put(new Transaction(chargerId, id), found));
        }
        return register;
    }

    /**
     * Readings without a transaction belong to the one that runs on their connector, unless the charger names its
     * transactions: then they are another series, such as the meter's lifetime register.
     */
    private Optional<SessionRow> session(Tx tx, String chargerId, ChargerEvents.Metering metering) {
        Integer id = metering.transactionId();
        if (id == null) {
            return tx.sessions()
                    .runningOn(chargerId, metering.connector())
                    .filter(session -> !tx.get(ChargerRow.class, chargerId).namesTransactions);
        }
        Optional<SessionRow> session = id > 0
                ? tx.sessions().byTransaction(chargerId, id)
                : tx.sessions().runningOn(chargerId, metering.connector());
        if (session.isEmpty() && (id > 0 || metering.connector() != 0)) {
            Alert.keepStray(
                    tx,
                    chargerId,
                    "meter values for the unknown transaction " + id,
                    metering.message().get(),
                    clock.instant());
        } else if (id > 0) {
            tx.get(ChargerRow.class, chargerId).namesTransactions = true;
        }
        // Connector 0 is the charger's main meter, whatever transaction it names.
        return session.filter(found -> metering.connector() != 0);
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
            database.runPersistently(tx -> tx.samples().append(samples, clock.instant()));
            STORED.increment(samples.size());
            batches.forEach(batch -> batch.stored.complete(null));
        } catch (RuntimeException e) {
            batches.forEach(batch -> batch.stored.completeExceptionally(e));
        }
    }
}
