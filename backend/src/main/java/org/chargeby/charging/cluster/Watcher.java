package org.chargeby.charging.cluster;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When one open page is to be told something. Its own times are real, in nanoseconds; the server's clock is apart. */
final class Watcher {
    /** What a page shows also changes with the time alone. This makes up as well for any change that went untold. */
    private static final Duration TIME_SHOWS = Duration.ofSeconds(30);

    /** Well within what proxies let a connection idle. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    /** The browser then dials again, and has to show its rights anew. */
    private static final Duration LIFE = Duration.ofSeconds(90);

    enum Signal {
        NONE,
        CHANGED,
        ALIVE,
        END
    }

    private final long openedAt;
    private long signalledAt;
    private long toldAt;
    private Instant toldByClock;

    /** How soon after it was last told it is to be told again, if anything has changed. */
    private @Nullable Duration pending = Duration.ZERO;

    /** It is told at once, for it may have missed something before it came. */
    Watcher(long nanos, Instant now) {
        openedAt = nanos;
        signalledAt = nanos;
        toldAt = nanos;
        toldByClock = now;
    }

    /** Any number of changes within the gap are told as one. */
    synchronized void changed(Duration gap) {
        if (pending == null || gap.compareTo(pending) < 0) {
            pending = gap;
        }
    }

    synchronized Signal next(long nanos, Instant now) {
        if (nanos - openedAt >= LIFE.toNanos()) {
            return Signal.END;
        }
        if (Duration.between(toldByClock, now).abs().compareTo(TIME_SHOWS) >= 0) {
            changed(Watchers.PROMPTLY);
        }
        if (pending != null && nanos - toldAt >= pending.toNanos()) {
            pending = null;
            toldAt = nanos;
            signalledAt = nanos;
            toldByClock = now;
            return Signal.CHANGED;
        }
        if (nanos - signalledAt >= HEARTBEAT.toNanos()) {
            signalledAt = nanos;
            return Signal.ALIVE;
        }
        return Signal.NONE;
    }
}
