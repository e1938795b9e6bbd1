package org.chargeby.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.input.Refusal;

/** Slows the guessing of passwords. */
final class Throttle {
    private static final int TRIES = 10;
    private static final Duration WINDOW = Duration.ofMinutes(5);

    private final Cache<String, AtomicInteger> tries;

    Throttle(Clock clock) {
        tries = Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterWrite(WINDOW)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .build();
    }

    void attempt(String who) {
        if (tries.get(who, key -> new AtomicInteger()).incrementAndGet() > TRIES) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "Too many wrong passwords; try again in five minutes");
        }
    }

    void succeeded(String who) {
        tries.invalidate(who);
    }
}
