package org.chargeby.charging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.chargeby.db.Database;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents;

/** Stores meter values. Those that arrive during one commit share the next. */
final class SampleWriter implements AutoCloseable {
    private record Transaction(String chargerId, int id) {}

    private record Batch(List<SampleQueries.Sample> samples, CompletableFuture<Void> stored) {}

    private final Database database;
    private final Clock clock;
    private final Cache<Transaction, Register> registers =
            Caffeine.newBuilder().maximumSize(100_000).build();
    /** Bounded by the sockets, for each waits for its confirmation before it is read again. */
    private final Queue<Batch> waiting = new ConcurrentLinkedQueue<>();

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "samples"));

    SampleWriter(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    CompletableFuture<Void> store(String chargerId, ChargerEvents.Metering metering) {
        Integer id = metering.transactionId();
        Optional<Register> register = Optional.ofNullable(id)
                .map(known -> registers.getIfPresent(new Transaction(chargerId, known)))
                .or(() -> database.get(tx -> lookUp(tx, chargerId, metering)));
        if (register.isEmpty() || metering.samples().isEmpty()) {
            return CompletableFuture.completedFuture(null);
        }
        Batch batch = new Batch(
                register.get().read(metering.samples(), id != null, clock.instant()), new CompletableFuture<>());
        waiting.add(batch);
        thread.execute(this::commit);
        return batch.stored;
    }

    /** Forgets a transaction, since its id will be used again one day. */
    void forget(String chargerId, int transactionId) {
        registers.invalidate(new Transaction(chargerId, transactionId));
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    /** Readings without a transaction belong to the one that runs on their connector, or are the idle charger's own. */
    private Optional<Register> lookUp(Tx tx, String chargerId, ChargerEvents.Metering metering) {
        Integer id = metering.transactionId();
        if (id == null || id <= 0) {
            return tx.sessions().runningOn(chargerId, metering.connector()).map(session -> Register.of(tx, session));
        }
        Optional<Register> register =
                tx.sessions().byTransaction(chargerId, id).map(session -> Register.of(tx, session));
        register.ifPresentOrElse(
                found -> registers.put(new Transaction(chargerId, id), found),
                () -> Alert.keepStray(
                        tx,
                        chargerId,
                        "meter values for the unknown transaction " + id,
                        metering.message(),
                        clock.instant()));
        return register;
    }

    private void commit() {
        List<Batch> batches =
                Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
        if (batches.isEmpty()) {
            return;
        }
        try {
            List<SampleQueries.Sample> samples =
                    batches.stream().flatMap(batch -> batch.samples.stream()).toList();
            database.run(tx -> tx.samples().append(samples, clock.instant()));
            batches.forEach(batch -> batch.stored.complete(null));
        } catch (RuntimeException e) {
            batches.forEach(batch -> batch.stored.completeExceptionally(e));
        }
    }
}
