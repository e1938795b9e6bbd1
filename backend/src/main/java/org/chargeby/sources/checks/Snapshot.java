package org.chargeby.sources.checks;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chargeby.supply.Measured;
import org.jspecify.annotations.Nullable;

/** A meter's power beside the chargers', for seeing what it does when they change. */
record Snapshot(Instant time, long watts, Measured.Chargers chargers) {
    /** Over a longer time the sun and the building change too much. */
    private static final Duration LONGEST = Duration.ofSeconds(65);

    private static final long CLEAR_STEP_W = 3000;
    private static final double SLACK = 0.15;

    enum Response {
        ALONG,
        AGAINST,
        STILL,
        UNCLEAR
    }

    /**
     * Only changes that ChargeBy has made count, for only their time is known: a cut below what was being taken, and a
     * raise, which a car may or may not take up.
     */
    Response responseSince(@Nullable Snapshot before) {
        if (before == null
                || before.time.plus(LONGEST).isBefore(time)
                || List.of(chargers, before.chargers).contains(Measured.Chargers.UNKNOWN)) {
            return Response.UNCLEAR;
        }
        long cut = chargers.leastW() - before.chargers.leastW();
        long raise = chargers.mostW() - before.chargers.mostW();
        long step = cut <= -CLEAR_STEP_W ? cut : raise >= CLEAR_STEP_W ? raise : 0;
        if (step == 0) {
            return Response.UNCLEAR;
        }
        double share = (double) (watts - before.watts) / step;
        if (Math.abs(Math.abs(share) - 1) <= SLACK) {
            return share > 0 ? Response.ALONG : Response.AGAINST;
        }
        return step < 0 && Math.abs(share) <= SLACK ? Response.STILL : Response.UNCLEAR;
    }
}
