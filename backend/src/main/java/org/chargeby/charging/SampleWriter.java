package org.chargeby.charging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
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
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.ocpp.ChargerEvents;

/** Stores meter values. Those that arrive during one commit share the next. */
final class SampleWriter implements AutoCloseable {
    private static final Counter STORED = Metrics.counter("chargeby.samples");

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
        List<ChargerEvents.Sample> samples = metering.samples();
        Optional<Register> register = Optional.ofNullable(id)
                .map(known -> registers.getIfPresent(new Transaction(chargerId, known)))
                .or(() -> lookUp(chargerId, metering));
        if (register.isEmpty() || samples.isEmpty()) {
            return CompletableFuture.completedFuture(null);
        }
        if (samples.stream().anyMatch(sample -> !sample.signed().isEmpty())) {
            database.run(tx -> register.get().keepSigned(tx, samples, clock.instant()));
        }
        Batch batch = new Batch(register.get().read(samples, clock.instant()), new CompletableFuture<>());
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

    private Optional<Register> lookUp(String chargerId, ChargerEvents.Metering metering) {
        Integer id = metering.transactionId();
        Optional<Register> register = database.get(tx -> session(tx, chargerId, metering)
                .map(session -> Register.settled(tx, session, metering.samples(), clock.instant())));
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
        List<Batch> batches =
                Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
        if (batches.isEmpty()) {
            return;
        }
        try {
            List<SampleQueries.Sample> samples =
                    batches.stream().flatMap(batch -> batch.samples.stream()).toList();
            database.run(tx -> tx.samples().append(samples, clock.instant()));
            STORED.increment(samples.size());
            batches.forEach(batch -> batch.stored.complete(null));
        } catch (RuntimeException e) {
            batches.forEach(batch -> batch.stored.completeExceptionally(e));
        }
    }
}
