package org.chargeby.billing;

import java.time.Duration;
import java.util.List;

/** How long an event that has failed is set aside. */
final class Retry {
    static final Duration LONGEST = Duration.ofHours(1);

    private static final List<Duration> PAUSES =
            List.of(Duration.ofMinutes(1), Duration.ofMinutes(5), Duration.ofMinutes(30), LONGEST);

    private Retry() {}

    /**
     * A broken connection or a deadlock is seldom the event's doing, so the first is tried again at once. It can be,
     * though, as when its query runs into a time limit.
     */
    static Duration pause(int failures, boolean looksLikeOutage) {
        return looksLikeOutage && failures == 1 ? Duration.ZERO : PAUSES.get(Math.min(failures, PAUSES.size()) - 1);
    }
}
