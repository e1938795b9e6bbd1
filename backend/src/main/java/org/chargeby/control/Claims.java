package org.chargeby.control;

import java.util.HashMap;
import java.util.Map;
import org.chargeby.db.ProfileRow;

/** What a connector may take from the site's feeds: by the record of what it was sent, and by what it reports. */
record Claims(Port port) {
    /**
     * The most watts from each feed, whatever has or has not reached it, and whichever car is on it.
     *
     * @param withBooking whether to add what is booked for it, as for one that keeps it until it is back
     */
    Map<Integer, Steps> all(boolean withBooking) {
        Map<Integer, Steps> claims = new HashMap<>();
        Schedules idle = new Schedules(port.idle());
        add(claims, port.idle(), byDefault().max(idle.booked()).max(withBooking ? withoutSession() : unsteered()));
        port.running().ifPresent(row -> {
            Schedules own = new Schedules(row);
            add(claims, row, byAnyClock(own.possible()).max(withBooking ? own.booked() : Steps.ZERO));
        });
        return claims;
    }

    /** The watts that are taken or kept, beyond its share, although no session that can be planned is on it. */
    Map<Integer, Steps> beyondShare() {
        Map<Integer, Steps> claims = new HashMap<>();
        Steps amps = withoutSession();
        if (port.running().isEmpty() && !amps.equals(Steps.ZERO)) {
            int share = port.shareAmps();
            add(claims, port.idle(), amps.map(value -> Math.max(0, value - share)));
        }
        return claims;
    }

    /** Without a profile of ours on top, a charger is unlimited. */
    Steps byDefault() {
        return port.idle().confirmed == null || !port.charger().oldProfilesCleared || port.isUnlimited()
                ? Steps.constant(port.mostAmps())
                : byAnyClock(new Schedules(port.idle()).possible());
    }

    private Steps withoutSession() {
        return unsteered().max(new Schedules(port.idle()).held().orElse(Steps.ZERO));
    }

    private Steps unsteered() {
        return byAnyClock(new Schedules(port.idle()).leftover().orElse(Steps.ZERO))
                .max(Steps.constant(port.strayAmps()));
    }

    /** A charger with a wrong clock may be at any period of its schedule. */
    private Steps byAnyClock(Steps amps) {
        return port.health().hasWrongClock() ? Steps.constant(amps.highest()) : amps;
    }

    private void add(Map<Integer, Steps> claims, ProfileRow row, Steps amps) {
        port.weights(row).forEach((feed, weight) -> claims.merge(feed, amps.map(value -> value * weight), Steps::max));
    }
}
