package org.chargeby.charging.intake;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.control.Health;

/**
 * Measures how far a charger's clock is ahead of ours, from the times in its messages. No message is from the future,
 * so one is enough to show a clock that is ahead. An old time may come from a queue, so a clock counts as behind only
 * when two messages that came some time apart are equally old, with no newer one between them.
 */
final class ClockGauge {
    /** The time that a message may take from the meter to us. */
    private static final Duration JITTER = Duration.ofSeconds(5);

    private static final Duration APART = Duration.ofSeconds(10);
    private static final int REMEMBERED = 4;

    /** Further than that, the clock has not been set at all, and starts anew at each boot. */
    private static final Duration UNSET = Duration.ofDays(365);

    private static final Duration FURTHEST = Duration.ofDays(36_500);

    private record Sighting(Duration ahead, Instant arrival) {}

    private final List<Sighting> sightings = new ArrayList<>();
    private Duration ahead;

    ClockGauge(Duration ahead) {
        this.ahead = ahead;
    }

    /** Zero for a clock that is near enough to ours. */
    synchronized Duration ahead() {
        return ahead;
    }

    synchronized void observe(Instant stamp, Instant arrival) {
        Duration seen = Duration.ofSeconds(Math.max(
                -FURTHEST.toSeconds(),
                Math.min(FURTHEST.toSeconds(), Duration.between(arrival, stamp).toSeconds())));
        sightings.removeIf(earlier -> earlier.ahead.plus(JITTER).compareTo(seen) < 0);
        Optional<Sighting> same = sightings.stream()
                .filter(earlier -> earlier.ahead.minus(JITTER).compareTo(seen) <= 0)
                .findFirst();
        boolean confirmed = same.filter(earlier -> !earlier.arrival.plus(APART).isAfter(arrival))
                .isPresent();
        if (same.isEmpty()) {
            if (sightings.size() == REMEMBERED) {
                sightings.remove(0);
            }
            sightings.add(new Sighting(seen, arrival));
        }
        Duration estimate = Health.isWrong(seen) ? seen : Duration.ZERO;
        if ((confirmed || estimate.compareTo(ahead) > 0)
                && estimate.minus(ahead).abs().compareTo(APART) > 0) {
            ahead = estimate;
        }
    }

    /** The time by our clock. One that is right as it stands is left so, for the clock may just have been set. */
    synchronized Instant inOurTime(Instant stamp, Instant arrival) {
        return ahead.abs().compareTo(UNSET) > 0 || !Health.isWrong(Duration.between(arrival, stamp))
                ? stamp
                : stamp.minus(ahead);
    }
}
