package org.chargeby.charging.rounds;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Notices when chargers come or go by the hundred, and holds their sites' rounds back meanwhile. A site would otherwise
 * be planned for every few that arrive, with the processor time that the rest need to get in. Not thread-safe.
 */
final class ReconnectStorm {
    /** More chargers than this within {@link #SPAN} are a storm, which lasts until a span has passed with fewer. */
    static final int CROWD = 200;

    static final Duration SPAN = Duration.ofSeconds(10);
    static final Duration HELD = Duration.ofSeconds(20);

    private final Set<String> held = new LinkedHashSet<>();
    private Instant heldSince = Instant.EPOCH;
    private Instant countedSince = Instant.EPOCH;
    private Instant crowdedAt = Instant.EPOCH;
    private int count;

    /** Counts a charger that has come or gone, and holds its site if this is a storm. */
    void count(String siteId, Instant now) {
        if (isPast(countedSince, SPAN, now)) {
            countedSince = now;
            count = 0;
        }
        if (++count > CROWD) {
            crowdedAt = now;
        }
        if (!isPast(crowdedAt, SPAN, now)) {
            if (held.isEmpty()) {
                heldSince = now;
            }
            held.add(siteId);
        }
    }

    boolean holds(String siteId) {
        return held.contains(siteId);
    }

    /** The site is having a round for another reason. */
    void forget(String siteId) {
        held.remove(siteId);
    }

    Optional<Instant> nextRelease() {
        return held.isEmpty() ? Optional.empty() : Optional.of(heldSince.plus(HELD));
    }

    /** Hands over the sites, if they have been held for long enough. */
    List<String> release(Instant now) {
        if (!isPast(heldSince, HELD, now)) {
            return List.of();
        }
        List<String> sites = List.copyOf(held);
        held.clear();
        return sites;
    }

    /** A clock that has been set back must not make a wait longer. */
    private static boolean isPast(Instant start, Duration length, Instant now) {
        return now.isBefore(start) || !now.isBefore(start.plus(length));
    }
}
