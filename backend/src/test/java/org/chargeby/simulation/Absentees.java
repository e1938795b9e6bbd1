package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The chargers that were offline or silent when the server had to lower their limits. */
final class Absentees {
    /** A site is planned once a minute. */
    private static final Duration NEXT_PLAN = Duration.ofMinutes(1);

    private final List<Space> away;
    private Instant toldBy = Instant.MIN;

    Absentees(List<Space> spaces) {
        away = new ArrayList<>(spaces);
        away.removeIf(Space::isReachable);
    }

    /** Whether each has been back since. It must be asked as time goes by, for it notes their return. */
    boolean areBack(Instant now) {
        if (away.removeIf(Space::isReachable)) {
            toldBy = now.plus(NEXT_PLAN);
        }
        return away.isEmpty() && !now.isBefore(toldBy);
    }
}
