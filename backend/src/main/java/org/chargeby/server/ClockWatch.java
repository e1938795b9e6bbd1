package org.chargeby.server;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;

/** Notices when the clock is set, by comparing it with the processor's own count of time. */
final class ClockWatch {
    /** Less fits in the gap that is left for chargers' clocks anyway. */
    private static final Duration STEP = Duration.ofSeconds(10);

    private final Clock clock;
    private final Consumer<Duration> stepped;
    private Instant origin;

    /** A step is negative if the clock has been set back. */
    ClockWatch(Clock clock, Consumer<Duration> stepped) {
        this.clock = clock;
        this.stepped = stepped;
        origin = origin();
    }

    /** A step that could not be dealt with is reported again at the next look. */
    void look() {
        Instant first = origin();
        Instant second = origin();
        // If the two differ, the process was frozen between reading one clock and the other.
        if (Duration.between(first, second).abs().toSeconds() == 0) {
            Duration step = Duration.between(origin, second);
            if (step.abs().compareTo(STEP) >= 0) {
                stepped.accept(Duration.ofSeconds(Math.round(step.toMillis() / 1000.0)));
            }
            origin = second;
        }
    }

    private Instant origin() {
        return clock.instant().minusNanos(System.nanoTime());
    }
}
