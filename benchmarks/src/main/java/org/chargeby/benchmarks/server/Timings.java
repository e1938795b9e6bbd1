package org.chargeby.benchmarks.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** How long something took, each time. */
final class Timings {
    private final List<Double> millis = new ArrayList<>();

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    static void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }

    synchronized void add(double seconds) {
        millis.add(seconds * 1e3);
    }

    <T> T of(Supplier<T> work) {
        long began = System.nanoTime();
        T result = work.get();
        add(secondsSince(began));
        return result;
    }

    synchronized double percentile(int rank) {
        return millis.stream().sorted().toList().get((int) Math.ceil(millis.size() * rank / 100.0) - 1);
    }

    @Override
    public synchronized String toString() {
        return "median %.0f ms, p99 %.0f ms, longest %.0f ms of %d"
                .formatted(percentile(50), percentile(99), percentile(100), millis.size());
    }
}
