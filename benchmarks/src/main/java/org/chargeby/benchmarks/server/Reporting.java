package org.chargeby.benchmarks.server;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Has each charger send a reading every ten seconds, evenly spread, until it is closed. */
final class Reporting implements AutoCloseable {
    private static final int TICKS = 1000;
    private static final Duration TICK = Duration.ofMillis(10);

    final Timings waits = new Timings();
    final AtomicInteger unconfirmed = new AtomicInteger();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final List<Wallbox> chargers;
    private int tick;

    Reporting(List<Wallbox> chargers) {
        this.chargers = chargers;
        var unused = thread.scheduleAtFixedRate(this::report, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    private void report() {
        for (int n = tick++ % TICKS; n < chargers.size(); n += TICKS) {
            long began = System.nanoTime();
            var unused = chargers.get(n).report().whenComplete((answer, failure) -> {
                waits.add(Timings.secondsSince(began));
                unconfirmed.addAndGet(failure == null ? 0 : 1);
            });
        }
    }
}
